// The methods and the folded settings. The controls are built once, and kept up to date in place.

import { METHODS } from "../methods.js";
import { state } from "../state.js";
import { change, draftMethods } from "../study.js";
import { button, byId, fill, fold, h, swatch } from "../ui/dom.js";
import { FOLDS } from "./fields.js";
import { settingRow } from "./inputs.js";

/** @import {About} from "../engine.js" */

const hasSectors = () => Boolean(state.dataset?.description.has_sectors);

/** @param {About} about */
function methodRow({ kind, name, summary, needs_sectors }) {
  const box = h("input", { id: `method-${kind}`, type: "checkbox" });
  const note = h("small");
  box.onchange = () => change({ include: { kind, wanted: box.checked } });
  const update = () => {
    const lacking = needs_sectors && !hasSectors();
    box.checked = draftMethods().some((method) => method?.kind === kind);
    box.disabled = lacking && !box.checked;
    note.textContent = lacking ? "Needs a file with ticker and sector columns." : summary;
  };
  const label = h("span", {}, swatch(`var(--${kind})`), name);
  return { element: h("label", { class: "method" }, box, label, note), update };
}

export const paperProtocol = () => change("paper_protocol");

/** @returns {() => void} Brings the controls up to date. */
export function startSettings() {
  /** @type {{update: () => void}[]} */
  const rows = [];
  const folds = [];
  for (const [k, [title, specs]] of Object.entries(FOLDS).entries()) {
    const isMethods = k === 0;
    const own = [...(isMethods ? METHODS.map(methodRow) : []), ...specs.map(settingRow)];
    const elements = own.map((row) => row.element);
    folds.push(fold(isMethods ? "fold-methods" : `fold-${k - 1}`, title, elements));
    rows.push(...own);
  }
  const protocol = button("Paper's protocol", paperProtocol, {
    id: "paper-protocol",
    title: "750 days, monthly, 5 a trade, and the paper's four methods tuned on its grid",
  });
  const buttons = h(
    "div",
    { class: "row" },
    protocol,
    button("Reset", () => change("reset"), { id: "reset", title: "Back to the settings of a new study" }),
  );
  fill(byId("settings"), h("h2", {}, "Settings"), folds, buttons);

  return () => {
    for (const row of rows) row.update();
  };
}
