// The grid search over λ1 and λ2: its controls, and each method's heat map.

import { penaltiesOf } from "../methods.js";
import { paperProtocol } from "../panel/settings.js";
import { change } from "../study.js";
import { choice, field } from "../ui/controls.js";
import { button, h, hint } from "../ui/dom.js";
import { provenance } from "./common.js";
import { heatMap } from "./heat-map.js";

/** @import {Every, Score} from "../engine.js" */
/** @import {Result} from "../types.js" */

const LEAD =
  "Tuning tries every pair of penalties on the paper's grid, 4,000 in all. Each is fitted on the first two thirds of the window and scored on the last third, after fees, so it never sees the days that it is later judged on.";

/** @type {Record<Every, string>} */
const EVERY = { once: "Once", yearly: "Yearly", rebalance: "At every rebalance" };
/** @type {Record<Score, string>} */
const SCORES = { sum: "Sum of gaps", negative: "Gaps behind only", tracking_error: "Tracking error" };

/** What the menus are set to. @type {{every: Every, score: Score}} */
const search = { every: "once", score: "sum" };

/** @param {{kind: string}} method */
const isTunable = ({ kind }) => penaltiesOf(kind).length > 0;

const tune = () => change({ tune: search });

/**
 * @param {keyof typeof search} key
 * @param {string} label
 * @param {Record<string, string>} options
 */
function menu(key, label, options) {
  const choose = (/** @type {string} */ value) => Object.assign(search, { [key]: value });
  return field(label, choice(key, Object.entries(options), search[key], choose));
}

/**
 * @param {boolean} hasMaps
 * @param {boolean} tunable
 */
function advice(hasMaps, tunable) {
  if (hasMaps)
    return "Brighter is better, and the ring marks the winner. Click a cell to adopt its pair. A map of one colour means that the grid changes nothing.";
  return tunable
    ? "Nothing is tuned yet."
    : "Only Ridge, Sector and Cluster have penalties. Turn one on under Methods.";
}

/** @param {Result} result */
export function tuningView(result) {
  const { methods, settings } = result.report;
  const used = settings.methods.find((method) => method.tune)?.tune;
  search.every = used?.every ?? search.every;
  search.score = used?.score ?? search.score;

  const maps = methods.map((_, place) => heatMap(result, place)).reverse();
  const tunable = methods.some(isTunable);
  const buttons = h(
    "div",
    { class: "row" },
    button("Tune the penalties", tune, { id: "tune", class: "primary", disabled: !tunable }),
    button("Paper's protocol", paperProtocol),
  );
  return [
    h("p", { class: "lead" }, LEAD),
    h("div", { class: "controls" }, menu("every", "Tune", EVERY), menu("score", "Score by", SCORES), buttons),
    hint(advice(maps.some(Boolean), tunable)),
    ...maps,
    provenance(result.dataset),
  ];
}
