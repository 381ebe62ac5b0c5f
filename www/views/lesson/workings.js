// The part of a step that is worked out from the data: its controls, its finding and its charts.

import { useRef } from "preact/hooks";
import { Picture } from "../../../fewfolio.js";
import { act } from "../../app.js";
import { useAnswer } from "../../ui/answer.js";
import { choice, field, penaltySlider, slider } from "../../ui/controls.js";
import { currentIf, fold, guarded, html, table, useIsCurrent } from "../../ui/dom.js";
import { figure } from "../../ui/figure.js";
import { brief, whole } from "../../ui/format.js";
import { json, parse } from "../../work/json.js";
import { useOnce, viewerOf } from "../../work/owned.js";
import { ask } from "../../work/pool.js";
import { inlineProblem } from "../common.js";
import { alerts } from "../findings.js";
import { papersTable } from "../papers-table.js";
import { COUNTS, applyChoices, editsOfChoices, hasChoices, request, slidersOf } from "./choices.js";

/** @import {Place} from "../../browser/address.js" */
/** @import {Facts, Stage} from "../../engine.js" */
/** @import {State} from "../../store/state.js" */
/** @import {Result} from "../../types.js" */
/** @import {Child} from "../../ui/dom.js" */
/** @import {Step} from "./steps.js" */

const STOCKS = [2, 3, 5, 8, 10, 15, 20, 30, 40, 60];
const LAMBDAS = [0, 0.1, 0.3, 1, 3, 10, 30, 100];
const CENTRES = Object.entries({ index: "The index (centred)", none: "Equal shares (the paper)" });

/** @type {(key: "stocks" | "lambda", label: string, usual: number[], place: Place) => Child} */
function termSlider(key, label, usual, place) {
  const value = slidersOf(place)[key];
  const stops = [...new Set([...usual, value])].sort((a, b) => a - b);
  return slider({
    id: `term-${key}`,
    label,
    stops,
    value,
    write: brief,
    move: (next) => act.select({ [key]: String(next) }),
  });
}

/** @type {(key: Step["controls"][0], place: Place, result: Result, facts: Facts) => Child} */
function control(key, place, result, facts) {
  const move = (/** @type {unknown} */ value) => act.select({ [key]: String(value) });
  const asked = request(place, result);
  if (key === "stocks") return termSlider(key, "Stocks", STOCKS, place);
  if (key === "lambda") return termSlider(key, "λ, diversity", LAMBDAS, place);
  if (key === "centre")
    return field("Pull toward", choice(key, CENTRES, slidersOf(place).is_centred ? "index" : "none", move));
  if (key === "k") {
    const value = Math.min(asked.clusters ?? facts.sizes.length, facts.stocks, COUNTS.length);
    return slider({ id: key, label: "Clusters, K", stops: COUNTS.slice(0, facts.stocks), value, write: whole, move });
  }
  if (key !== "colour") return penaltySlider(key, request({}, result)[key], { value: asked[key], move });
  const options = Object.entries({ cluster: "Cluster", sector: "Sector" });
  return (
    facts.crossing.length > 0 && field("Colour by", choice(key, options, asked.by_sector ? "sector" : "cluster", move))
  );
}

/** @param {Facts} facts */
function crossing({ crossing, sizes }) {
  const headings = ["Sector", ...sizes.map((_, k) => `Cluster ${k + 1}`)];
  const rows = crossing.map(([name, counts]) => [name, ...counts.map((count) => (count ? whole(count) : "·"))]);
  const counts = table("Stocks of each sector in each cluster", headings, rows);
  return rows.length > 0 && fold("crossing", "Sectors against clusters", counts);
}

/**
 * In the step of the backtest, only Cluster runs again.
 * @param {Step} step
 * @param {Place} place
 * @param {Result} result
 * @param {AbortSignal} signal
 */
async function workOut(step, place, result, signal) {
  const stages = /** @type {Stage[]} */ (Object.keys(step.charts));
  const asked = {
    ...request(place, result),
    charts: stages,
    sliders: step.key === "diversity" ? slidersOf(place) : undefined,
  };
  const [facts, charts] = await ask(result.dataset, "lesson", [json(result.report.settings), asked], { signal });
  if (step.key !== "backtest") {
    const figures = stages.map((id, k) => ({ id, caption: step.charts[id], make: () => new Picture(charts[k]) }));
    return { facts, figures, report: result.report, failures: [] };
  }
  const isTrial = hasChoices(place);
  const parts = isTrial ? await act.tryOut(result, editsOfChoices(place, result), signal) : result.parts;
  const report = isTrial ? useOnce(viewerOf(parts), (viewer) => parse(viewer.report())) : result.report;
  const make = () => useOnce(viewerOf(parts), (viewer) => viewer.picture({ kind: "fees" }));
  const figures = [{ id: "fees", caption: "The gap to the index, and the fees behind it", make }];
  return { facts, figures, report, failures: isTrial ? report.failures : [] };
}

/**
 * `height` is that of a chart that stands alone.
 * @type {(state: State, result: Result, step: Step, height: number) => {controls: Child, finding: string, stage: Child}}
 */
export function useWorkings(state, result, step, height) {
  const { place } = state;
  const inputs = [result, step, json([request(place, result), slidersOf(place)]), hasChoices(place)];
  const answer = useAnswer(async (signal) => ({ step, ...(await workOut(step, place, result, signal)) }), inputs);
  const worked = answer.value?.step === step ? answer.value : undefined;

  const figures = worked?.figures.map(({ id, caption, make }, _, all) =>
    figure({ make, from: [worked] }, { id, caption, height: all.length > 1 ? Math.min(height, 300) : height }),
  );
  const content = worked && [
    worked.figures.length > 0 && html`<div class=${worked.figures.length > 1 ? "grid" : ""}>${figures}</div>`,
    worked.failures.length > 0 && alerts(state, { failures: worked.failures, findings: [] }),
    step.key === "embedding" && crossing(worked.facts),
    step.key === "findings" && papersTable(worked.report),
  ];
  const isCurrent = useIsCurrent() && answer.isCurrent;
  const shown = answer.error ? inlineProblem(state, answer.error) : currentIf(isCurrent, content);
  const applier = guarded("Apply to the study", () => applyChoices(place, result), {
    id: "apply-lesson",
    disabled: !hasChoices(place),
  });
  // The controls outlast an error, which they may be needed to mend.
  const lastFacts = useRef(worked?.facts);
  const facts = (lastFacts.current = worked?.facts ?? lastFacts.current);
  const waiting = answer.error ? "" : "Working it out…";
  const controls = facts &&
    step.controls.length > 0 && [
      step.controls.map((key) => control(key, place, result, facts)),
      step.controls.includes("k") && applier,
    ];
  return {
    controls: html`<div class="controls">${controls}</div>`,
    finding: worked ? step.finding(worked.facts, worked.report) : waiting,
    stage: html`<div class="stage" aria-busy=${!answer.isCurrent}>${shown}</div>`,
  };
}
