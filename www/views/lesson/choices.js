// K, λ1 and λ2 as the lesson's controls have them, and how they reach a backtest.

import { go, placeWithout } from "../../address.js";
import { state } from "../../state.js";
import { change } from "../../study.js";
import { placeInSettings } from "../common.js";

/** @import {Result} from "../../types.js" */

const KEYS = ["k", "lambda1", "lambda2"];
export const COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

/**
 * A number that the address gives, if it is a usable one.
 * @param {string} key
 */
function chosen(key) {
  const value = Number(state.place[key]);
  return value >= 0 && value <= 1e9 ? value : undefined;
}

/**
 * What the controls are set to: by the address, or else as the Cluster method is.
 * @param {Result} result
 */
export function request({ report }) {
  const cluster = report.methods.findIndex((method) => method.kind === "cluster");
  const first = report.methods[Math.max(cluster, 0)].rebalances[0];
  const fitted = cluster >= 0 ? first : { lambda1: 1, lambda2: 100 };
  return {
    date: first.date,
    clusters:
      COUNTS.find((count) => count === chosen("k")) ??
      report.settings.methods[placeInSettings(report, cluster)]?.clusters,
    lambda1: chosen("lambda1") ?? fitted.lambda1 ?? 0,
    lambda2: chosen("lambda2") ?? fitted.lambda2 ?? 0,
    by_sector: state.place.colour === "sector",
  };
}

/** Whether any control has been moved from where the study has it. */
export const hasChoices = () => KEYS.some((key) => chosen(key) !== undefined);

/**
 * What gives the first Cluster method the lesson's values.
 * @param {Result} result
 */
export function editsOfChoices(result) {
  const { clusters, lambda1, lambda2 } = request(result);
  return Object.entries({ clusters, lambda1, lambda2 }).map(([key, value]) => ({
    set: { kind: "cluster", key, value },
  }));
}

/** @param {Result} result */
export async function applyChoices(result) {
  await change(...editsOfChoices(result));
  if (state.result !== result) go(placeWithout(...KEYS));
}
