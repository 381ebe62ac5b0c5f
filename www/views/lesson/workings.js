// The part of a step that is worked out from the data: its controls, its finding and its charts.

import { Picture } from "../../../fewfolio.js";
import { select } from "../../address.js";
import { state } from "../../state.js";
import { edited } from "../../study.js";
import { busy } from "../../ui/busy.js";
import { PENALTIES, choice, field, slider } from "../../ui/controls.js";
import { button, coalesced, fill, fold, h, table } from "../../ui/dom.js";
import { figure } from "../../ui/figure.js";
import { whole } from "../../ui/format.js";
import { json } from "../../work/json.js";
import { backtest, cancel, sideLane } from "../../work/pool.js";
import { inlineProblem } from "../common.js";
import { alerts } from "../findings.js";
import { COUNTS, applyChoices, editsOfChoices, hasChoices, request } from "./choices.js";

/** @import {Facts, Stage} from "../../engine.js" */
/** @import {Result} from "../../types.js" */
/** @import {Step} from "./steps.js" */

/**
 * @param {Step["controls"][0]} key
 * @param {Result} result
 * @param {Facts} facts
 * @param {() => void} refresh
 */
function control(key, result, facts, refresh) {
  const move = (/** @type {unknown} */ value) => {
    select({ [key]: String(value) });
    refresh();
  };
  if (key === "k") {
    const values = COUNTS.slice(0, facts.stocks);
    return slider({ id: key, label: "Clusters, K", values, value: facts.sizes.length, move });
  }
  if (key === "colour") {
    const options = Object.entries({ cluster: "Cluster", sector: "Sector" });
    return facts.crossing.length > 0 && field("Colour by", choice(key, options, state.place.colour, move));
  }
  return slider({ id: key, ...PENALTIES[key], value: request(result)[key], move });
}

/** @param {Facts["crossing"][0]} sector */
const crossingRow = ([name, counts]) => [name, ...counts.map((count) => (count ? whole(count) : "·"))];

/** @param {Facts} facts */
function crossing({ crossing, sizes }) {
  if (crossing.length === 0) return undefined;
  const headings = ["Sector", ...sizes.map((_, k) => `Cluster ${k + 1}`)];
  const counts = table("Stocks of each sector in each cluster", headings, crossing.map(crossingRow));
  return fold("crossing", "Sectors against clusters", counts);
}

/** @param {Step} step */
const stagesOf = (step) => /** @type {Stage[]} */ (Object.keys(step.charts));

/**
 * The study with the lesson's K and penalties. Only its Cluster method runs again.
 * @param {Result} result
 */
async function backtestChoices(result) {
  const settings = edited(result.report.settings, editsOfChoices(result));
  const task = busy("Backtesting these values", cancel);
  try {
    return await backtest(result.dataset, settings, task.progress);
  } finally {
    task.end();
  }
}

/**
 * @param {Result} result
 * @param {Step} step
 * @param {string[]} charts From the worker. A step that has none shows the backtest.
 * @param {number} height Of a chart that stands alone.
 */
function figuresOf(result, step, charts, height) {
  if (charts.length === 0) {
    const caption = "The gap to the index, and the fees behind it";
    return [figure(result.viewer.picture({ kind: "fees" }), { id: "fees", height, caption })];
  }
  const each = charts.length > 1 ? Math.min(height, 300) : height;
  return stagesOf(step).map((id, k) =>
    figure(new Picture(charts[k]), { id, height: each, caption: step.charts[id] ?? "" }),
  );
}

/**
 * Works a step out, and puts its finding and its charts in their places.
 * @param {Result} result
 * @param {Step} step
 * @param {{finding: HTMLElement, slot: HTMLElement, height: number}} places
 * @returns {Promise<Facts | undefined>} Nothing if it failed, or the view has moved on.
 */
export async function workOut(result, step, { finding, slot, height }) {
  let trial;
  try {
    const asked = { ...request(result), charts: stagesOf(step) };
    const [facts, charts] = await sideLane.ask(result.dataset, "lesson", [json(result.report.settings), asked]);
    if (slot.isConnected && charts.length === 0 && hasChoices()) trial = await backtestChoices(result);
    if (!slot.isConnected) return undefined;
    finding.textContent = step.finding(facts, (trial ?? result).report);
    const figures = figuresOf(trial ?? result, step, charts, height);
    const failures = trial && alerts({ ...trial.report, findings: [] });
    fill(
      slot,
      h("div", { class: figures.length > 1 && "grid" }, figures),
      failures,
      step.key === "embedding" && crossing(facts),
    );
    return facts;
  } catch (error) {
    fill(slot, inlineProblem(error));
    return undefined;
  } finally {
    trial?.viewer.free();
  }
}

/**
 * @param {Result} result
 * @param {Step} step
 */
export function workings(result, step) {
  const controls = h("div", { class: "controls" });
  const finding = h("p", { class: "finding", id: "finding", role: "status" }, "Working it out…");
  const slot = h("div", { class: "stage" });
  const applier = button("Apply to the study", () => applyChoices(result), { id: "apply-lesson" });

  async function update() {
    applier.disabled = !hasChoices();
    const facts = await workOut(result, step, { finding, slot, height: state.place.embed ? 340 : 420 });
    if (!facts || controls.firstChild || step.controls.length === 0) return;
    const made = step.controls.map((key) => control(key, result, facts, refresh));
    fill(controls, made, applier);
  }

  const refresh = coalesced(update);
  void refresh();
  return { controls, finding, slot };
}
