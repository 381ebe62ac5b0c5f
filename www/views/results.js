// The first screen: the answer in one sentence, the ways on from it, one chart, and the comparison.

import { go } from "../address.js";
import { fold, h } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { counted, roughPercent } from "../ui/format.js";
import { provenance } from "./common.js";
import { MAIN, comparison, glossary } from "./comparison.js";
import { alerts, notes } from "./findings.js";
import { frontierSection } from "./frontier.js";

/** @import {Report} from "../engine.js" */
/** @import {Result} from "../types.js" */

const TASKS = [
  ["buy", "Buy a portfolio", "Orders for your cash"],
  ["lesson", "Learn the method", "Six steps, on this data"],
  ["research", "Study it", "Periods, variants, intervals"],
];

/** @param {Result} result */
function sentence({ report: { methods, index_name, dates }, headlineMethod }) {
  const { name, metrics } = methods[headlineMethod];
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

/** @param {string[]} task */
function taskButton([view, title, about]) {
  const attributes = { type: "button", id: `task-${view}`, onclick: () => go({ view }) };
  return h("button", attributes, h("strong", {}, title), h("small", {}, about));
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
  const caption = "All methods against the index";
  return [
    sentence(result),
    provenance(dataset),
    alerts(report),
    h("nav", { class: "tasks", "aria-label": "What next" }, TASKS.map(taskButton)),
    figure(viewer.picture({ kind: "overlay" }), { id: "overlay", height: 400, caption }),
    comparison(report, "Comparison of the methods", MAIN),
    fold("meanings", "What the columns mean", glossary(MAIN)),
    notes(report),
    balanceFigure(result),
    frontierSection(result),
  ];
}
