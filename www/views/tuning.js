// The grid search over λ1 and λ2: its controls, and each method's heat map.

import { h } from "preact";
import { useState } from "preact/hooks";
import { act } from "../app.js";
import { penaltiesOf } from "../methods.js";
import { choice, field } from "../ui/controls.js";
import { button, hint, html, row } from "../ui/dom.js";
import { provenance } from "./common.js";
import { heatMap } from "./heat-map.js";

/** @import {Every, Score} from "../engine.js" */

const LEAD =
  "Tuning tries every pair of penalties on a grid: the paper's has 4,000. Each is fitted on the first two thirds of the window and scored on the last third, after fees, so it never sees the days that it is later judged on.";

/** @type {Record<Every, string>} */
const EVERY = { once: "Once", yearly: "Yearly", rebalance: "At every rebalance" };
/** @type {Record<Score, string>} */
const SCORES = { sum: "Sum of gaps", negative: "Gaps behind only", tracking_error: "Tracking error" };

/** @type {(hasMaps: boolean, tunable: boolean) => string} */
function advice(hasMaps, tunable) {
  if (hasMaps)
    return "Brighter is better, and the ring marks the winner. Click a cell to adopt its pair. A map of one colour means that the grid changes nothing.";
  return tunable
    ? "Nothing is tuned yet."
    : "Only Ridge, Sector, Cluster and Similarity have penalties. Turn one on under Methods.";
}

/** @param {{used: {every?: Every, score?: Score}, tunable: boolean}} props */
function Controls({ used, tunable }) {
  const [chosen, setChosen] = useState({});
  const search = { every: used.every ?? "once", score: used.score ?? "sum", ...chosen };
  /** @type {(key: keyof typeof search, label: string, options: Record<string, string>) => unknown} */
  const menu = (key, label, options) =>
    field(
      label,
      choice(key, Object.entries(options), search[key], (value) => setChosen({ ...chosen, [key]: value })),
    );
  const buttons = row(
    button("Tune the penalties", () => act.change({ tune: search }), {
      id: "tune",
      class: "primary",
      disabled: !tunable,
    }),
    button("Paper's protocol", () => act.change("paper_protocol")),
  );
  return html`<div class="controls">${menu("every", "Tune", EVERY)}${menu("score", "Score by", SCORES)}${buttons}</div>`;
}

/** @type {import("./common.js").View} */
export function tuningView(state, result) {
  const { methods, settings } = result.report;
  const used = settings.methods.find((method) => method.tune)?.tune ?? {};
  const maps = methods.map((_, place) => heatMap(state, result, place)).reverse();
  const tunable = methods.some(({ kind }) => penaltiesOf(kind).length > 0);
  return [
    html`<p class="lead">${LEAD}</p>`,
    h(Controls, { key: `${used.every} ${used.score}`, used, tunable }),
    hint(advice(maps.some(Boolean), tunable)),
    maps,
    provenance(result.dataset),
  ];
}
