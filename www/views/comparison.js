// The tables that set the methods side by side.

import { h, swatch, table } from "../ui/dom.js";
import { decimal, fine, percent, roughPercent, signedPercent, whole, wholePercent } from "../ui/format.js";
import { methodName } from "./common.js";

/** @import {MethodReport, Metrics, Report} from "../engine.js" */
/** @import {Format} from "../ui/format.js" */
/** @typedef {[key: keyof Metrics, heading: string, format: Format, meaning: string]} Column */

/** @type {Column[]} */
export const MAIN = [
  ["holdings", "Stocks", whole, "The mean number held."],
  [
    "tracking_error",
    "Tracking error",
    percent,
    "How much returns differ from the index's, as a yearly standard deviation. Lower is closer.",
  ],
  ["tracking_difference", "Difference", signedPercent, "How far ahead of the index, or behind it, a year."],
  ["turnover", "Turnover", wholePercent, "The share of the portfolio replaced in a year."],
  ["fees", "Fees", whole, "All fees paid."],
  ["final_value", "Final value", whole, "What the capital became, after fees. Deposits are not counted."],
];

/** @type {Column[]} */
export const PAPERS = [
  [
    "negative",
    "Negative",
    decimal,
    "The paper's measure: the gaps to the index added up over the days spent behind it.",
  ],
  ["positive", "Positive", decimal, "The same over the days spent ahead."],
  ["sum", "Sum", decimal, "Negative plus positive."],
  ["mean", "Mean", percent, "The average gap to the index, ahead or behind."],
];

/** @type {Column[]} */
export const RISK = [
  ["return", "Return", percent, "Compound growth a year."],
  ["volatility", "Volatility", percent, "The yearly standard deviation of returns."],
  ["drawdown", "Drawdown", roughPercent, "The deepest fall from a peak."],
  ["beta", "Beta", decimal, "How far it moves when the index moves by one."],
  [
    "in_sample_error",
    "Error in sample",
    percent,
    "Tracking error of fixed weights on the window that they were fitted to. It flatters the paper's methods. Compact aims at today's index, not the window's average, so its figure can be the higher one.",
  ],
  [
    "tracking_error",
    "Out of sample",
    percent,
    "Tracking error on the days that followed, which is the one that counts.",
  ],
  ["concentration", "Stock concentration", fine, "The sum of squared weights; 1 is a single stock."],
  ["group_concentration", "Group concentration", fine, "The same over the method's groups, or else over sectors."],
];

/** @param {Column} column */
const heading = ([, name, , meaning]) => h("abbr", { title: meaning }, name);

/**
 * @param {Report} report
 * @param {string} label
 * @param {Column[]} columns
 */
export function comparison(report, label, columns) {
  /** @param {Partial<Metrics>} metrics */
  const cells = (metrics) => columns.map(([key, , format]) => (key in metrics ? format(metrics[key]) : ""));
  const rows = report.methods.map((method) => [methodName(method, report), ...cells(method.metrics)]);
  const index = [h("span", { class: "name" }, swatch("var(--ink)"), "Index"), ...cells(report.index_metrics)];
  return table(label, ["Method", ...columns.map(heading)], [...rows, index], columns === MAIN ? "comparison" : "");
}

/**
 * A figure, above its interval if it has one.
 * @param {MethodReport} method
 * @param {Column} column
 */
function withInterval({ metrics, intervals }, [key, , format]) {
  const interval = key === "tracking_error" || key === "tracking_difference" ? intervals?.[key] : undefined;
  return h("span", {}, format(metrics[key]), interval && h("small", {}, interval.map(format).join(" to ")));
}

/**
 * With the intervals, and the paper's four measures.
 * @param {Report} report
 */
export function fullComparison(report) {
  const columns = [...MAIN.filter(([key]) => key !== "final_value"), ...PAPERS];
  const row = (/** @type {MethodReport} */ method) => [
    methodName(method, report),
    ...columns.map((column) => withInterval(method, column)),
  ];
  return table("Comparison with intervals", ["Method", ...columns.map(heading)], report.methods.map(row), "comparison");
}

/** @param {Column[]} columns */
export function glossary(columns) {
  const meanings = columns.flatMap(([, name, , meaning]) => [h("dt", {}, name), h("dd", {}, meaning)]);
  return h("dl", { class: "glossary" }, meanings);
}
