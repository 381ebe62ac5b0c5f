// Labelled form controls. Each shows the state's value, except while a person is typing in it.

import { cloneElement, h } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { html } from "./dom.js";
import { brief } from "./format.js";

/** @import {VNode} from "preact" */
/** @import {Attributes, Child} from "./dom.js" */
/** @typedef {{currentTarget: HTMLInputElement}} Entry An event of a control. */

/** @type {(label: string, control: VNode<any>, help?: string, ...more: Child[]) => Child} */
export function field(label, control, help, ...more) {
  const { id } = control.props;
  return html`
    <div class="field">
      <label for=${id}>${label}</label>
      ${cloneElement(control, { "aria-describedby": help ? `${id}-help` : undefined })}
      ${help && html`<small id="${id}-help">${help}</small>`}${more}
    </div>`;
}

/** @param {string[][]} options Each value and its label. */
export const optionsOf = (options) => options.map(([value, label]) => html`<option value=${value}>${label}</option>`);

/** @type {(id: string, options: string[][], chosen: string, choose: (value: string) => unknown, attributes?: Attributes) => VNode} */
export function choice(id, options, chosen, choose, attributes = {}) {
  const onChange = (/** @type {Entry} */ event) => choose(event.currentTarget.value);
  return html`<select id=${id} value=${chosen} onChange=${onChange} ...${attributes}>${optionsOf(options)}</select>`;
}

/** @type {(id: string, checked: boolean, set: (checked: boolean) => unknown, attributes?: Attributes) => VNode<any>} */
export const checkbox = (id, checked, set, attributes = {}) =>
  h("input", {
    id,
    type: "checkbox",
    checked,
    onChange: (/** @type {Entry} */ event) => set(event.currentTarget.checked),
    ...attributes,
  });

/** @type {(id: string, take: (files: File[]) => unknown, attributes?: Attributes) => Child} */
export function filePicker(id, take, attributes = {}) {
  const onChange = (/** @type {Entry} */ { currentTarget: input }) => {
    if (input.files?.length) take([...input.files]);
    input.value = "";
  };
  return html`<input id=${id} type="file" hidden onChange=${onChange} ...${attributes} />`;
}

/** @typedef {{id: string, value: string, enter: (text: string) => unknown} & Attributes} BoxProps */

/**
 * What is typed stays the person's until they press Enter or leave the box.
 * @param {BoxProps} props
 */
function Box({ value, enter, ...attributes }) {
  const [typed, setTyped] = useState(/** @type {string | undefined} */ (undefined));
  const box = useRef(/** @type {HTMLInputElement | null} */ (null));
  const justEntered = useRef(false);
  // Tab selects a box's text, so that typing replaces it. A new value must be selected too.
  useLayoutEffect(() => {
    if (box.current === document.activeElement && typed === undefined && !justEntered.current) box.current?.select();
    justEntered.current = false;
  }, [value]);

  /** @param {Entry} event */
  function onChange({ currentTarget }) {
    justEntered.current = true;
    enter(currentTarget.value);
    setTyped(undefined);
  }
  const onInput = (/** @type {Entry} */ event) => setTyped(event.currentTarget.value);
  // Text that ends as it began brings no change. A turn to another window leaves the focus here, and the text too.
  const onBlur = () => box.current === document.activeElement || setTyped(undefined);
  const onKeyUp = (/** @type {KeyboardEvent} */ event) =>
    event.key === "Enter" && typed === value && setTyped(undefined);
  return html`<input ref=${box} value=${typed ?? value} ...${{ ...attributes, onInput, onChange, onBlur, onKeyUp }} />`;
}

/** @param {BoxProps} props */
export const box = (props) => h(Box, props);

/**
 * @template T
 * @typedef {{id: string, label: string, stops: T[], value: T, write: (value: T) => string, move: (value: T) => unknown,
 *   settle?: (value: T) => unknown}} SliderProps
 */

/** @type {<T>(props: SliderProps<T>) => Child} */
export function slider({ id, label, stops, value, write, move, settle }) {
  const onInput = (/** @type {Entry} */ event) => move(stops[event.currentTarget.valueAsNumber]);
  const onChange = (/** @type {Entry} */ event) => settle?.(stops[event.currentTarget.valueAsNumber]);
  const range = { id, type: "range", min: 0, max: stops.length - 1, value: stops.indexOf(value), onInput, onChange };
  return html`
    <div class="slider" key=${id}>
      <label for=${id}>${label}</label>
      <output for=${id}>${write(value)}</output>
      <input ...${range} aria-valuetext=${write(value)} />
    </div>`;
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

const PENALTIES = {
  lambda1: { label: "λ1, diversity", values: decades(-4, 1) },
  lambda2: { label: "λ2, sparsity", values: decades(-1, 3) },
};

/**
 * `fitted` is the study's own value, which stays among the stops.
 * @type {(id: keyof typeof PENALTIES, fitted: number, props: Pick<SliderProps<number>, "value" | "move" | "settle">) => Child}
 */
export function penaltySlider(id, fitted, props) {
  const { label, values } = PENALTIES[id];
  const stops = [...new Set([...values, fitted, props.value])].sort((a, b) => a - b);
  return slider({ id, label, stops, write: brief, ...props });
}
