// One method's grid searches as a heat map. A click adopts a pair of penalties.

import { Viewer } from "../../fewfolio.js";
import { penaltiesOf } from "../methods.js";
import { change } from "../study.js";
import { choice, field } from "../ui/controls.js";
import { fill, h, section } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { brief } from "../ui/format.js";
import { json } from "../work/json.js";
import { placeInSettings } from "./common.js";

/** @import {Surface} from "../engine.js" */
/** @import {Result} from "../types.js" */
/** @typedef {{lambda1?: number, lambda2?: number}} Pair */
/** @typedef {{result: Omit<Result, "viewer">, place: number}} Tuned A method in a result that may have been replaced. */

/** Adopting a pair ends a method's tuning, but its map stays, to try another. @type {Map<string, Tuned>} */
const lastTuned = new Map();

/** @param {Tuned["result"]} result */
const rulesOf = ({ report }) => json({ ...report.settings, methods: null });

/**
 * The latest tuning of a method on this data and under these rules.
 * @param {Result} result
 * @param {number} place
 */
function tuningOf(result, place) {
  const { name, tunings } = result.report.methods[place];
  if (tunings) lastTuned.set(name, { result, place });
  const tuned = lastTuned.get(name);
  const stillHolds = tuned?.result.dataset === result.dataset && rulesOf(tuned.result) === rulesOf(result);
  return stillHolds ? tuned : undefined;
}

/**
 * @param {Tuned} tuned
 * @param {number} search
 */
function pictureOf({ result, place }, search) {
  const [outcome] = result.backtests[placeInSettings(result.report, place)];
  const viewer = new Viewer(result.outline, [outcome], false);
  try {
    return viewer.picture({ kind: "tuning", method: 0, search });
  } finally {
    viewer.free();
  }
}

/**
 * @param {Surface} surface
 * @param {[column: number, row: number]} cell
 */
function pairAt({ lambda1, lambda2 }, [column, row]) {
  if (lambda2.length === 1) return { lambda1: lambda1[column], lambda2: lambda2[0] };
  return { lambda1: lambda1[row], lambda2: lambda2[column] };
}

/**
 * @param {number} method
 * @param {string} kind
 * @param {Pair} pair
 */
const adopt = (method, kind, pair) =>
  change(...penaltiesOf(kind).map((key) => ({ set: { method, key, value: pair[key] } })));

/**
 * @param {string} kind
 * @param {Pair} pair
 */
function described(kind, pair) {
  const symbols = { lambda1: "λ1", lambda2: "λ2" };
  const parts = penaltiesOf(kind).map((key) => `${symbols[key]} = ${brief(pair[key])}`);
  return parts.join(", ");
}

/**
 * @param {Result} result
 * @param {number} place The method's, in the result.
 */
export function heatMap(result, place) {
  const tuned = tuningOf(result, place);
  if (!tuned) return undefined;
  const { name, kind, tunings: current } = result.report.methods[place];
  const all = tuned.result.report.methods[tuned.place].tunings ?? [];
  const searches = all.filter((tuning) => tuning.surface);
  const inSettings = placeInSettings(result.report, place);
  const slot = h("div");

  const show = (/** @type {number} */ k) => {
    const winner = searches[k];
    const surface = /** @type {Surface} */ (winner.surface);
    const map = figure(pictureOf(tuned, k), {
      id: `tuning-${place + 1}`,
      height: surface.lambda2.length === 1 ? 130 : 320,
      caption: `Winner on ${winner.date}: ${described(kind, { lambda1: winner.lambda1, lambda2: winner.lambda2 })}`,
      pick: (cell) => adopt(inSettings, kind, pairAt(surface, cell)),
    });
    fill(slot, map);
  };
  show(0);

  /** @type {[string, string][]} */
  const dates = searches.map(({ date }, k) => [String(k), date]);
  const menu = choice(`search-${place}`, dates, "0", (k) => show(Number(k)));
  const inUse = described(kind, result.report.settings.methods[inSettings]);
  return section(
    name,
    !current && h("p", { role: "status" }, `In use: ${inUse}.`),
    dates.length > 1 && h("div", { class: "controls" }, field("Search", menu)),
    slot,
  );
}
