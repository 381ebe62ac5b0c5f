// One method's portfolio on one date, and its holdings and budgets over time.

import { select } from "../address.js";
import { state } from "../state.js";
import { change } from "../study.js";
import { PENALTIES, slider } from "../ui/controls.js";
import { coalesced, fill, h, hint, section, table } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { percent, roughPercent, whole } from "../ui/format.js";
import { desk, json } from "../work/pool.js";
import { inlineProblem, methodPicker, provenance, selectedMethod, tiles } from "./common.js";

/** @import {Budget, Rebalance, Result} from "../types.js" */
/** @typedef {{name: string, weight: number, index_weight: number, sector: string | null, cluster: string}} Stock */
/** @typedef {{sectors: Budget[], clusters: Budget[], stocks: Stock[]}} Exposure */

/** Outlives each render, so that the old portfolio stays until the new one is ready. */
const slot = h("div", { id: "portfolio" });

/**
 * A weight as a bar, with a tick at the index's estimate.
 * @param {{weight: number, index_weight?: number}} part
 * @param {number} largest
 */
function bar({ weight, index_weight = 0 }, largest) {
  const element = h("span", { class: "bar", "aria-hidden": "true" });
  for (const [name, value] of Object.entries({ weight, index_weight, largest }))
    element.style.setProperty(`--${name}`, String(value));
  return element;
}

/**
 * @template {Budget | Stock} T
 * @param {string} noun
 * @param {T[]} parts
 * @param {Record<string, (part: T) => string>} more Further columns, by heading.
 */
function weights(noun, parts, more) {
  const largest = parts.reduce((most, part) => Math.max(most, part.weight, part.index_weight ?? 0), 0);
  const format = noun === "Stock" ? percent : roughPercent;
  const row = (/** @type {T} */ part) => [
    part.name,
    h("span", { class: "weight" }, bar(part, largest), format(part.weight)),
    format(part.index_weight),
    ...Object.values(more).map((cell) => cell(part)),
  ];
  return table(
    `Weight of each ${noun.toLowerCase()}`,
    [noun, "Portfolio", "Index", ...Object.keys(more)],
    parts.toSorted((a, b) => b.weight - a.weight).map(row),
    noun === "Stock" ? "tall stocks" : "",
  );
}

/**
 * @param {Rebalance} rebalance
 * @param {Exposure} exposure
 * @param {boolean} traded False for a preview, which has no trades yet.
 */
function render(rebalance, { sectors, clusters, stocks }, traded) {
  const size = { Stocks: (/** @type {Budget} */ group) => whole(group.size) };
  const group = (/** @type {Stock} */ stock) => (sectors.length > 0 ? (stock.sector ?? "–") : stock.cluster);
  fill(
    slot,
    tiles([
      ["Stocks held", `${whole(rebalance.holdings)} of ${whole(rebalance.eligible)}`],
      ["Error in sample", percent(rebalance.in_sample_error)],
      ["Turnover", traded ? roughPercent(rebalance.turnover) : "…"],
      ["Fees", traded ? whole(rebalance.fees) : "…"],
    ]),
    h(
      "div",
      { class: "grid" },
      weights("Stock", stocks, { Group: group }),
      h("div", {}, sectors.length > 0 && weights("Sector", sectors, size), weights("Cluster", clusters, size)),
    ),
    hint("The Index column, and the tick on each bar, is an estimate from returns alone."),
  );
}

/** @param {Result} result */
export function portfolioView({ report, viewer, dataset }) {
  const method = selectedMethod(report);
  const { rebalances, kind, name } = report.methods[method];
  const selected = () => rebalances.find(({ date }) => date === state.place.date) ?? rebalances[rebalances.length - 1];
  /** Set while a slider is being moved. @type {Record<string, number | undefined> | undefined} */
  let penalties;
  const withPenalties = (/** @type {object} */ settings) => ({ ...settings, kind, tune: undefined, ...penalties });

  const date = h("output", { for: "date" }, selected().date);
  const refresh = coalesced(async () => {
    try {
      const [shown, moved] = [selected(), penalties];
      const settings = json({
        ...report.settings,
        methods: report.settings.methods.map((own, k) => (k === method && moved ? withPenalties(own) : own)),
      });
      const rebalance = moved ? await desk.ask(dataset, "preview", [settings, method, shown.date]) : shown;
      const exposure = await desk.ask(dataset, "exposure", [settings, method, shown.date, rebalance.weights]);
      if (!date.isConnected) return;
      slot.style.setProperty("--method", `var(--${kind})`);
      render(rebalance, exposure, !moved);
    } catch (error) {
      if (date.isConnected) fill(slot, inlineProblem(error));
    }
  });
  void refresh();

  const dates = h("input", {
    id: "date",
    type: "range",
    min: 0,
    max: rebalances.length - 1,
    value: rebalances.indexOf(selected()),
    "aria-valuetext": date.value,
  });
  dates.oninput = () => {
    select({ date: (dates.ariaValueText = date.value = rebalances[dates.valueAsNumber].date) });
    void refresh();
  };
  const keys = /** @type {("lambda1" | "lambda2")[]} */ (
    { ridge: ["lambda1"], sector: ["lambda1", "lambda2"], cluster: ["lambda1", "lambda2"] }[kind] ?? []
  );
  const fitted = Object.fromEntries(keys.map((key) => [key, selected()[key]]));
  const sliders = keys.map((key) =>
    slider({
      id: key,
      ...PENALTIES[key],
      value: fitted[key] ?? 0,
      move: (value) => ((penalties = { ...fitted, ...penalties, [key]: value }), void refresh()),
      settle: () =>
        void change(
          ({ methods }) => methods[method]?.kind === kind && (methods[method] = withPenalties(methods[method])),
        ),
    }),
  );
  const over = (/** @type {string} */ id, /** @type {string} */ caption) =>
    figure(viewer.picture({ kind: id, method }), { id, height: id === "budgets" ? 360 : 280, caption });
  return [
    provenance(dataset),
    h(
      "div",
      { class: "controls" },
      methodPicker(report),
      h("div", { class: "slider" }, h("label", { for: "date" }, "Rebalance"), date, dates),
      sliders,
    ),
    slot,
    section(
      "Over time",
      over("budgets", `${name}: group budgets`),
      h(
        "div",
        { class: "grid" },
        over("holdings", "Number of holdings"),
        over("errors", `${name}: error in and out of sample`),
      ),
    ),
  ];
}
