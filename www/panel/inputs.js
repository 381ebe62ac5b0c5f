// The control for one setting: what it shows, and what a change does.

import { act } from "../app.js";
import { draftMethods } from "../store/state.js";
import { box, checkbox, choice, field } from "../ui/controls.js";
import { idOf } from "./fields.js";

/** @import {Settings} from "../engine.js" */
/** @import {State} from "../store/state.js" */
/** @import {Field} from "./fields.js" */

/** @type {(settings: Settings | undefined, spec: Field) => unknown} */
function valueIn(settings, { key, kind, place }) {
  if (key === "rebalance.rows") return Object(settings?.rebalance).rows;
  if (key === "input.currencies") return settings?.input?.currencies;
  if (key === "tax.gains_elsewhere") return settings?.tax && settings.tax.loss_limit === null;
  if (key.startsWith("tax.")) return Object(settings?.tax)[key.slice("tax.".length)];
  const methods = Array.isArray(settings?.methods) ? settings.methods : [];
  const method = place === undefined ? methods.find((one) => one?.kind === kind) : methods[place];
  return Object(kind ? method : settings)[key];
}

/**
 * What was asked for, or else the default that was used.
 * @type {(state: State, spec: Field) => unknown}
 */
export function shownValue({ draft, result }, spec) {
  const asked = valueIn(draft.settings, spec);
  const hasNoRows = spec.key === "rebalance.rows" && typeof draft.settings.rebalance === "string";
  if (spec.key.startsWith("tax.") && !draft.settings.tax) return undefined;
  // What the result's own draft gave is no default.
  if (asked !== undefined || hasNoRows || valueIn(result?.draft.settings, spec) !== undefined) return asked;
  return valueIn(result?.report.settings, spec);
}

/**
 * Moves the decimal point in the text, which keeps 0.07 from becoming 7.000000000000001.
 * @type {(value: number, places: number) => number}
 */
function shifted(value, places) {
  const [digits, power] = value.toExponential().split("e");
  return Number(`${digits}e${Number(power) + places}`);
}

/** @type {(spec: Field, text: string) => unknown} */
export function entered({ type }, text) {
  if (!text.trim()) return undefined;
  if (type === "text") return text.trim();
  if (type === "percent") return shifted(Number(text), -2);
  if (type !== "list" && type !== "units") return Number(text);
  const names = text.split(/[,;]/).map((name) => name.trim());
  if (type === "list") return names.filter(Boolean);
  const pairs = names.filter(Boolean).map((name) => (name.includes("=") ? name.split(/\s*=\s*/) : ["*", name]));
  return Object.fromEntries(pairs);
}

/** @type {(spec: Field, value: unknown) => string} */
export function written({ type }, value) {
  if (Array.isArray(value)) return value.join(", ");
  if (type === "units")
    return Object.entries(Object(value))
      .map(([name, unit]) => (name === "*" ? unit : `${name}=${unit}`))
      .join(", ");
  return String(type === "percent" && typeof value === "number" ? shifted(value, 2) : (value ?? ""));
}

/** @type {(state: State, spec: Field, id: string) => import("preact").VNode<any>} */
function inputFor(state, spec, id) {
  const { key, kind, place, type, options } = spec;
  const value = shownValue(state, spec);
  const set = (/** @type {unknown} */ next) => act.change({ set: { key, kind, method: place, value: next } });
  const disabled = Boolean(kind) && !draftMethods(state).some((method) => method.kind === kind);
  if (type === "flag") return checkbox(id, Boolean(value), set, { disabled });
  if (options) {
    if (key === "matrix" && value instanceof Object)
      return choice(id, [["", Object(value).file]], "", set, { disabled: true });
    const chosen = value && typeof value === "object" ? "rows" : String(value ?? options[0][0]);
    return choice(id, options, chosen, (next) => set(next === "rows" ? { rows: 20 } : next || undefined), { disabled });
  }
  const entry = ["list", "text", "units"].includes(type ?? "") ? { type: "text" } : { type: "number", step: "any" };
  const enter = (/** @type {string} */ text) => set(entered(spec, text));
  return box({ id, value: written(spec, value), enter, placeholder: spec.blank, disabled, ...entry });
}

/** @type {(state: State, spec: Field, id?: string) => import("../ui/dom.js").Child} */
export const settingRow = (state, spec, id = idOf(spec)) => field(spec.label, inputFor(state, spec, id), spec.help);
