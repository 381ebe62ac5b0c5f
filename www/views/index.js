// The tabs, and the view under them.

import { go, linkTo, placeWithout } from "../address.js";
import { on, state } from "../state.js";
import { button, byId, fill, h, hint } from "../ui/dom.js";
import { claims } from "../verdict.js";
import { buyView } from "./buy.js";
import { dataView } from "./data.js";
import { lessonView } from "./lesson/index.js";
import { startPresenting } from "./lesson/presenting.js";
import { portfolioView } from "./portfolio.js";
import { researchView } from "./research/index.js";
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
  ["lesson", ["How it works", lessonView]],
  ["research", ["Research", researchView]],
  ["tuning", ["Tuning", tuningView]],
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

/** Leads from an embedded view to the whole page. */
function exitLink() {
  const href = linkTo(state.link?.fragment ?? "", placeWithout("embed"));
  return hint(h("a", { href, target: "_blank", rel: "noopener" }, "Open in Fewfolio"));
}

/** The study that the view showed as waiting for its files. @type {typeof state.awaited} */
let awaitedOnDisplay;

function render() {
  const { result, place, awaited } = state;
  awaitedOnDisplay = awaited;
  document.body.classList.toggle("embedded", Boolean(place.embed));
  document.body.classList.toggle("presenting", Boolean(place.present && result) && current() === "lesson");
  const tabs = [...VIEWS].map(([view, [label]]) => tab(view, label));
  fill(byId("tabs"), tabs);
  if (awaited?.headline) return fill(byId("view"), claims(awaited));
  if (current() === "data") return fill(byId("view"), dataView());
  if (!result) return fill(byId("view"), h("p", { class: "empty" }, "Results appear here."));
  const [, view] = VIEWS.get(current()) ?? [];
  return fill(byId("view"), view?.(result), place.embed && exitLink());
}

export function startViews() {
  on(["result", "place"], render);
  on(["draft"], () => (current() === "data" || state.awaited !== awaitedOnDisplay) && render());
  startPresenting();
}
