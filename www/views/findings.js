// Findings and failures: warnings where they are seen, and notes folded away.

import { Picture } from "../../fewfolio.js";
import { explain, offers } from "../remedies.js";
import { button, fold, h } from "../ui/dom.js";
import { thumbnail } from "../ui/figure.js";
import { counted } from "../ui/format.js";
import { json } from "../work/json.js";

/** @import {Failure, Finding, Report} from "../engine.js" */
/** @import {Problem} from "../types.js" */
/** @import {Child} from "../ui/dom.js" */

/** So many warnings stand beside the answer. The others wait in a fold. */
const SHOWN = 2;

/**
 * @param {"error" | "warning" | "note"} tone
 * @param {Problem} advice
 * @param {Child} [chart]
 * @param {string} [lead]
 */
function card(tone, advice, chart, lead) {
  const buttons = Object.entries(offers(advice).actions).map(([label, action]) => button(label, action));
  const words = h("p", {}, lead && h("b", {}, lead, " "), explain(advice));
  const choices = buttons.length > 0 && h("div", { class: "row" }, buttons);
  return h("div", { class: `alert ${tone}` }, h("div", {}, words, choices), chart);
}

/**
 * @param {Finding} finding
 * @param {string} id
 */
function findingCard({ severity, message, cause, remedies, excerpt }, id) {
  const chart = excerpt && thumbnail(Picture.of_excerpt(json(excerpt)), id, 72 + 40 * excerpt.lines.length);
  const lead = severity === "warning" ? "Warning." : undefined;
  return card(severity, { message, cause: cause ?? undefined, remedies }, chart, lead);
}

/** @param {Failure} failure */
const failureCard = (failure) => card("error", failure, undefined, "Failed.");

/** @param {Finding} finding */
const needsCard = ({ severity, remedies }) =>
  severity === "warning" || remedies.some((remedy) => remedy.action === "apply");

/**
 * @param {Finding[]} findings
 * @param {string} id Tells their charts from others on the page.
 */
export function findingList(findings, id) {
  const cards = findings.filter(needsCard).map((finding, k) => findingCard(finding, `${id}-${k + 1}`));
  const items = findings.filter((finding) => !needsCard(finding)).map((finding) => h("li", {}, explain(finding)));
  const list = items.length > 0 && h("ul", { class: "notices" }, items);
  // A note with a choice is still a note, so it follows the plain ones.
  const warnings = findings.filter((finding) => finding.severity === "warning").length;
  return h("div", { class: "alerts" }, cards.slice(0, warnings), list, cards.slice(warnings));
}

/**
 * What must be read with the answer, the most serious first.
 * @param {Report} report
 */
export function alerts({ failures, findings }) {
  const warnings = findings.filter((finding) => finding.severity === "warning");
  const shown = warnings.slice(0, SHOWN).map((finding, k) => findingCard(finding, `warning-${k + 1}`));
  const rest = warnings.slice(SHOWN);
  const more =
    rest.length > 0 && fold("more-warnings", counted(rest.length, "more warning"), findingList(rest, "more"));
  return h("div", { id: "warnings", class: "alerts" }, failures.map(failureCard), shown, more);
}

/** @param {Report} report */
export function notes({ findings }) {
  // Simulated data has its own label, above the table.
  const listed = findings.filter(({ severity, kind }) => severity === "note" && kind !== "simulated");
  const title = `${counted(listed.length, "note")} on the data and the run`;
  return listed.length > 0 && fold("notes", title, findingList(listed, "note"));
}
