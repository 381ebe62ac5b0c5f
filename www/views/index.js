// The tabs, and the view under them.

import { fragmentOf, go, linkTo, studyOf } from "../address.js";
import { on, state } from "../state.js";
import { copy } from "../ui/clipboard.js";
import { button, byId, fill, h, hint } from "../ui/dom.js";
import { buyView } from "./buy.js";
import { dataView } from "./data.js";
import { lessonView } from "./lesson.js";
import { portfolioView } from "./portfolio.js";
import { resultsView } from "./results.js";
import { shareView } from "./share.js";
import { tuningView } from "./tuning.js";

/** @import {Result} from "../types.js" */
/** @import {Child} from "../ui/dom.js" */

/** @type {Map<string, [string, (result: Result) => Child[]]>} */
const VIEWS = new Map([
  ["results", ["Results", resultsView]],
  ["portfolio", ["Portfolio", portfolioView]],
  ["buy", ["What to buy", buyView]],
  ["tuning", ["Tuning", tuningView]],
  ["lesson", ["How it works", lessonView]],
  ["data", ["Data", dataView]],
  ["share", ["Share", shareView]],
]);

const current = () => (VIEWS.has(state.place.view) ? state.place.view : "results");

/**
 * @param {string} view
 * @param {string} label
 */
function tab(view, label) {
  const open = () => go(state.place.method ? { method: state.place.method, view } : { view });
  return button(label, open, { id: `tab-${view}`, "aria-current": view === current() && "page" });
}

/**
 * Leads from an embedded view to the whole page.
 * @param {Result} result
 */
function exitLink(result) {
  const place = { ...state.place };
  delete place.embed;
  const href = linkTo(fragmentOf(studyOf(result)), place);
  return hint(h("a", { href, target: "_blank", rel: "noopener" }, "Open in Fewfolio"));
}

function render() {
  const { result, place } = state;
  document.body.classList.toggle("embedded", Boolean(place.embed));
  const tabs = [...VIEWS].map(([view, [label]]) => tab(view, label));
  fill(byId("tabs"), tabs);
  byId("copy-link").toggleAttribute("disabled", !result);
  if (current() === "data") return fill(byId("view"), dataView());
  if (!result) return fill(byId("view"), h("p", { class: "empty" }, "Results appear here."));
  const [, view] = VIEWS.get(current()) ?? [];
  return fill(byId("view"), view?.(result), place.embed && exitLink(result));
}

export function startViews() {
  on(["result", "place"], render);
  on(["draft"], () => current() === "data" && render());
  byId("copy-link").onclick = () => state.result && copy(linkTo(fragmentOf(studyOf(state.result))), byId("copy-link"));
}
