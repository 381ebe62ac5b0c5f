// One method's grid searches as a heat map. A click adopts a pair of penalties.

import { h } from "preact";
import { useState } from "preact/hooks";
import { act } from "../app.js";
import { penaltiesOf } from "../methods.js";
import { placeInSettings } from "../store/state.js";
import { choice, field } from "../ui/controls.js";
import { html, section } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { brief } from "../ui/format.js";
import { json } from "../work/json.js";
import { useOnce, viewerOf } from "../work/owned.js";

/** @import {Surface} from "../engine.js" */
/** @import {Result} from "../types.js" */
/** @typedef {{lambda1?: number, lambda2?: number}} Pair */

/** @type {(surface: Surface, cell: [column: number, row: number]) => Pair} */
function pairAt({ lambda1, lambda2 }, [column, row]) {
  if (lambda2.length === 1) return { lambda1: lambda1[column], lambda2: lambda2[0] };
  return { lambda1: lambda1[row], lambda2: lambda2[column] };
}

/** @type {(kind: string, pair: Pair) => string} */
function described(kind, pair) {
  const parts = penaltiesOf(kind).map((key) => `${key.replace("lambda", "λ")} = ${brief(pair[key])}`);
  return parts.join(", ");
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
  const { date, lambda1, lambda2 } = searches[search];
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
    dates.length > 1 && html`<div class="controls">${menu}</div>`,
    figure(
      { make, from: [parts.backtests[0], search] },
      {
        id: `tuning-${place + 1}`,
        height: surface.lambda2.length === 1 ? 130 : 320,
        caption: `Winner on ${date}: ${described(kind, { lambda1, lambda2 })}`,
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
