// The tables that set the methods side by side.

import { isFund } from "../store/state.js";
import { html, swatch, table } from "../ui/dom.js";
import { decimal, fine, percent, roughPercent, signedPercent, whole, wholePercent } from "../ui/format.js";
import { methodName } from "./common.js";

/** @import {AgainstFund, MethodReport, Metrics, Report} from "../engine.js" */
/** @import {Format} from "../ui/format.js" */
/** @import {Child} from "../ui/dom.js" */
/** @typedef {Partial<Metrics> & {paid_in?: number, balance?: number}} Figures */
/** @typedef {[key: keyof Figures, heading: string, format: Format, meaning: string]} Column */

/** @type {Column[]} */
const TRACKING = [
  ["holdings", "Stocks", whole, "The mean number held."],
  [
    "tracking_error",
    "Tracking error",
    percent,
    "How much returns differ from the index's, as a yearly standard deviation. Lower is closer.",
  ],
  ["tracking_difference", "Difference", signedPercent, "How far ahead of the index, or behind it, a year."],
  ["turnover", "Turnover", wholePercent, "The share of the portfolio replaced in a year."],
  ["fees", "Fees", whole, "All fees paid, with a fund's yearly fee."],
];

/** @type {Column[]} */
const GROWTH = [["final_value", "Final value", whole, "What the capital became, after fees."]];

/** @type {Column[]} */
const PRICE_GROWTH = [
  [
    "final_value",
    "Without dividends",
    whole,
    "What the capital became after fees, leaving out dividends as the index does.",
  ],
];

/** @type {Column[]} */
const SAVINGS = [
  ["paid_in", "Paid in", whole, "The capital and the deposits, less any withdrawals."],
  ["balance", "Balance", whole, "The money in the account at the end, after fees."],
];

/** @param {Report} report */
export function mainColumns({ settings }) {
  if (settings.deposit) return [...TRACKING, ...SAVINGS];
  const isWithoutDividends =
    settings.dividends === "paid" && settings.index_returns === "price" && !settings.index_yield;
  return [...TRACKING, ...(isWithoutDividends ? PRICE_GROWTH : GROWTH)];
}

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

/** @type {Column[]} */
const DIVERSITY = [
  [
    "effective_holdings",
    "Effective",
    whole,
    "How many equal holdings would be as concentrated: 1 over the sum of squared weights.",
  ],
  ["similarity", "Similarity", fine, "How alike the holdings are, from 0 to 1. Lower is more diverse."],
];

export const FULL = [...TRACKING, ...DIVERSITY, ...PAPERS];

/** @param {Column[]} columns */
const headings = (columns) => [
  "Method",
  ...columns.map(([, name, , meaning]) => html`<abbr title=${meaning}>${name}</abbr>`),
];

/** @type {(method: MethodReport) => Figures} */
const figuresOf = (method) =>
  isFund(method)
    ? { ...method.metrics, holdings: undefined, fees: method.metrics.fees + (method.expenses ?? 0) }
    : method.metrics;

/** @type {(result: Pick<import("../types.js").Result, "report" | "viewer">, label: string, columns: Column[], style?: string) => Child} */
export function comparison({ report, viewer }, label, columns, style) {
  /** @param {Figures} figures */
  const cells = (figures) => columns.map(([key, , format]) => (key in figures ? format(figures[key]) : ""));
  const [paid_in, inIndex] = viewer.savings();
  /** @param {MethodReport} method */
  const row = (method) => [
    methodName(method, report),
    ...cells({ ...figuresOf(method), paid_in, balance: method.balance.at(-1) }),
  ];
  const index = [
    html`<span class="name">${swatch("var(--ink)")}Index</span>`,
    ...cells({ ...report.index_metrics, paid_in, balance: inIndex }),
  ];
  return table(label, headings(columns), [...report.methods.map(row), index], style);
}

/** @type {(method: MethodReport, column: Column) => Child} A figure, above its interval if it has one. */
function withInterval(method, [key, , format]) {
  const { intervals } = method;
  const interval = key === "tracking_error" || key === "tracking_difference" ? intervals?.[key] : undefined;
  const figure = format(figuresOf(method)[key]);
  return html`<span>${figure}${interval && html`<small>${interval.map(format).join(" to ")}</small>`}</span>`;
}

/**
 * With the intervals, and the paper's four measures.
 * @param {Report} report
 */
export function fullComparison(report) {
  /** @param {MethodReport} method */
  const row = (method) => [methodName(method, report), ...FULL.map((column) => withInterval(method, column))];
  return table("Comparison with intervals", headings(FULL), report.methods.map(row), "comparison full");
}

/** @type {(sides: AgainstFund["sides"], report: Report) => Child} The headline method and the fund, in money. */
export function fundTable(sides, report) {
  const hasDividends = sides.some(({ dividends }) => dividends !== null);
  const isEstimate = report.findings.some(({ kind }) => kind === "fund_dividends_estimated");
  /** @param {AgainstFund["sides"][0]} side */
  function dividendsOf({ method, dividends }) {
    if (!isFund(report.methods[method])) return whole(dividends ?? 0);
    return isEstimate ? `about ${whole(dividends ?? 0)}` : "in its price";
  }
  const rows = [
    ["Paid in", ...sides.map((side) => whole(side.paid_in))],
    ...(hasDividends ? [["Dividends", ...sides.map(dividendsOf)]] : []),
    ["Fees", ...sides.map((side) => whole(side.fees))],
    ["Balance", ...sides.map((side) => html`<b>${whole(side.balance)}</b>`)],
  ];
  const names = sides.map(({ method }) => methodName(report.methods[method], report));
  return table("The stocks beside an index fund", [report.settings.currency ?? "In money", ...names], rows, "fund");
}

/** @param {Column[]} columns */
export const glossary = (columns) =>
  html`<dl class="glossary">${columns.map(([, name, , meaning]) => html`<dt>${name}</dt><dd>${meaning}</dd>`)}</dl>`;
