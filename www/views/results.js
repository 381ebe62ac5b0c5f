// The first screen: the answer in one sentence, the ways on from it, one chart, and the comparison.

import { act } from "../app.js";
import { isFund } from "../store/state.js";
import { button, fold, guarded, hint, html, link, section } from "../ui/dom.js";
import { figure, ofReport } from "../ui/figure.js";
import { counted, roughPercent } from "../ui/format.js";
import { afterTaxSection } from "./after-tax.js";
import { provenance } from "./common.js";
import { comparison, fundTable, glossary, mainColumns } from "./comparison.js";
import { alerts, notes, remediesForCaveats } from "./findings.js";

/** @import {Result} from "../types.js" */
/** @import {View} from "./common.js" */

const TASKS = [
  ["buy", "Buy a portfolio", "Orders for your cash"],
  ["lesson", "Learn the method", "Step by step, on this data"],
  ["research", "Study it", "Periods, variants, intervals"],
];

/** @param {string[]} dates */
function spanOf(dates) {
  if (dates[0].length !== 10) return `Over ${counted(dates.length, "row")}`;
  const [first, last] = [dates[0], dates[dates.length - 1]].map((date) => date.slice(0, 4));
  return first === last ? `In ${first}` : `From ${first} to ${last}`;
}

/** @param {Result} result */
function sentence({ report: { methods, index_name, dates }, headlineMethod, viewer }) {
  const { name, metrics } = methods[headlineMethod];
  const stocks = html`<b>${isFund(methods[headlineMethod]) ? "one holding" : counted(metrics.holdings, "stock")}</b>`;
  const difference = roughPercent(Math.abs(metrics.tracking_difference));
  const span = spanOf(dates);
  const pace = `${difference} a year ${metrics.tracking_difference < 0 ? "behind" : "ahead"}`;
  const index = index_name.replace(/^(Simulated|Equal-weight|index$)/, (word) => `the ${word.toLowerCase()}`);
  const error = html`<b>${roughPercent(metrics.tracking_error)} a year</b>`;
  const caveat = viewer.caveat();
  const ending = caveat ? `. Its lead or lag means little, since ${caveat}` : `, ending ${pace} after fees`;
  return html`
    <p class="answer">${span}, ${name} followed ${index} with ${stocks} and a tracking error of ${error}${ending}.</p>`;
}

/** @param {import("../engine.js").Report} report The paper never ran its methods so. */
function untuned({ methods }) {
  if (!methods.some(({ kind, tunings }) => kind === "cluster" && !tunings)) return undefined;
  return hint(
    "Cluster is not tuned here, as it is in the paper. ",
    link("Tune the paper's methods", () => act.change("tune_papers"), { id: "tune-papers" }),
  );
}

/** @param {string[]} task */
const taskButton = ([view, title, about]) =>
  button(html`<strong>${title}</strong><small>${about}</small>`, () => act.go({ view }), { id: `task-${view}` });

/** @param {Result} result */
function balanceFigure(result) {
  const { deposit } = result.report.settings;
  if (!deposit) return undefined;
  const caption = `Balance, against the same ${deposit > 0 ? "deposits" : "withdrawals"} in the index`;
  return figure(ofReport(result, { kind: "balance" }), { id: "balance", height: 340, caption });
}

/** @param {Result} result */
function fundSection({ viewer, report }) {
  const against = viewer.against_fund();
  if (!against) return undefined;
  return section(
    "Should I just buy the fund?",
    html`<p id="against-fund">${against.summary}</p>`,
    fundTable(against.sides, report),
  );
}

/** @type {View} Compact at several limits, run on request. */
function frontier({ sweep }, result) {
  const outcomes = sweep?.parts?.backtests.map(([outcome]) => outcome) ?? [];
  const drawing = { make: () => result.viewer.frontier(outcomes), from: [sweep] };
  const content =
    sweep?.result === result
      ? figure(drawing, { id: "frontier", height: 560, caption: "Compact at each limit, beside the paper's methods" })
      : guarded("Compare numbers of stocks", act.sweepHoldings, { id: "draw-frontier", class: "primary" });
  return section(
    "How many stocks are enough?",
    hint("More stocks track more closely, and cost more in fees."),
    content,
  );
}

/** @type {View} */
export function resultsView(state, result) {
  const { report, dataset } = result;
  return [
    sentence(result),
    remediesForCaveats(state, report),
    provenance(dataset),
    alerts(state, report),
    html`<nav class="tasks" aria-label="What next">${TASKS.map(taskButton)}</nav>`,
    figure(ofReport(result, { kind: "overlay" }), {
      id: "overlay",
      height: 400,
      caption: "All methods against the index",
    }),
    comparison(result, "Comparison of the methods", mainColumns(report), "comparison"),
    untuned(report),
    fold("meanings", "What the columns mean", glossary(mainColumns(report))),
    notes(state, report),
    afterTaxSection(state, result) ?? fundSection(result),
    balanceFigure(result),
    frontier(state, result),
  ];
}
