// The narrow panel: the number of stocks, the data and the settings.

import { on } from "../state.js";
import { byId } from "../ui/dom.js";
import { acceptDrops } from "./drops.js";
import { startSettings } from "./settings.js";
import { renderSources } from "./sources.js";
import { startStocks } from "./stocks.js";

export function startPanel() {
  // On a narrow screen the panel sits above the results, so it starts folded.
  const wide = matchMedia("(min-width: 900px)");
  const unfold = () => byId("panel").toggleAttribute("open", wide.matches);
  wide.addEventListener("change", unfold);
  unfold();
  acceptDrops();
  on(["draft", "storage", "dismissal"], renderSources);
  renderSources();
  on(["draft"], startStocks());
  on(["draft"], startSettings());
}
