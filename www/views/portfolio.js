// One method's portfolio on one date, and its holdings and budgets over time.

import { select } from "../address.js";
import { colourOf, penaltiesOf } from "../methods.js";
import { state } from "../state.js";
import { change, edited } from "../study.js";
import { PENALTIES, slider } from "../ui/controls.js";
import { coalesced, fill, h, hint, section, table } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { percent, roughPercent, whole } from "../ui/format.js";
import { json } from "../work/json.js";
import { sideLane } from "../work/pool.js";
import { bar, inlineProblem, methodPicker, placeInSettings, provenance, selectedMethod, tiles } from "./common.js";

/** @import {Budget, Exposure, Rebalance, Stock} from "../engine.js" */
/** @import {Result} from "../types.js" */
/** @typedef {{lambda1?: number, lambda2?: number}} Penalties */

/** Outlives each render, so that the old portfolio stays until the new one is ready. */
const slot = h("div", { id: "portfolio" });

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
    h("span", { class: "weight" }, bar(part.weight, part.index_weight ?? 0, largest), format(part.weight)),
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

/**
 * @param {number} method
 * @param {Penalties} [penalties]
 */
const editsFor = (method, penalties = {}) =>
  Object.entries(penalties).map(([key, value]) => ({ set: { method, key, value } }));

/**
 * One method's portfolio on a date: as it was traded, or fitted afresh with other penalties.
 * @param {Result} result
 * @param {number} method Its place in the settings.
 * @param {Rebalance} traded
 * @param {Penalties | undefined} penalties
 */
async function portfolioOn({ report, dataset }, method, traded, penalties) {
  const settings = json(edited(report.settings, editsFor(method, penalties)));
  const rebalance = penalties ? await sideLane.ask(dataset, "preview", [settings, method, traded.date]) : traded;
  const exposure = await sideLane.ask(dataset, "exposure", [settings, method, traded.date, rebalance.weights]);
  return { rebalance, exposure };
}

/**
 * @param {Rebalance[]} rebalances
 * @param {Rebalance} selected
 * @param {() => void} refresh
 */
function dateSlider(rebalances, selected, refresh) {
  const shown = h("output", { for: "date" }, selected.date);
  const input = h("input", {
    id: "date",
    type: "range",
    min: 0,
    max: rebalances.length - 1,
    value: rebalances.indexOf(selected),
    "aria-valuetext": selected.date,
  });
  input.oninput = () => {
    const { date } = rebalances[input.valueAsNumber];
    input.ariaValueText = shown.value = date;
    select({ date });
    refresh();
  };
  return h("div", { class: "slider" }, h("label", { for: "date" }, "Rebalance"), shown, input);
}

/**
 * @param {Result} result
 * @param {number} method
 */
function overTime({ report, viewer }, method) {
  const { name } = report.methods[method];
  const budgets = viewer.picture({ kind: "budgets", method });
  const holdings = viewer.picture({ kind: "holdings" });
  const errors = viewer.picture({ kind: "errors", method });
  return section(
    "Over time",
    figure(budgets, { id: "budgets", height: 360, caption: `${name}: group budgets` }),
    h(
      "div",
      { class: "grid" },
      figure(holdings, { id: "holdings", height: 280, caption: "Number of holdings" }),
      figure(errors, { id: "errors", height: 280, caption: `${name}: error in and out of sample` }),
    ),
  );
}

/** @param {Result} result */
export function portfolioView(result) {
  const method = selectedMethod(result);
  const place = placeInSettings(result.report, method);
  const { rebalances, kind } = result.report.methods[method];
  const selected = () => rebalances.find(({ date }) => date === state.place.date) ?? rebalances[rebalances.length - 1];
  const controls = h("div", { class: "controls" });
  const keys = penaltiesOf(kind);
  /** @type {Penalties} */
  const fitted = Object.fromEntries(keys.map((key) => [key, selected()[key]]));
  /** Set once a slider has been moved. @type {Penalties | undefined} */
  let penalties;

  const refresh = coalesced(async () => {
    const moved = penalties;
    try {
      const { rebalance, exposure } = await portfolioOn(result, place, selected(), moved);
      if (!controls.isConnected) return;
      slot.style.setProperty("--method", colourOf(result.report.methods[method], result.report.methods));
      render(rebalance, exposure, !moved);
    } catch (error) {
      if (controls.isConnected) fill(slot, inlineProblem(error));
    }
  });

  const settle = () => change(...editsFor(place, penalties));

  /** @param {keyof Penalties} key */
  function penaltySlider(key) {
    const move = (/** @type {number} */ value) => {
      penalties = { ...fitted, ...penalties, [key]: value };
      void refresh();
    };
    return slider({ id: key, ...PENALTIES[key], value: fitted[key] ?? 0, move, settle });
  }

  fill(controls, methodPicker(result), dateSlider(rebalances, selected(), refresh), keys.map(penaltySlider));
  void refresh();
  return [provenance(result.dataset), controls, slot, overTime(result, method)];
}
