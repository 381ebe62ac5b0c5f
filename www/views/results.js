// The answer in one sentence, the comparison table, and the paper's figures.

import { complain } from "../study.js";
import { busy } from "../ui/busy.js";
import { button, fill, fold, h, hint, list, section, table } from "../ui/dom.js";
import { figure, swatch } from "../ui/figure.js";
import { counted, decimal, fine, percent, roughPercent, signedPercent, whole, wholePercent } from "../ui/format.js";
import { cancel, frontier } from "../work/pool.js";
import { headlineMethod, methodName, provenance } from "./common.js";

/** @import {Report, Result} from "../types.js" */
/** @typedef {[key: string, heading: string, format: import("../ui/format.js").Format, meaning: string]} Column */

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
  ["final_value", "Final value", whole, "What the capital became, after fees."],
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

/** Compact's metrics at several limits. @type {WeakMap<Result, object[]>} */
const frontiers = new WeakMap();

/** @param {Report} report */
function sentence({ methods, index_name, dates }) {
  const { name, metrics } = methods[headlineMethod(methods)];
  const [stocks, difference] = [
    h("b", {}, counted(metrics.holdings, "stock")),
    roughPercent(Math.abs(metrics.tracking_difference)),
  ];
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
  const rows = report.methods.map((method) => [
    methodName(method),
    ...columns.map(([key, , format]) => format(method.metrics[key])),
  ]);
  const index = [
    h("span", { class: "name" }, swatch("var(--ink)"), "Index"),
    ...columns.map(([key, , format]) => (key in report.index_metrics ? format(report.index_metrics[key]) : "")),
  ];
  return table(label, ["Method", ...headings], [...rows, index], columns === MAIN ? "comparison" : "");
}

/** @param {Result} result */
function frontierSection(result) {
  const slot = h("div");
  const show = () => {
    const metrics = frontiers.get(result);
    const picture = metrics && result.viewer.frontier(JSON.stringify(metrics));
    fill(
      slot,
      figure(picture, { id: "frontier", height: 560, caption: "Compact at each limit, beside the paper's methods" }) ??
        button("Compare numbers of stocks", draw, { id: "draw-frontier", class: "primary" }),
    );
  };
  const draw = async () => {
    const { eligible } = result.report.methods[0].rebalances[0];
    const limits = (eligible > 60 ? [5, 10, 20, 30, 40, 60, 90, 140] : [1, 2, 3, 5, 8, 12, 16, 24, 36]).filter(
      (limit) => limit <= eligible,
    );
    const task = busy("Backtesting each number of stocks", cancel);
    await frontier(result, limits, task.progress).then((metrics) => frontiers.set(result, metrics), complain);
    task.end();
    show();
  };
  show();
  return section("How many stocks are enough?", hint("More stocks track more closely, and cost more in fees."), slot);
}

/** @param {Result} result */
export function resultsView(result) {
  const { report, viewer, dataset } = result;
  const notices = report.notices.slice(dataset.origin.simulated ? 1 : 0);
  const meanings = [...MAIN, ...RISK].flatMap(([, heading, , meaning]) => [h("dt", {}, heading), h("dd", {}, meaning)]);
  const papers = report.methods.map(({ name }, method) =>
    figure(viewer.picture({ kind: "paper", method }), { id: `paper-${method + 1}`, height: 330, caption: name }),
  );
  const notes =
    notices.length > 0 && fold("notes", `${counted(notices.length, "note")} on the data and the run`, list(notices));
  if (notes && !dataset.source.example) notes.open = true;
  return [
    sentence(report),
    provenance(dataset),
    comparison(report, "Comparison of the methods", MAIN),
    fold("risk", "Return, risk and concentration", comparison(report, "Return, risk and concentration", RISK)),
    fold("meanings", "What the columns mean", h("dl", { class: "glossary" }, meanings)),
    notes,
    figure(viewer.picture({ kind: "overlay" }), {
      id: "overlay",
      height: 460,
      caption: "All methods against the index",
    }),
    frontierSection(result),
    section("Each method, as the paper draws it", h("div", { class: "grid" }, papers)),
  ];
}
