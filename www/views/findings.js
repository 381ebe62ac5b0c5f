// Findings and failures: warnings where they are seen, and notes folded away.

import { Picture } from "../../fewfolio.js";
import { fold, guarded, html, notices, row } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { counted } from "../ui/format.js";
import { json } from "../work/json.js";
import { explain, offers } from "./remedies.js";

/** @import {Finding, Report} from "../engine.js" */
/** @import {State} from "../store/state.js" */
/** @import {Child} from "../ui/dom.js" */

/** So many warnings stand beside the answer. The others wait in a fold. */
const SHOWN = 2;

/** @type {(state: State, tone: string, advice: import("./remedies.js").Advice, lead?: string, chart?: Child) => Child} */
function card(state, tone, advice, lead, chart) {
  const buttons = Object.entries(offers(state, advice)).map(([label, apply]) => guarded(label, apply));
  return html`
    <div class="alert ${tone}">
      <div><p>${lead && html`<b>${lead} </b>`}${explain(state, advice)}</p>${buttons.length > 0 && row(buttons)}</div>
      ${chart}
    </div>`;
}

/** @param {Finding} finding */
const isWarning = ({ severity }) => severity === "warning";

/** @type {(state: State, finding: Finding, id: string) => Child} */
function findingCard(state, finding, id) {
  const { excerpt } = finding;
  const drawing = excerpt && { make: () => Picture.of_excerpt(json(excerpt)), from: [excerpt] };
  const chart = drawing && figure(drawing, { id, height: 72 + 40 * excerpt.lines.length });
  return card(state, finding.severity, finding, isWarning(finding) ? "Warning." : undefined, chart);
}

/**
 * `id` tells their charts from others on the page. A note with a choice is still a note, so it follows the plain ones.
 * @type {(state: State, findings: Finding[], id: string) => Child}
 */
export function findingList(state, findings, id) {
  const needsCard = (/** @type {Finding} */ one) =>
    isWarning(one) || one.remedies.some(({ action }) => action === "apply");
  const cards = findings.filter(needsCard).map((finding, k) => findingCard(state, finding, `${id}-${k + 1}`));
  const plain = findings.filter((finding) => !needsCard(finding)).map((finding) => explain(state, finding));
  const warnings = findings.filter(isWarning).length;
  return html`<div class="alerts">${cards.slice(0, warnings)}${notices(plain)}${cards.slice(warnings)}</div>`;
}

/**
 * What must be read with the answer, the most serious first.
 * @type {(state: State, report: Pick<Report, "failures" | "findings">) => Child}
 */
export function alerts(state, { failures, findings }) {
  const warnings = findings.filter(isWarning);
  const rest = warnings.slice(SHOWN);
  return html`
    <div id="warnings" class="alerts">
      ${failures.map((failure) => card(state, "error", failure, "Failed."))}
      ${warnings.slice(0, SHOWN).map((finding, k) => findingCard(state, finding, `warning-${k + 1}`))}
      ${rest.length > 0 && fold("more-warnings", counted(rest.length, "more warning"), findingList(state, rest, "more"))}
    </div>`;
}

/**
 * The headline gives their causes, so only the ways out are left to say. A warning has its own card.
 * @type {(state: State, report: Report) => Child}
 */
export function remediesForCaveats(state, { findings }) {
  const caveats = findings.filter((finding) => finding.caveat && !isWarning(finding));
  if (caveats.length === 0) return undefined;
  const buttons = caveats.flatMap((finding) => Object.entries(offers(state, finding)));
  const advice = caveats.flatMap(({ remedies }) =>
    remedies.flatMap((one) => (one.action === "other" ? [one.advice] : [])),
  );
  return html`
    <div class="row" id="caveats">
      ${buttons.map(([label, apply]) => guarded(label, apply))}
      ${advice.length > 0 && html`<small>For a fair comparison, ${advice.join(", and ")}.</small>`}
    </div>`;
}

/** @type {(state: State, report: Report) => Child} */
export function notes(state, { findings }) {
  // Simulated data has its own label, above the table.
  const listed = findings.filter((finding) => !isWarning(finding) && finding.kind !== "simulated");
  const title = `${counted(listed.length, "note")} on the data and the run`;
  return listed.length > 0 && fold("notes", title, findingList(state, listed, "note"));
}
