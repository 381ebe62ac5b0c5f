// Studies beside the one on display: its sweep, Compact at several limits, and the fair test of diversity.

import { failure, problemOf } from "../work/failures.js";
import { json, parse } from "../work/json.js";
import { useOnce, viewerOf } from "../work/owned.js";
import { complain } from "./messages.js";
import { currentResult, readingOf } from "./state.js";
import { perform } from "./tasks.js";

/** @import {Result} from "../types.js" */
/** @import {Store} from "./index.js" */
/** @import {Work} from "./tasks.js" */

/**
 * Runs each point of the draft's sweep, and gives its figures to the viewer.
 * @type {(store: Store, made: Pick<Result, "draft" | "dataset" | "viewer">, strict: boolean, work: Work) => Promise<void>}
 */
export async function runSweep({ ports: { engine } }, { draft, dataset, viewer }, strict, work) {
  const { sweep } = draft.settings;
  if (!sweep) return;
  const points = await work.until(engine.ask(dataset, "sweepPoints", [json(draft.settings)], work));
  for (const [place, settings] of points.entries()) {
    work.rename(`Backtesting value ${place + 1} of ${points.length}`);
    try {
      const reading = readingOf(settings);
      const isRead = reading === readingOf(draft.settings);
      const own = isRead ? dataset : await work.until(engine.read(draft.source, reading, strict, work));
      const parts = await work.until(engine.backtest(own, settings, work));
      useOnce(viewerOf(parts), (point) => viewer.add_point(point));
    } catch (error) {
      const { kind, message } = problemOf(error);
      if (kind === "cancelled" || kind === "crash") throw error;
      throw failure({ kind: "backtest", message: `With ${sweep.key} at ${json(sweep.values[place])}: ${message}` });
    }
  }
}

/** @param {Store} store */
function sweepHoldings(store) {
  const { engine } = store.ports;
  const result = currentResult(store.state);
  if (!result) return undefined;
  return perform(store, "sweep", { name: "Backtesting each number of stocks" }, async (work) => {
    const { dataset, report } = result;
    const settings = await work.until(engine.ask(dataset, "holdingsSweep", [json(report.settings)], work));
    const parts = settings.methods?.length ? await work.until(engine.backtest(dataset, settings, work)) : undefined;
    store.set({ sweep: { result, parts } });
  }).catch((error) => complain(store, error));
}

/** @param {Store} store */
function runFairTest(store) {
  const { engine } = store.ports;
  const result = currentResult(store.state);
  if (!result) return undefined;
  return perform(store, "fair test", { name: "Backtesting each rival at each limit" }, async (work) => {
    const settings = await work.until(engine.ask(result.dataset, "fairTest", [json(result.report.settings)], work));
    const parts = await work.until(engine.backtest(result.dataset, settings, work));
    store.set({ fairTest: { result, parts, report: useOnce(viewerOf(parts), (viewer) => parse(viewer.report())) } });
  }).catch((error) => complain(store, error));
}

export const ACTIONS = { sweepHoldings, runFairTest };
