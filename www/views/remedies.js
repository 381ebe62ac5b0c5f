// Errors and findings come with their remedies as data. Here they become labels and buttons.

import { act } from "../app.js";
import { controlFor } from "../panel/fields.js";
import { FIELD, OVERRIDES } from "../panel/overrides.js";
import { draftMethods } from "../store/state.js";
import { choice, field } from "../ui/controls.js";
import { link, reveal } from "../ui/dom.js";
import { capitalised } from "../ui/format.js";

/** @import {Remedy} from "../engine.js" */
/** @import {Owner} from "../store/recall.js" */
/** @import {State} from "../store/state.js" */
/** @import {Child} from "../ui/dom.js" */
/** @typedef {{message: string, cause?: string | null, key?: string | null, method?: number | null, kind?: string, subject?: string, owner?: Owner, remedies?: Remedy[]}} Advice */

/** @type {(state: State, advice: Advice) => string | undefined} */
const kindConcerned = (state, { method }) =>
  typeof method === "number" ? draftMethods(state)[method]?.kind : undefined;

/**
 * A setting's label, which leads to its control. A setting that has no control keeps its key.
 * @type {(state: State, advice: Advice, key: string) => Child}
 */
function named(state, advice, key) {
  const control = controlFor(key, kindConcerned(state, advice));
  if (!control) return `“${key}”`;
  // The panel's controls are those of the first method of each kind.
  const isVariant =
    control.kind && draftMethods(state).findIndex(({ kind }) => kind === control.kind) !== advice.method;
  return link(control.name, () => {
    if (isVariant && state.place.view !== "research") act.go({ view: "research" });
    reveal(isVariant ? `variant-${advice.method}-${key}` : control.id);
  });
}

/** @type {(remedy: Remedy, name: (key: string) => Child) => [string, ...Child[]]} */
function worded(remedy, name) {
  switch (remedy.action) {
    case "raise":
      return ["raise ", name(remedy.key), remedy.to !== null && ` to ${remedy.to}`];
    case "lower":
      return ["lower ", name(remedy.key)];
    case "shorten":
      return ["take stocks off ", name(remedy.key)];
    case "override":
      return ["set ", name(remedy.key), " if it is not"];
    case "set":
      return [`use ${remedy.meaning}`];
    case "apply":
      return [remedy.deed];
    case "choose":
      return [`choose ${remedy.what}`];
    case "name_columns":
      return ["name the columns in the menus above them"];
    case "other":
      return [remedy.advice];
  }
}

/**
 * An error or a finding in the page's words: the setting at fault, the cause, and what to do.
 * @type {(state: State, advice: Advice) => Child}
 */
export function explain(state, advice) {
  const { message, cause, key, remedies = [] } = advice;
  if (!cause) return message;
  const name = (/** @type {string} */ setting) => named(state, advice, setting);
  const setting = key && [
    "Check ",
    controlFor(key, kindConcerned(state, advice)) ? name(key) : `“${advice.subject}”`,
    ": ",
  ];
  const buttonsSayItAll = remedies.every(({ action }) => action === "set" || action === "apply");
  const choices = remedies.map((remedy, place) => {
    const [lead, ...rest] = worded(remedy, name);
    if (place === 0) return [" ", capitalised(lead), rest];
    return [place === remedies.length - 1 ? ", or " : ", ", lead, rest];
  });
  return [setting, cause, !buttonsSayItAll && [choices, "."]];
}

/** @type {(advice: Advice, key: string, value: unknown) => unknown} */
function apply({ kind, subject, method, owner = "study" }, key, value) {
  const edit = { remedy: { key, value, method: method ?? undefined, file: kind === "file" ? subject : undefined } };
  return key.startsWith("input.") ? act.answer(owner, edit) : act.change(edit);
}

/** @type {(id: string, candidates: string[], chosen: string) => Child} */
export function indexPicker(id, candidates, chosen) {
  const options = [["equal-weight", "Equal weights of all the stocks"], ...candidates.map((name) => [name, name])];
  const setIndex = (/** @type {string} */ index) => act.change({ set: { key: "index", value: index || undefined } });
  return field("Index", choice(id, chosen ? options : [["", "Choose…"], ...options], chosen, setIndex));
}

/** @param {Advice} advice */
const choosingIn = ({ remedies = [] }) => remedies.find((remedy) => remedy.action === "choose");

/** @param {Advice} advice */
export function pickerFor(advice) {
  const choosing = choosingIn(advice);
  if (!choosing) return undefined;
  const { key, options, what } = choosing;
  if (key === "index") return indexPicker("pick-index", options, "");
  const override = [...OVERRIDES, FIELD].find((known) => key === `input.${known.key}`);
  const labels = new Map(Object.entries(override?.options ?? {}));
  const entries = [...new Set(options)].filter(Boolean).map((option) => [option, labels.get(option) ?? option]);
  const menu = choice("pick", [["", "Choose…"], ...entries], "", (value) => apply(advice, key, value));
  return field(override?.label ?? capitalised(what), menu);
}

/**
 * The remedies that need no more than a click, by their labels.
 * @type {(state: State, advice: Advice) => Record<string, () => unknown>}
 */
export function offers(state, advice) {
  /** @type {Record<string, () => unknown>} */
  const buttons = {};
  for (const remedy of advice.remedies ?? []) {
    if (remedy.action === "set" && remedy.key !== choosingIn(advice)?.key)
      buttons[capitalised(remedy.meaning)] = () => apply(advice, remedy.key, remedy.value);
    if (remedy.action === "apply") buttons[capitalised(remedy.deed)] = () => apply(advice, remedy.key, remedy.value);
    if (remedy.action === "raise" && remedy.to !== null) {
      const name = controlFor(remedy.key, kindConcerned(state, advice))?.name ?? remedy.key;
      buttons[`Set ${name} to ${remedy.to}`] = () => apply(advice, remedy.key, remedy.to);
    }
  }
  return buttons;
}
