// The control for one setting: what it shows, and what a change does.

import { state } from "../state.js";
import { change, draftMethods } from "../study.js";
import { choice, field } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { idOf } from "./fields.js";

/** @import {Settings} from "../engine.js" */
/** @import {Field} from "./fields.js" */
/** @typedef {HTMLInputElement | HTMLSelectElement} Input */

/**
 * The object that holds a field's key: its method's settings, or the study's.
 * @param {Settings | undefined} settings
 * @param {Field} spec
 * @returns {Record<string, unknown> | undefined}
 */
function ownerIn(settings, { kind, place }) {
  if (!kind) return settings;
  if (place !== undefined) return settings?.methods?.[place];
  return settings?.methods?.find?.((method) => method?.kind === kind);
}

/**
 * @param {Settings | undefined} settings
 * @param {Field} spec
 */
function valueIn(settings, spec) {
  if (spec.key !== "rebalance.rows") return ownerIn(settings, spec)?.[spec.key];
  return typeof settings?.rebalance === "object" ? settings.rebalance?.rows : undefined;
}

/**
 * What was asked for, or else the default that was used.
 * @param {Field} spec
 */
function shownValue(spec) {
  const hasNoRows = spec.key === "rebalance.rows" && typeof state.settings.rebalance === "string";
  if (hasNoRows) return undefined;
  return valueIn(state.settings, spec) ?? valueIn(state.result?.report.settings, spec);
}

/**
 * @param {Field} spec
 * @param {unknown} value
 */
function set({ key, kind, place }, value) {
  void change({
    set: { key, kind, method: place, value: value === "rows" && key === "rebalance" ? { rows: 20 } : value },
  });
}

/**
 * Moves the decimal point in the text, which keeps 0.07 from becoming 7.000000000000001.
 * @param {number} value
 * @param {number} places
 */
function shifted(value, places) {
  const [digits, power] = value.toExponential().split("e");
  return Number(`${digits}e${Number(power) + places}`);
}

/**
 * @param {Field} spec
 * @param {HTMLInputElement} input
 */
function entered({ type }, input) {
  if (type === "flag") return input.checked;
  if (!input.value.trim()) return undefined;
  if (type === "text") return input.value.trim();
  if (type === "percent") return shifted(input.valueAsNumber, -2);
  if (type !== "list") return input.valueAsNumber;
  const names = input.value.split(/[,;]/).map((name) => name.trim());
  return names.filter(Boolean);
}

/**
 * @param {Field} spec
 * @param {string} id
 * @returns {Input}
 */
function inputFor(spec, id) {
  if (spec.options) return choice(id, spec.options, "", (value) => set(spec, value || undefined));
  const input = h("input", { id, placeholder: spec.blank });
  if (spec.type === "flag") input.type = "checkbox";
  else if (spec.type === "list" || spec.type === "text") input.type = "text";
  else Object.assign(input, { type: "number", step: "any" });
  input.onchange = () => set(spec, entered(spec, input));
  return input;
}

/**
 * @param {Field} spec
 * @param {Input} input
 */
function refresh(spec, input) {
  const value = shownValue(spec);
  input.disabled = Boolean(spec.kind) && !draftMethods().some((method) => method?.kind === spec.kind);
  if (input instanceof HTMLSelectElement)
    input.value = typeof value === "object" ? "rows" : String(value ?? input.options[0].value);
  else if (spec.type === "flag") input.checked = Boolean(value);
  else if (input === document.activeElement && input.value) return;
  else if (Array.isArray(value)) input.value = value.join(", ");
  else if (spec.type === "percent" && typeof value === "number") input.value = String(shifted(value, 2));
  else input.value = String(value ?? "");
}

/**
 * @param {Field} spec
 * @returns {{element: HTMLElement, update: () => void}}
 */
export function settingRow(spec) {
  const input = inputFor(spec, idOf(spec));
  return { element: field(spec.label, input, spec.help), update: () => refresh(spec, input) };
}

/**
 * A control for a view, which is built again with each result.
 * @param {Field} spec
 * @param {string} id
 */
export function settledRow(spec, id) {
  const input = inputFor(spec, id);
  refresh(spec, input);
  return field(spec.label, input, spec.help);
}
