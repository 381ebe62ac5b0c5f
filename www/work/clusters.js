// Shares the clustering of a backtest's windows among workers that have nothing else to do.

import { split } from "./progress.js";

/** @import {Json, Settings} from "../engine.js" */
/** @import {Control, Dataset} from "../types.js" */
/** @import {Lane} from "./lane.js" */

/**
 * Leaves the clusters with the first of the lanes, which will run the backtest. Each lane takes a
 * run of neighbouring windows, since one window's ranks are merged from the last.
 * @param {Lane[]} lanes
 * @param {Dataset} dataset
 * @param {[settings: Json<Settings>, methods: Uint32Array]} study
 * @param {Control} control
 * @returns {Promise<boolean>} Whether there was enough to share.
 */
export async function shareClusters(lanes, dataset, study, control) {
  const [owner] = lanes;
  const tasks = await owner.ask(dataset, "tasksToShare", study, control);
  if (tasks.length < 2) return false;
  const size = Math.ceil(tasks.length / lanes.length);
  const parts = lanes.map((_, k) => tasks.slice(k * size, (k + 1) * size));
  const sizes = parts.map((part) => part.length);
  const controls = split(control, sizes);

  const runPart = async (/** @type {Uint32Array} */ part, /** @type {number} */ k) => {
    if (part.length === 0) return;
    const found = await lanes[k].ask(dataset, "findClusters", [...study, part], controls[k]);
    if (k > 0) await owner.ask(dataset, "takeClusters", [...study, part, found], control);
  };
  await Promise.all(parts.map(runPart));
  return true;
}
