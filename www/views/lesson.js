// How it works: the pipeline, step by step, on the data that is loaded.

import { Picture } from "../../fewfolio.js";
import { fragmentOf, go, linkTo, select, studyOf } from "../address.js";
import { state } from "../state.js";
import { copy } from "../ui/clipboard.js";
import { PENALTIES, choice, field, slider } from "../ui/controls.js";
import { button, byId, coalesced, fill, fold, h, hint, table } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { whole } from "../ui/format.js";
import { json } from "../work/json.js";
import { desk } from "../work/pool.js";
import { inlineProblem, placeInSettings, provenance } from "./common.js";
import { STEPS } from "./lesson-steps.js";

/** @import {Facts, Stage} from "../engine.js" */
/** @import {Result} from "../types.js" */
/** @import {Step} from "./lesson-steps.js" */

const COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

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
function request({ report }) {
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
 * @param {Result} result
 * @param {Step} step
 * @param {string[]} charts From the worker. A step that has none shows the backtest.
 */
function figuresOf(result, step, charts) {
  if (charts.length === 0) {
    const caption = "The gap to the index, and the fees behind it";
    return [figure(result.viewer.picture({ kind: "fees" }), { id: "fees", height: 420, caption })];
  }
  const height = charts.length > 1 ? 300 : 420;
  return stagesOf(step).map((id, k) => figure(new Picture(charts[k]), { id, height, caption: step.charts[id] ?? "" }));
}

/**
 * The part of a step that is worked out from the data: its controls, its finding and its charts.
 * @param {Result} result
 * @param {Step} step
 */
function workings(result, step) {
  const controls = h("div", { class: "controls" });
  const finding = h("p", { class: "finding", id: "finding", role: "status" }, "Working it out…");
  const slot = h("div", { class: "stage" });

  async function update() {
    const asked = { ...request(result), charts: stagesOf(step) };
    try {
      const [facts, charts] = await desk.ask(result.dataset, "lesson", [json(result.report.settings), asked]);
      if (!slot.isConnected) return;
      finding.textContent = step.finding(facts, result.report);
      if (!controls.firstChild) {
        const made = step.controls.map((key) => control(key, result, facts, refresh));
        fill(controls, made);
      }
      const figures = figuresOf(result, step, charts);
      fill(
        slot,
        h("div", { class: figures.length > 1 && "grid" }, figures),
        step.key === "embedding" && crossing(facts),
      );
    } catch (error) {
      fill(slot, inlineProblem(error));
    }
  }

  const refresh = coalesced(update);
  void refresh();
  return [controls, finding, slot];
}

/**
 * @param {string} label
 * @param {Step} step
 * @param {Record<string, unknown>} attributes
 */
const stepButton = (label, step, attributes) =>
  button(label, () => go({ ...state.place, view: "lesson", step: step.key }), attributes);

/** @param {Result} result */
function sharing(result) {
  const link = (/** @type {object} */ more) => linkTo(fragmentOf(studyOf(result)), { ...state.place, ...more });
  const frame = () =>
    `<iframe src="${link({ embed: "1" }).replaceAll("&", "&amp;")}" title="Fewfolio lesson" width="960" height="760"></iframe>`;
  return [
    button("Copy link to this step", () => copy(link({}), byId("copy-step")), { id: "copy-step" }),
    button("Copy embed code", () => copy(frame(), byId("copy-embed")), { id: "copy-embed" }),
  ];
}

/** @param {Result} result */
export function lessonView(result) {
  const step = STEPS.find(({ key }) => key === state.place.step) ?? STEPS[0];
  const following = STEPS.at(STEPS.indexOf(step) + 1);
  const tabs = STEPS.map((each, k) =>
    stepButton(`${k + 1}. ${each.tab}`, each, { id: `step-${each.key}`, "aria-current": each === step && "step" }),
  );
  const next = following && stepButton(`Next: ${following.tab}`, following, { id: "next-step", class: "primary" });
  const formulas = step.formula.split(/ {6}/).map((part) => h("span", {}, part));
  return [
    h("nav", { class: "steps", "aria-label": "Steps" }, tabs),
    h("h2", { class: "title" }, step.title),
    h("p", { class: "lead" }, step.text),
    h("p", { class: "formula" }, formulas),
    ...workings(result, step),
    h("div", { class: "row" }, next, !state.place.embed && sharing(result)),
    following &&
      hint(`This is the first rebalance, on ${request(result).date}. The controls here leave your backtest as it is.`),
    provenance(result.dataset),
  ];
}
