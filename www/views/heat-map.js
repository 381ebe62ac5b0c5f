// One method's grid searches as a heat map. A click adopts a pair of penalties.

import { h } from "preact";
import { useState } from "preact/hooks";
import { act } from "../app.js";
import { penaltiesOf } from "../methods.js";
import { placeInSettings } from "../store/state.js";
import { box, choice, field } from "../ui/controls.js";
import { html, section } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { brief } from "../ui/format.js";
import { json } from "../work/json.js";
import { useOnce, viewerOf } from "../work/owned.js";

/** @import {Surface} from "../engine.js" */
/** @import {Result} from "../types.js" */
/** @typedef {Partial<Record<ReturnType<typeof penaltiesOf>[0], number | null>>} Pair */

/** @type {(surface: Surface) => [string, number[]][]} The axis of the rows, then that of the columns. */
const axesOf = (surface) =>
  Object.entries(surface)
    .filter(([key]) => key !== "scores" && key !== "holdings")
    .map(([key, values]) => [key, values.map(Number)]);

/** @type {(surface: Surface, cell: [column: number, row: number]) => Pair} */
function pairAt(surface, [column, row]) {
  const [[slow, rows], [fast, columns]] = axesOf(surface);
  return columns.length === 1
    ? { [slow]: rows[column], [fast]: columns[0] }
    : { [slow]: rows[row], [fast]: columns[column] };
}

/** @type {(kind: string, pair: Pair) => string} */
function described(kind, pair) {
  const parts = penaltiesOf(kind).map((key) => `${symbolOf(key)} = ${brief(pair[key])}`);
  return parts.join(", ");
}

/** @param {string} key */
const symbolOf = (key) => key.replace("lambda", "λ");

/** @type {(result: Result, method: number) => import("../ui/dom.js").Child} The ends and the steps of each axis. */
function gridRanges({ report }, method) {
  const { kind, tune } = report.settings.methods[method];
  return penaltiesOf(kind).map((key) => {
    /** @type {number[] | undefined} */
    const axis = Object(tune)[key];
    const ends = ["from", "to", "steps"].map((part, k) => {
      const enter = (/** @type {string} */ text) =>
        act.change({
          set: { method, key: `tune.${key}`, value: text.trim() ? axis?.with(k, Number(text)) : undefined },
        });
      const entry = { id: `grid-${method}-${key}-${part}`, type: "number", step: "any", class: "short", enter };
      return axis && field(`${symbolOf(key)} ${part}`, box({ ...entry, value: String(axis[k]) }));
    });
    return axis && html`<div class="row range">${ends}</div>`;
  });
}

/**
 * `tuned` may have been replaced by `result`, so its picture is made from its parts.
 * @param {{result: Result, place: number, tuned: Result}} props
 */
function HeatMap({ result, place, tuned }) {
  const { name, kind, tunings } = result.report.methods[place];
  const method = placeInSettings(result.report, place);
  const then = tuned.report.methods.findIndex((other) => other.name === name);
  const searches = tuned.report.methods[then].tunings?.filter((tuning) => tuning.surface) ?? [];
  const [chosen, setChosen] = useState("0");
  const search = searches[Number(chosen)] ? Number(chosen) : 0;
  const winner = searches[search];
  const surface = /** @type {Surface} */ (searches[search].surface);

  const parts = { ...tuned.parts, backtests: [tuned.parts.backtests[placeInSettings(tuned.report, then)]] };
  const make = () => useOnce(viewerOf(parts), (viewer) => viewer.picture({ kind: "tuning", method: 0, search }));
  const adopt = (/** @type {Pair} */ pair) =>
    act.change(...penaltiesOf(kind).map((key) => ({ set: { method, key, value: pair[key] } })));
  const dates = searches.map((tuning, k) => [String(k), tuning.date]);
  const menu = field("Search", choice(`search-${place}`, dates, String(search), setChosen));
  return section(
    name,
    !tunings && html`<p role="status">In use: ${described(kind, result.report.settings.methods[method])}.</p>`,
    html`<div class="controls">${dates.length > 1 && menu}${tunings && gridRanges(result, method)}</div>`,
    figure(
      { make, from: [parts.backtests[0], search] },
      {
        id: `tuning-${place + 1}`,
        height: axesOf(surface)[1][1].length === 1 ? 130 : 320,
        caption: `Winner on ${winner.date}: ${described(kind, Object(winner))}`,
        pick: (cell) => adopt(pairAt(surface, cell)),
      },
    ),
  );
}

/** @param {Result} result */
const rulesOf = ({ report }) => json({ ...report.settings, methods: null });

/**
 * Adopting a pair ends a method's tuning, but its map stays, to try another, while the other settings do.
 * @type {(state: import("../store/state.js").State, result: Result, place: number) => import("../ui/dom.js").Child}
 */
export function heatMap(state, result, place) {
  const { name } = result.report.methods[place];
  const tuned = Object.hasOwn(state.tuned, name) && state.tuned[name];
  return tuned && rulesOf(tuned) === rulesOf(result) && h(HeatMap, { key: name, result, place, tuned });
}
