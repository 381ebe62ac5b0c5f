// The answer in one sentence, the comparison table, and the paper's figures.

import { fold, h, section, swatch, table } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { counted, decimal, fine, percent, roughPercent, signedPercent, whole, wholePercent } from "../ui/format.js";
import { headlineMethod, methodName, provenance } from "./common.js";
import { alerts, notes } from "./findings.js";
import { frontierSection } from "./frontier.js";

/** @import {Metrics, Report} from "../engine.js" */
/** @import {Result} from "../types.js" */
/** @import {Format} from "../ui/format.js" */
/** @typedef {[key: keyof Metrics, heading: string, format: Format, meaning: string]} Column */

/** @type {Column[]} */
const MAIN = [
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
const RISK = [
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

/** @param {Report} report */
function sentence({ methods, index_name, dates }) {
  const { name, metrics } = methods[headlineMethod(methods)];
  const stocks = h("b", {}, counted(metrics.holdings, "stock"));
  const difference = roughPercent(Math.abs(metrics.tracking_difference));
  const span =
    dates[0].length === 10
      ? `From ${dates[0].slice(0, 4)} to ${dates.at(-1)?.slice(0, 4)}`
      : `Over ${counted(dates.length, "row")}`;
  const pace = `${difference} a year ${metrics.tracking_difference < 0 ? "behind" : "ahead"}`;
  const index = index_name.replace(/^(Simulated|Equal-weight|index$)/, (word) => `the ${word.toLowerCase()}`);
  return h(
    "p",
    { class: "answer" },
    `${span}, ${name} followed ${index} with `,
    stocks,
    " and a tracking error of ",
    h("b", {}, `${roughPercent(metrics.tracking_error)} a year`),
    `, ending ${pace} after fees.`,
  );
}

/**
 * @param {Report} report
 * @param {string} label
 * @param {Column[]} columns
 */
function comparison(report, label, columns) {
  const headings = columns.map(([, heading, , meaning]) => h("abbr", { title: meaning }, heading));
  /** @param {Partial<Metrics>} metrics */
  const cells = (metrics) => columns.map(([key, , format]) => format(metrics[key]));
  const rows = report.methods.map((method) => [methodName(method), ...cells(method.metrics)]);
  const indexCells = cells(report.index_metrics);
  for (const [k, [key]] of columns.entries()) if (!(key in report.index_metrics)) indexCells[k] = "";
  const index = [h("span", { class: "name" }, swatch("var(--ink)"), "Index"), ...indexCells];
  return table(label, ["Method", ...headings], [...rows, index], columns === MAIN ? "comparison" : "");
}

/** @param {Result} result */
function balanceFigure({ report, viewer }) {
  const { deposit } = report.settings;
  if (!deposit) return undefined;
  const caption = `Balance, against the same ${deposit > 0 ? "deposits" : "withdrawals"} in the index`;
  return figure(viewer.picture({ kind: "balance" }), { id: "balance", height: 340, caption });
}

/** @param {Result} result */
export function resultsView(result) {
  const { report, viewer, dataset } = result;
  const meanings = [...MAIN, ...RISK].flatMap(([, heading, , meaning]) => [h("dt", {}, heading), h("dd", {}, meaning)]);
  const papers = report.methods.map(({ name }, method) =>
    figure(viewer.picture({ kind: "paper", method }), { id: `paper-${method + 1}`, height: 330, caption: name }),
  );
  return [
    sentence(report),
    provenance(dataset),
    alerts(report),
    comparison(report, "Comparison of the methods", MAIN),
    fold("risk", "Return, risk and concentration", comparison(report, "Return, risk and concentration", RISK)),
    fold("meanings", "What the columns mean", h("dl", { class: "glossary" }, meanings)),
    notes(report),
    figure(viewer.picture({ kind: "overlay" }), {
      id: "overlay",
      height: 460,
      caption: "All methods against the index",
    }),
    balanceFigure(result),
    frontierSection(result),
    section("Each method, as the paper draws it", h("div", { class: "grid" }, papers)),
  ];
}
