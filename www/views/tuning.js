// The grid search over λ1 and λ2, as heat maps.

import { paperProtocol } from "../panel/settings.js";
import { change } from "../study.js";
import { choice, field } from "../ui/controls.js";
import { button, fill, h, hint, section } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { brief } from "../ui/format.js";
import { provenance } from "./common.js";

/** @import {Result} from "../types.js" */

const TUNABLE = ["ridge", "sector", "cluster"];
const search = { every: "once", score: "sum" };

/** Adopting a pair ends a method's tuning, but its map stays, to try another. @type {Map<string, [Result, number]>} */
const maps = new Map();

const tune = () =>
  change(({ methods }) => {
    for (const method of methods.filter(({ kind }) => TUNABLE.includes(kind))) {
      Object.assign(method, { lambda1: undefined, lambda2: undefined, tune: { ...method.tune, ...search } });
    }
  });

/**
 * @param {Result} shown
 * @param {number} method Its place in the result on display.
 */
function heatMap(shown, method) {
  const { name, kind, tunings: current } = shown.report.methods[method];
  const [tuned, place] = maps.get(name) ?? [];
  const rules = (/** @type {Result} */ { report }) => JSON.stringify({ ...report.settings, methods: null });
  if (!tuned || place === undefined || tuned.dataset !== shown.dataset || rules(tuned) !== rules(shown))
    return undefined;
  const tunings = (tuned.report.methods[place].tunings ?? []).filter((tuning) => tuning.surface);
  const pair = (/** @type {Record<string, any>} */ { lambda1, lambda2 }) =>
    `λ1 = ${brief(lambda1)}${kind === "ridge" ? "" : `, λ2 = ${brief(lambda2)}`}`;
  const slot = h("div");
  const show = (/** @type {number} */ k) => {
    const { lambda1 = [], lambda2 = [] } = tunings[k].surface ?? {};
    const pick = (/** @type {number[]} */ [column, row]) => {
      const picked =
        lambda2.length === 1
          ? { lambda1: lambda1[column], lambda2: lambda2[0] }
          : { lambda1: lambda1[row], lambda2: lambda2[column] };
      void change(({ methods }) =>
        Object.assign(methods[method] ?? {}, picked, { tune: undefined }, kind === "ridge" && { lambda2: undefined }),
      );
    };
    const picture = tuned.viewer.picture({ kind: "tuning", method: place, search: k });
    fill(
      slot,
      figure(picture, {
        id: `tuning-${method + 1}`,
        height: lambda2.length === 1 ? 130 : 320,
        caption: `Winner on ${tunings[k].date}: ${pair(tunings[k])}`,
        pick,
      }),
    );
  };
  show(0);
  const dates =
    tunings.length > 1 &&
    field(
      "Search",
      choice(
        `search-${method}`,
        tunings.map(({ date }, k) => [String(k), date]),
        "0",
        (k) => show(Number(k)),
      ),
    );
  return section(
    name,
    !current && h("p", { role: "status" }, `In use: ${pair(shown.report.settings.methods[method])}.`),
    dates && h("div", { class: "controls" }, dates),
    slot,
  );
}

/** @param {Result} result */
export function tuningView(result) {
  const { methods, settings } = result.report;
  methods.forEach((method, k) => method.tunings && maps.set(method.name, [result, k]));
  const { every = search.every, score = search.score } = settings.methods.find((method) => method.tune)?.tune ?? {};
  Object.assign(search, { every, score });
  const sections = methods.map((_, k) => heatMap(result, k)).reverse();
  const tunable = methods.some(({ kind }) => TUNABLE.includes(kind));
  return [
    h(
      "p",
      { class: "lead" },
      "Tuning tries every pair of penalties on the paper's grid, 4,000 in all. Each is fitted on the first two thirds of the window and scored on the last third, after fees, so it never sees the days that it is later judged on.",
    ),
    h(
      "div",
      { class: "controls" },
      field(
        "Tune",
        choice(
          "every",
          [
            ["once", "Once"],
            ["yearly", "Yearly"],
            ["rebalance", "At every rebalance"],
          ],
          every,
          (value) => (search.every = value),
        ),
      ),
      field(
        "Score by",
        choice(
          "score",
          [
            ["sum", "Sum of gaps"],
            ["negative", "Gaps behind only"],
            ["tracking_error", "Tracking error"],
          ],
          score,
          (value) => (search.score = value),
        ),
      ),
      h(
        "div",
        { class: "row" },
        button("Tune the penalties", tune, { id: "tune", class: "primary", disabled: !tunable }),
        button("Paper's protocol", paperProtocol),
      ),
    ),
    hint(
      sections.some(Boolean)
        ? "Brighter is better, and the ring marks the winner. Click a cell to adopt its pair. A map of one colour means that the grid changes nothing."
        : tunable
          ? "Nothing is tuned yet."
          : "Only Ridge, Sector and Cluster have penalties. Turn one on under Methods.",
    ),
    ...sections,
    provenance(result.dataset),
  ];
}
