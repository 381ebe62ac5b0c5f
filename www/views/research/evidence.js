// What the intervals and the years show: real gaps, steadiness, and the paper's claims.

import { selectedMethod } from "../../store/state.js";
import { hint, html, notices, section, table, tag } from "../../ui/dom.js";
import { counted, percent, signedPercent } from "../../ui/format.js";
import { methodName, methodPicker } from "../common.js";

/** @import {MethodReport, Report, Judgement, Verdict, Year} from "../../engine.js" */

/** @type {Record<Verdict, [label: string, tone: string]>} */
const VERDICTS = {
  holds: ["Holds", "good"],
  does_not_hold: ["Does not hold", "bad"],
  too_close: ["Too close to call", "warm"],
  not_tested: ["Not tested", "plain"],
};

/** @type {import("../common.js").View} */
export function gapsSection(state, result) {
  const { gaps, methods } = result.report;
  if (gaps.length === 0) return undefined;
  const { name } = methods[selectedMethod(state, result)];
  const sentences = gaps.filter((gap) => gap.methods.includes(name)).map((gap) => gap.message);
  return section(
    "Is a gap real, or chance?",
    html`<div class="controls">${methodPicker(state, result, "Set against the others")}</div>`,
    notices(sentences, "gaps"),
    hint("Each pair is compared on the same resamples, at 90%. Of many pairs, about one in ten will differ by chance."),
  );
}

/** @param {Year} year */
const yearCell = ({ tracking_error, tracking_difference }) =>
  html`<span>${percent(tracking_error)}<small>${signedPercent(tracking_difference)}</small></span>`;

/** @param {Report} report */
export function yearsSection(report) {
  const { methods, rows_per_year } = report;
  const yearRow = (/** @type {Year} */ { year, rows }, /** @type {number} */ place) => [
    html`<span>${year}${rows < 0.93 * rows_per_year && html`<small>${counted(rows, "row")}</small>`}</span>`,
    ...methods.map((/** @type {MethodReport} */ method) => yearCell(method.years[place])),
  ];
  const headings = ["Year", ...methods.map((method) => methodName(method, report))];
  return section(
    "Year by year",
    table("Tracking error and difference by year", headings, methods[0].years.map(yearRow), "years"),
    hint("The tracking error, and below it how far ahead of the index or behind it the year ended."),
  );
}

/** @param {Judgement} score */
function scoreItem({ claim, verdict, figures }) {
  const [label, tone] = VERDICTS[verdict];
  const lines = figures.map((sentence) => html`<small>${sentence}</small>`);
  return html`<li>${tag(label, tone)}<div><strong>${claim}</strong>${lines}</div></li>`;
}

/** @type {import("../common.js").View} The fair test, once it has run, settles the claims that it can. */
export function scorecardSection({ fairTest }, result) {
  const { report, dataset } = result;
  const ofFairTest = fairTest?.result === result ? fairTest.report.scorecard : [];
  const judgements = report.scorecard.map((own, k) =>
    (ofFairTest[k]?.verdict ?? "not_tested") === "not_tested" ? own : ofFairTest[k],
  );
  return section(
    `The paper's claims, on this ${dataset.origin.simulated ? "simulated " : ""}data`,
    html`<ul id="scorecard">${judgements.map(scoreItem)}</ul>`,
    hint("The first method of each kind is tested, as it is set. “Paper's protocol” tunes them as the paper did."),
  );
}
