// Errors and findings come with their remedies as data. Here they become labels and buttons.

import { go } from "./address.js";
import { controlFor } from "./panel/fields.js";
import { FIELD, OVERRIDES } from "./panel/overrides.js";
import { state } from "./state.js";
import { change, draftMethods } from "./study.js";
import { choice, field } from "./ui/controls.js";
import { button, reveal } from "./ui/dom.js";
import { capitalised } from "./ui/format.js";
import { indexPicker } from "./ui/index-picker.js";

/** @import {Remedy} from "./engine.js" */
/** @import {Problem} from "./types.js" */
/** @import {Child} from "./ui/dom.js" */
/** @typedef {Pick<Problem, "message" | "key" | "method" | "subject" | "remedies"> & {cause?: string | null}} Advice */

/** @param {Advice} advice */
const kindConcerned = ({ method }) => (typeof method === "number" ? draftMethods()[method]?.kind : undefined);

/**
 * The panel's controls are those of the first method of each kind.
 * @param {Advice} advice
 */
const isVariant = (advice) =>
  draftMethods().findIndex((method) => method?.kind === kindConcerned(advice)) !== advice.method;

/**
 * @param {Advice} advice
 * @param {string} key
 */
function revealVariant({ method }, key) {
  if (state.place.view !== "research") go({ view: "research" });
  reveal(`variant-${method}-${key}`);
}

/**
 * A setting's label, which leads to its control. A setting that has no control keeps its key.
 * @param {string} key
 * @param {Advice} advice
 * @returns {Child}
 */
function named(key, advice) {
  const control = controlFor(key, kindConcerned(advice));
  if (!control) return `“${key}”`;
  if (control.kind && isVariant(advice))
    return button(control.name, () => revealVariant(advice, key), { class: "link" });
  return button(control.name, () => reveal(control.id), { class: "link" });
}

/**
 * @param {Remedy} remedy
 * @param {Advice} advice
 * @returns {[string, ...Child[]]}
 */
function worded(remedy, advice) {
  switch (remedy.action) {
    case "raise":
      return ["raise ", named(remedy.key, advice), remedy.to !== null && ` to ${remedy.to}`];
    case "lower":
      return ["lower ", named(remedy.key, advice)];
    case "shorten":
      return ["take stocks off ", named(remedy.key, advice)];
    case "override":
      return ["set ", named(remedy.key, advice), " if it is not"];
    case "set":
      return [`use ${remedy.meaning}`];
    case "apply":
      return [remedy.deed];
    case "choose":
      return [`choose ${remedy.what}`];
    case "other":
      return [remedy.advice];
  }
}

/**
 * One sentence that offers the remedies.
 * @param {Remedy[]} remedies
 * @param {Advice} advice
 */
function sentence(remedies, advice) {
  /** @type {Child[]} */
  const parts = [];
  for (const [place, remedy] of remedies.entries()) {
    const [lead, ...rest] = worded(remedy, advice);
    if (place === 0) parts.push(" ", capitalised(lead));
    else parts.push(place === remedies.length - 1 ? ", or " : ", ", lead);
    parts.push(...rest);
  }
  return [...parts, "."];
}

/**
 * An error or a finding in the page's words: the setting at fault, the cause, and what to do.
 * @param {Advice} advice
 * @returns {Child[]}
 */
export function explain(advice) {
  const { message, cause, key, remedies = [] } = advice;
  if (!cause) return [message];
  /** @type {Child[]} */
  const parts = [];
  if (key) {
    const hasControl = controlFor(key, kindConcerned(advice));
    parts.push("Check ", hasControl ? named(key, advice) : `“${advice.subject}”`, ": ");
  }
  parts.push(cause);
  const buttonsSayItAll = remedies.every(({ action }) => action === "set" || action === "apply");
  return buttonsSayItAll ? parts : [...parts, ...sentence(remedies, advice)];
}

/**
 * Gives a setting a value, and runs the study again.
 * @param {string} key
 * @param {unknown} value
 * @param {Problem} problem
 */
function apply(key, value, { kind, subject, method }) {
  const file = kind === "file" || kind === "dates" ? subject : undefined;
  void change({ remedy: { key, value, method: method ?? undefined, file } });
}

/**
 * @param {Extract<Remedy, {action: "choose"}>} remedy
 * @param {Problem} problem
 */
function pickerFor({ key, options, what }, problem) {
  if (key === "index") return indexPicker("pick-index", options, "");
  const override = [...OVERRIDES, FIELD].find((known) => key === `input.${known.key}`);
  const labels = new Map(Object.entries(override?.options ?? {}));
  const choosable = [...new Set(options)].filter(Boolean);
  /** @type {[string, string][]} */
  const entries = choosable.map((option) => [option, labels.get(option) ?? option]);
  const menu = choice("pick", [["", "Choose…"], ...entries], "", (value) => apply(key, value, problem));
  return field(override?.label ?? capitalised(what), menu);
}

/**
 * Controls for the remedies that need no more than a click.
 * @param {Problem} problem
 * @returns {{actions: Record<string, () => void>, picker?: Node}}
 */
export function offers(problem) {
  const { remedies = [] } = problem;
  const choosing = remedies.find((remedy) => remedy.action === "choose");
  /** @type {Record<string, () => void>} */
  const actions = {};
  for (const remedy of remedies) {
    if (remedy.action === "set" && remedy.key !== choosing?.key)
      actions[capitalised(remedy.meaning)] = () => apply(remedy.key, remedy.value, problem);
    if (remedy.action === "apply") actions[capitalised(remedy.deed)] = () => apply(remedy.key, remedy.value, problem);
    if (remedy.action === "raise" && remedy.to !== null) {
      const name = controlFor(remedy.key, kindConcerned(problem))?.name ?? remedy.key;
      actions[`Set ${name} to ${remedy.to}`] = () => apply(remedy.key, remedy.to, problem);
    }
  }
  return { actions, picker: choosing && pickerFor(choosing, problem) };
}
