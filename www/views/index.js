// The tabs, and the view under them.

import { fragmentOf, go, linkTo, studyOf } from "../address.js";
import { on, state } from "../state.js";
import { copy } from "../ui/clipboard.js";
import { button, byId, fill, h } from "../ui/dom.js";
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

function render() {
  const { result, place } = state;
  document.body.classList.toggle("embedded", Boolean(place.embed));
  const tab = (/** @type {string} */ view, /** @type {string} */ label) =>
    button(label, () => go({ ...(place.method && { method: place.method }), view }), {
      id: `tab-${view}`,
      "aria-current": view === current() && "page",
    });
  fill(
    byId("tabs"),
    [...VIEWS].map(([view, [label]]) => tab(view, label)),
  );
  byId("copy-link").toggleAttribute("disabled", !result);
  if (current() === "data") return fill(byId("view"), dataView());
  if (!result) return fill(byId("view"), h("p", { class: "empty" }, "Results appear here."));
  const whole = () =>
    linkTo(fragmentOf(studyOf(result)), Object.fromEntries(Object.entries(place).filter(([key]) => key !== "embed")));
  const exit =
    place.embed &&
    h("p", { class: "hint" }, h("a", { href: whole(), target: "_blank", rel: "noopener" }, "Open in Fewfolio"));
  return fill(byId("view"), VIEWS.get(current())?.[1](result), exit);
}

export function startViews() {
  on(["result", "place"], render);
  on(["draft"], () => current() === "data" && render());
  byId("copy-link").onclick = () => state.result && copy(linkTo(fragmentOf(studyOf(state.result))), byId("copy-link"));
}
