// K, λ1 and λ2 as the lesson's controls have them, and how they reach a backtest.

import { act, getState } from "../../app.js";
import { currentResult, placeInSettings, without } from "../../store/state.js";

/** @import {Place} from "../../browser/address.js" */
/** @import {Result} from "../../types.js" */

const KEYS = ["k", "lambda1", "lambda2"];
export const COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

/** @type {(place: Place, key: string) => number | undefined} A number that the address gives, if it is a usable one. */
function chosen(place, key) {
  const value = Number(place[key]);
  return value >= 0 && value <= 1e9 ? value : undefined;
}

/**
 * What the controls are set to: by the place, or else as the Cluster method is.
 * @param {Place} place
 * @param {Result} result
 */
export function request(place, { report }) {
  const cluster = report.methods.findIndex((method) => method.kind === "cluster");
  const first = report.methods[Math.max(cluster, 0)].rebalances[0];
  const fitted = cluster >= 0 ? first : { lambda1: 1, lambda2: 100 };
  const own = report.settings.methods[placeInSettings(report, cluster)]?.clusters ?? undefined;
  return {
    date: first.date,
    clusters: COUNTS.find((count) => count === chosen(place, "k")) ?? own,
    lambda1: chosen(place, "lambda1") ?? fitted.lambda1 ?? 0,
    lambda2: chosen(place, "lambda2") ?? fitted.lambda2 ?? 0,
    by_sector: place.colour === "sector",
  };
}

/** @type {(place: Place) => import("../../engine.js").Sliders} Those of the diversity term, which change no study. */
export const slidersOf = (place) => ({
  stocks: Math.round(chosen(place, "stocks") ?? 20),
  lambda: Math.min(chosen(place, "lambda") ?? 3, 1e3),
  is_centred: place.centre !== "none",
});

/** @param {Place} place */
export const hasChoices = (place) => KEYS.some((key) => chosen(place, key) !== undefined);

/** @type {(place: Place, result: Result) => import("../../engine.js").Edit[]} What gives them to the first Cluster method. */
export function editsOfChoices(place, result) {
  const { clusters, lambda1, lambda2 } = request(place, result);
  return Object.entries({ clusters, lambda1, lambda2 }).map(([key, value]) => ({
    set: { kind: "cluster", key, value },
  }));
}

/** @type {(place: Place, result: Result) => Promise<void>} */
export async function applyChoices(place, result) {
  const made = await act.change(...editsOfChoices(place, result));
  if (made && made === currentResult(getState())) act.go(without(getState().place, ...KEYS));
}
