// How many stocks are enough: Compact at several limits, run on request.

import { state } from "../state.js";
import { complain } from "../study.js";
import { busy } from "../ui/busy.js";
import { button, fill, h, hint, section } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { json } from "../work/json.js";
import { cancel, frontier } from "../work/pool.js";

/** @import {Metrics} from "../engine.js" */
/** @import {Result} from "../types.js" */

/** Compact's metrics at several limits. @type {WeakMap<Result, Metrics[]>} */
const frontiers = new WeakMap();

/** @param {Result} result */
function limitsFor({ report }) {
  const { eligible } = report.methods[0].rebalances[0];
  const limits = eligible > 60 ? [5, 10, 20, 30, 40, 60, 90, 140] : [1, 2, 3, 5, 8, 12, 16, 24, 36];
  return limits.filter((limit) => limit <= eligible);
}

/** @param {Result} result */
async function compare(result) {
  const task = busy("Backtesting each number of stocks", cancel);
  try {
    frontiers.set(result, await frontier(result, limitsFor(result), task.progress));
  } catch (error) {
    complain(error);
  }
  task.end();
}

/** @param {Result} result */
export function frontierSection(result) {
  const slot = h("div");

  function show() {
    const metrics = frontiers.get(result);
    if (!metrics)
      return fill(slot, button("Compare numbers of stocks", draw, { id: "draw-frontier", class: "primary" }));
    const picture = result.viewer.frontier(json(metrics));
    const caption = "Compact at each limit, beside the paper's methods";
    return fill(slot, figure(picture, { id: "frontier", height: 560, caption }));
  }

  async function draw() {
    await compare(result);
    if (state.result === result) show();
  }

  show();
  return section("How many stocks are enough?", hint("More stocks track more closely, and cost more in fees."), slot);
}
