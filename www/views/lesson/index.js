// How it works: the pipeline, step by step, on the data that is loaded. On a page, a projector or paper.

import { h } from "preact";
import { act, getState } from "../../app.js";
import { linkTo } from "../../browser/address.js";
import { enclosingFragment, studyOf } from "../../store/links.js";
import { currentResult, without } from "../../store/state.js";
import { copier } from "../../ui/clipboard.js";
import { button, guarded, hint, html, row, tag } from "../../ui/dom.js";
import { brief } from "../../ui/format.js";
import { problemOf } from "../../work/failures.js";
import { ask } from "../../work/pool.js";
import { linkCopier, provenance } from "../common.js";
import { request } from "./choices.js";
import { PAPER, STEPS, currentStep, explanation } from "./steps.js";
import { useWorkings } from "./workings.js";

/** @import {Place} from "../../browser/address.js" */
/** @import {Result} from "../../types.js" */
/** @import {Attributes, Child} from "../../ui/dom.js" */
/** @import {View} from "../common.js" */
/** @import {Step} from "./steps.js" */
/** @typedef {{state: import("../../store/state.js").State, result: Result, step: Step}} Props */

/** The step, in a link, that shows the whole lesson on one page. */
const HANDOUT = "handout";

/** @type {(place: Place, label: string, step: Step, attributes: Attributes) => Child} */
const stepButton = (place, label, step, attributes) =>
  button(label, () => act.go({ ...place, view: "lesson", step: step.key }), attributes);

/** @type {(place: Place, step?: Step) => Child} */
function stepTabs(place, step) {
  const tabs = STEPS.map((each, k) =>
    stepButton(place, `${k + 1}. ${each.tab}`, each, {
      id: `step-${each.key}`,
      "aria-current": each === step ? "step" : undefined,
    }),
  );
  return html`<nav class="steps" aria-label="Steps">${tabs}</nav>`;
}

/**
 * The code that embeds a step in another page. Students have no files, so data that has no address goes inside.
 * @type {(place: Place, result: Result) => Promise<string | undefined>}
 */
async function embedCode(place, result) {
  const lacksData = studyOf(result).data.files?.urls.length === 0 && !result.link.holdsData;
  try {
    const fragment = lacksData ? await enclosingFragment(ask, result, {}) : result.link.fragment;
    const message = "This embed code holds the data. Anyone who sees your page has the prices.";
    if (lacksData || result.link.holdsData) act.say("link", { tone: "note", message });
    const src = linkTo(fragment, { ...place, embed: "1" })
      .replaceAll("&", "&amp;")
      .replaceAll('"', "%22");
    return `<iframe src="${src}" title="Fewfolio lesson" width="100%" height="860" frameborder="0"></iframe>`;
  } catch (error) {
    const advice = "Or put the files on the web, and give their addresses in the Share view.";
    return void act.say("link", { tone: "error", message: `${problemOf(error).message} ${advice}` });
  }
}

/** @param {Props} props */
function OneStep({ state, result, step }) {
  const { place } = state;
  const { controls, stage, ...worked } = useWorkings(state, result, step, place.embed ? 340 : 420);
  const finding = html`<p class="finding" id="finding" role="status">${worked.finding}</p>`;
  const [title, lead, formula] = explanation(step);
  if (place.present) {
    const leave = button("Exit", () => act.go(without(place, "present")), { id: "stop-presenting", title: "Escape" });
    return html`
      <div class="words">${title}${lead}${finding}</div>
      <div class="board">${formula}${stage}${controls}</div>
      <footer>${stepTabs(place, step)}${result.dataset.origin.simulated && tag("Simulated data", "warm")}<small>← →</small>${leave}</footer>`;
  }
  const following = STEPS.at(STEPS.indexOf(step) + 1);
  const next =
    following && stepButton(place, `Next: ${following.tab}`, following, { id: "next-step", class: "primary" });
  const tools = [
    button("Present", () => act.go({ ...place, step: step.key, present: "1" }), { id: "present" }),
    guarded("Print handout", printHandout, { id: "print-handout" }),
    linkCopier(state, "Copy link to this step", "copy-step"),
    copier({ label: "Copy embed code", id: "copy-embed", textOf: () => embedCode(place, result) }),
  ];
  const when =
    Object.keys(step.charts).length > 0 ? `This is the first rebalance, on ${request(place, result).date}. ` : "";
  return html`
    ${stepTabs(place, step)}${title}${lead}${formula}${controls}${finding}${stage}${row(next, !place.embed && tools)}
    ${hint(`${when}K, λ1 and λ2 carry through to the backtest step, and change your study only when you apply them.`)}
    ${provenance(result.dataset)}`;
}

/** @param {Props} props */
function HandoutStep({ state, result, step }) {
  const { finding, stage } = useWorkings(
    state,
    result,
    step,
    step.key === "returns" || step.key === "diversity" ? 440 : 270,
  );
  const texts = explanation({ ...step, title: `${STEPS.indexOf(step) + 1}. ${step.title}` });
  return html`<section class="handout">${texts}<p class="finding">${finding}</p>${stage}</section>`;
}

/** @type {View} */
function handout(state, result) {
  const { date, clusters, lambda1, lambda2 } = request(state.place, result);
  const { index_name, fingerprint } = result.report;
  const values = `K ${clusters ? `= ${clusters}` : "from the eigengap"}, λ1 = ${brief(lambda1)} and λ2 = ${brief(lambda2)}`;
  return html`
    ${stepTabs(state.place)}
    <div class="heading"><h2 class="title">Tracking an index with clusters</h2>${guarded("Print", printHandout, { class: "primary" })}</div>
    ${hint(`${index_name} on ${date}, with ${values}. The study's fingerprint is ${fingerprint}. The method is that of ${PAPER}.`)}
    ${provenance(result.dataset)}${STEPS.map((step) => h(HandoutStep, { state, result, step }))}`;
}

/** Prints once every step has been worked out, and the browser has laid out and drawn its charts. */
export async function printHandout() {
  const { place } = getState();
  if (place.step !== HANDOUT) act.go({ ...without(place, "present"), step: HANDOUT });
  const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  do await nextFrame();
  while (document.querySelector(".handout [aria-busy=true]"));
  await nextFrame();
  if (getState().place.step === HANDOUT && currentResult(getState())) print();
}

/** @type {View} */
export const lessonView = (state, result) =>
  state.place.step === HANDOUT ? handout(state, result) : h(OneStep, { state, result, step: currentStep(state.place) });
