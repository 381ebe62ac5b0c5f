// Labelled form controls.

import { h } from "./dom.js";
import { brief } from "./format.js";

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [help]
 */
export function field(label, control, help) {
  if (help) control.setAttribute("aria-describedby", `${control.id}-help`);
  return h(
    "div",
    { class: "field" },
    h("label", { for: control.id }, label),
    control,
    help && h("small", { id: `${control.id}-help` }, help),
  );
}

/**
 * @param {string} id
 * @param {[value: string, label: string][]} options
 * @param {string} chosen
 * @param {(value: string) => void} choose
 */
export function choice(id, options, chosen, choose) {
  const select = h(
    "select",
    { id, onchange: () => choose(select.value) },
    options.map(([value, label]) => h("option", { value, selected: value === chosen }, label)),
  );
  return select;
}

/**
 * A slider over a list of values, with the current one among them.
 * @param {{id: string, label: string, values: number[], value: number, move: (value: number) => void, settle?: (value: number) => void}} options
 */
export function slider({ id, label, values, value, move, settle }) {
  const stops = [...new Set([...values, value])].sort((a, b) => a - b);
  const shown = h("output", { for: id }, brief(value));
  const input = h("input", {
    id,
    type: "range",
    min: 0,
    max: stops.length - 1,
    value: stops.indexOf(value),
    "aria-valuetext": brief(value),
  });
  input.oninput = () => {
    input.ariaValueText = shown.value = brief(stops[input.valueAsNumber]);
    move(stops[input.valueAsNumber]);
  };
  input.onchange = () => settle?.(stops[input.valueAsNumber]);
  return h("div", { class: "slider" }, h("label", { for: id }, label), shown, input);
}

/**
 * Zero, then round values through some powers of ten.
 * @param {number} first
 * @param {number} last
 */
function decades(first, last) {
  const values = [0];
  for (let power = first; power <= last; power += 1)
    for (const lead of [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8]) values.push(Number(`${lead}e${power}`));
  return values;
}

export const PENALTIES = {
  lambda1: { label: "λ1, diversity", values: decades(-4, 1) },
  lambda2: { label: "λ2, sparsity", values: decades(-1, 3) },
};
