// Puts a study's result together. Each backtest is read as it arrives, while other workers are still busy.

import { Arrivals } from "../../fewfolio.js";
import { parse } from "./json.js";

/** @import {Viewer} from "../../fewfolio.js" */
/** @import {Outcome, Report} from "../engine.js" */
/** @import {OnBacktest, Parts} from "../types.js" */

/** @typedef {{parts: Parts, viewer: Viewer, outcomes: Outcome[]}} Assembly Whoever gets it frees the viewer. */

/**
 * @param {(onBacktest: OnBacktest) => Promise<Parts>} run
 * @returns {Promise<Assembly>}
 */
export async function assemble(run) {
  const arrivals = new Arrivals();
  /** @type {Outcome[]} */
  const outcomes = [];
  let isOver = false;
  /** @type {OnBacktest} */
  function take([outcome], place) {
    if (isOver || outcomes[place]) return;
    arrivals.add(place, outcome);
    outcomes[place] = parse(outcome);
  }

  try {
    const parts = await run(take);
    // Those that were remembered have not arrived from any worker.
    parts.backtests.forEach(take);
    return { parts, viewer: arrivals.viewer(parts.outline), outcomes };
  } finally {
    isOver = true;
    arrivals.free();
  }
}

/** @type {(assembly: Assembly) => Report} The engine is spared writing the rebalances out again. */
export function reportOf({ viewer, outcomes }) {
  const report = parse(viewer.report_without_rebalances());
  const finished = outcomes.filter((outcome) => "Ok" in outcome);
  for (const [place, method] of report.methods.entries()) method.rebalances = finished[place].Ok.rebalances;
  return report;
}
