// How it works: the pipeline, step by step, on the data that is loaded.

import { go } from "../../address.js";
import { state } from "../../state.js";
import { button, h, hint } from "../../ui/dom.js";
import { provenance } from "../common.js";
import { request } from "./choices.js";
import { HANDOUT, handout, printHandout } from "./handout.js";
import { present, stopPresenting } from "./presenting.js";
import { sharingButtons } from "./sharing.js";
import { STEPS, currentStep, explanation } from "./steps.js";
import { workings } from "./workings.js";

/** @import {Result} from "../../types.js" */
/** @import {Step} from "./steps.js" */

/**
 * @param {string} label
 * @param {Step} step
 * @param {Record<string, unknown>} attributes
 */
const stepButton = (label, step, attributes) =>
  button(label, () => go({ ...state.place, view: "lesson", step: step.key }), attributes);

/** @param {Step | undefined} step */
function stepTabs(step) {
  const tabs = STEPS.map((each, k) =>
    stepButton(`${k + 1}. ${each.tab}`, each, { id: `step-${each.key}`, "aria-current": each === step && "step" }),
  );
  return h("nav", { class: "steps", "aria-label": "Steps" }, tabs);
}

/**
 * One step to a screen.
 * @param {Result} result
 * @param {Step} step
 */
function slide(result, step) {
  const { controls, finding, slot } = workings(result, step);
  const [title, lead, formula] = explanation(step);
  const isSimulated = result.dataset.origin.simulated && h("em", { class: "tag warm" }, "Simulated data");
  const leave = button("Exit", stopPresenting, { id: "stop-presenting", title: "Escape" });
  return [
    h("div", { class: "words" }, title, lead, finding),
    h("div", { class: "board" }, formula, slot, controls),
    h("footer", {}, stepTabs(step), isSimulated, h("small", {}, "← →"), leave),
  ];
}

/** @param {Result} result */
export function lessonView(result) {
  if (state.place.step === HANDOUT) return [stepTabs(undefined), ...handout(result)];
  const step = currentStep();
  if (state.place.present) return slide(result, step);
  const following = STEPS.at(STEPS.indexOf(step) + 1);
  const next = following && stepButton(`Next: ${following.tab}`, following, { id: "next-step", class: "primary" });
  const tools = [
    button("Present", present, { id: "present" }),
    button("Print handout", printHandout, { id: "print-handout" }),
    ...sharingButtons(result),
  ];
  const { controls, finding, slot } = workings(result, step);
  const when = following ? `This is the first rebalance, on ${request(result).date}. ` : "";
  return [
    stepTabs(step),
    ...explanation(step),
    controls,
    finding,
    slot,
    h("div", { class: "row" }, next, ...(state.place.embed ? [] : tools)),
    hint(`${when}K, λ1 and λ2 carry through to the backtest step, and change your study only when you apply them.`),
    provenance(result.dataset),
  ];
}
