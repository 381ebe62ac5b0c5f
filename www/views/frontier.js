// How many stocks are enough: Compact at several limits, run on request.

import { state } from "../state.js";
import { complain } from "../study.js";
import { busy } from "../ui/busy.js";
import { button, fill, h, hint, section } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { cancel, sweepHoldings } from "../work/pool.js";

/** @import {Json, Outcome} from "../engine.js" */
/** @import {Result} from "../types.js" */

/** Compact's outcomes at several limits. @type {WeakMap<Result, Json<Outcome>[]>} */
const frontiers = new WeakMap();

/** @param {Result} result */
async function compare(result) {
  const task = busy("Backtesting each number of stocks", cancel);
  try {
    frontiers.set(result, await sweepHoldings(result, task.progress));
  } catch (error) {
    complain(error);
  }
  task.end();
}

/** @param {Result} result */
export function frontierSection(result) {
  const slot = h("div");

  function show() {
    const sweep = frontiers.get(result);
    if (!sweep) return fill(slot, button("Compare numbers of stocks", draw, { id: "draw-frontier", class: "primary" }));
    const picture = result.viewer.frontier(sweep);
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
