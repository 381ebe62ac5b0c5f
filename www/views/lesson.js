// How it works: the pipeline, step by step, on the data that is loaded.

import { Picture } from "../../fewfolio.js";
import { fragmentOf, go, linkTo, select, studyOf } from "../address.js";
import { state } from "../state.js";
import { copy } from "../ui/clipboard.js";
import { PENALTIES, choice, field, slider } from "../ui/controls.js";
import { button, byId, coalesced, fill, fold, h, hint, table } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { whole } from "../ui/format.js";
import { desk, json } from "../work/pool.js";
import { inlineProblem, provenance } from "./common.js";
import { STEPS } from "./lesson-steps.js";

/** @import {Result} from "../types.js" */
/** @import {Facts, Step} from "./lesson-steps.js" */

const COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

/**
 * What the controls are set to: by the address, or else as the Cluster method is.
 * @param {Result} result
 */
function request({ report }) {
  const cluster = report.methods.findIndex((method) => method.kind === "cluster");
  const first = report.methods[Math.max(cluster, 0)].rebalances[0];
  const fitted = cluster >= 0 ? first : { lambda1: 1, lambda2: 100 };
  const chosen = (/** @type {string} */ key) =>
    Number(state.place[key]) >= 0 && Number(state.place[key]) <= 1e9 ? Number(state.place[key]) : undefined;
  return {
    date: first.date,
    clusters: COUNTS.find((count) => count === chosen("k")) ?? report.settings.methods[cluster]?.clusters,
    lambda1: chosen("lambda1") ?? fitted.lambda1 ?? 0,
    lambda2: chosen("lambda2") ?? fitted.lambda2 ?? 0,
    by_sector: state.place.colour === "sector",
  };
}

/**
 * @param {Result} result
 * @param {Step} step
 * @param {Facts} facts
 * @param {() => void} refresh
 */
function controlsOf(result, step, facts, refresh) {
  const set = (/** @type {string} */ key) => (/** @type {unknown} */ value) => (
    select({ [key]: String(value) }),
    refresh()
  );
  return step.controls.map((key) => {
    if (key === "k")
      return slider({
        id: "k",
        label: "Clusters, K",
        values: COUNTS.slice(0, facts.stocks),
        value: facts.sizes.length,
        move: set(key),
      });
    if (key !== "colour") return slider({ id: key, ...PENALTIES[key], value: request(result)[key], move: set(key) });
    return (
      facts.crossing.length > 0 &&
      field(
        "Colour by",
        choice(
          "colour",
          [
            ["cluster", "Cluster"],
            ["sector", "Sector"],
          ],
          state.place.colour,
          set(key),
        ),
      )
    );
  });
}

/** @param {Facts} facts */
const crossing = ({ crossing, sizes }) =>
  crossing.length > 0 &&
  table(
    "Stocks of each sector in each cluster",
    ["Sector", ...sizes.map((_, k) => `Cluster ${k + 1}`)],
    crossing.map(([name, counts]) => [name, ...counts.map((count) => (count ? whole(count) : "·"))]),
  );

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
  const place = Math.max(
    0,
    STEPS.findIndex((step) => step.key === state.place.step),
  );
  const step = STEPS[place];
  const [finding, controls, slot] = [
    h("p", { class: "finding", id: "finding", role: "status" }, "Working it out…"),
    h("div", { class: "controls" }),
    h("div", { class: "stage" }),
  ];
  const refresh = coalesced(async () => {
    try {
      const names = Object.keys(step.charts);
      const [facts, charts] = /** @type {[Facts, string[]]} */ (
        await desk.ask(result.dataset, "lesson", [json(result.report.settings), { ...request(result), charts: names }])
      );
      finding.textContent = step.finding(facts, result.report);
      if (!controls.firstChild) fill(controls, controlsOf(result, step, facts, refresh));
      const figures = names.map((id, k) =>
        figure(new Picture(charts[k]), { id, height: names.length > 1 ? 300 : 420, caption: step.charts[id] }),
      );
      if (names.length === 0)
        figures.push(
          figure(result.viewer.picture({ kind: "fees" }), {
            id: "fees",
            height: 420,
            caption: "The gap to the index, and the fees behind it",
          }),
        );
      fill(
        slot,
        h("div", { class: figures.length > 1 && "grid" }, figures),
        step.key === "embedding" &&
          facts.crossing.length > 0 &&
          fold("crossing", "Sectors against clusters", crossing(facts)),
      );
    } catch (error) {
      fill(slot, inlineProblem(error));
    }
  });
  void refresh();

  const open = (/** @type {number} */ k) => () => go({ ...state.place, view: "lesson", step: STEPS[k].key });
  const tabs = STEPS.map(({ key, tab }, k) =>
    button(`${k + 1}. ${tab}`, open(k), { id: `step-${key}`, "aria-current": k === place && "step" }),
  );
  const next =
    STEPS[place + 1] && button(`Next: ${STEPS[place + 1].tab}`, open(place + 1), { id: "next-step", class: "primary" });
  return [
    h("nav", { class: "steps", "aria-label": "Steps" }, tabs),
    h("h2", { class: "title" }, step.title),
    h("p", { class: "lead" }, step.text),
    h(
      "p",
      { class: "formula" },
      step.formula.split(/ {6}/).map((part) => h("span", {}, part)),
    ),
    controls,
    finding,
    slot,
    h("div", { class: "row" }, next, !state.place.embed && sharing(result)),
    place < STEPS.length - 1 &&
      hint(`This is the first rebalance, on ${request(result).date}. The controls here leave your backtest as it is.`),
    provenance(result.dataset),
  ];
}
