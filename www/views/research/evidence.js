// What the intervals and the years show: real gaps, steadiness, and the paper's claims.

import { select } from "../../address.js";
import { state } from "../../state.js";
import { choice, field } from "../../ui/controls.js";
import { fill, h, hint, section, table } from "../../ui/dom.js";
import { counted, percent, signedPercent } from "../../ui/format.js";
import { methodName, selectedMethod } from "../common.js";

/** @import {MethodReport, Report, Judgement, Verdict, Year} from "../../engine.js" */

/** @type {Record<Verdict, [label: string, tone: string]>} */
const VERDICTS = {
  holds: ["Holds", "good"],
  does_not_hold: ["Does not hold", "bad"],
  too_close: ["Too close to call", "warm"],
  not_tested: ["Not tested", "plain"],
};

/** @param {import("../../types.js").Result} result */
export function gapsSection(result) {
  const { report } = result;
  if (report.gaps.length === 0) return undefined;
  const list = h("ul", { class: "notices", id: "gaps" });

  /** @param {string} method Its place in the report. */
  function show(method) {
    const { name } = report.methods[Number(method)];
    const own = report.gaps.filter((gap) => gap.methods.includes(name));
    const items = own.map((gap) => h("li", {}, gap.message));
    fill(list, items);
  }

  /** @param {string} method */
  function choose(method) {
    select({ method });
    show(method);
  }

  /** @type {[string, string][]} */
  const options = report.methods.map(({ name }, place) => [String(place), name]);
  const chosen = String(selectedMethod(result));
  show(chosen);
  return section(
    "Is a gap real, or chance?",
    h("div", { class: "controls" }, field("Set against the others", choice("method", options, chosen, choose))),
    list,
    hint("Each pair is compared on the same resamples, at 90%. Of many pairs, about one in ten will differ by chance."),
  );
}

/** @param {Year} year */
const yearCell = ({ tracking_error, tracking_difference }) =>
  h("span", {}, percent(tracking_error), h("small", {}, signedPercent(tracking_difference)));

/** @param {Report} report */
export function yearsSection(report) {
  const { methods, rows_per_year } = report;
  const yearRow = (/** @type {Year} */ { year, rows }, /** @type {number} */ place) => [
    h("span", {}, String(year), rows < 0.93 * rows_per_year && h("small", {}, counted(rows, "row"))),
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
  const lines = figures.map((sentence) => h("small", {}, sentence));
  return h("li", {}, h("em", { class: `tag ${tone}` }, label), h("div", {}, h("strong", {}, claim), lines));
}

/** @param {Report} report */
export function scorecardSection({ scorecard }) {
  const isSimulated = Boolean(state.result?.dataset.origin.simulated);
  return section(
    `The paper's claims, on this ${isSimulated ? "simulated " : ""}data`,
    h("ul", { id: "scorecard" }, scorecard.map(scoreItem)),
    hint("The first method of each kind is tested, as it is set. “Paper's protocol” tunes them as the paper did."),
  );
}
