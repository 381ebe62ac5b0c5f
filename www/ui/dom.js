// Markup, and the small pieces that views are made of. Text only ever becomes text nodes.

import htm from "htm";
import { createContext, h } from "preact";
import { useContext } from "preact/hooks";

/** @typedef {import("preact").ComponentChildren} Child */
/** @typedef {Record<string, unknown>} Attributes */

export const html = /** @type {(...args: [TemplateStringsArray, ...unknown[]]) => import("preact").VNode<any>} */ (
  htm.bind(h)
);

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** Whether the figures below are those of the inputs on display. */
const Current = createContext(true);

/** @type {(isCurrent: boolean, content: Child) => Child} */
export const currentIf = (isCurrent, content) => h(Current.Provider, { value: isCurrent }, content);

export const useIsCurrent = () => useContext(Current);

/** @type {(label: Child, onClick: () => unknown, attributes?: Attributes) => Child} */
export const button = (label, onClick, attributes = {}) =>
  html`<button type="button" onClick=${() => onClick()} ...${attributes}>${label}</button>`;

/** @type {(label: Child, onClick: () => unknown, attributes?: Attributes) => Child} */
export const link = (label, onClick, attributes = {}) => button(label, onClick, { class: "link", ...attributes });

/** @param {{label: Child, onClick: () => unknown, attributes: Attributes}} props */
function Guarded({ label, onClick, attributes }) {
  return button(label, onClick, { ...attributes, disabled: !useIsCurrent() || attributes.disabled });
}

/**
 * A button that saves, copies or acts on the figures around it. It cannot be pressed while they are stale.
 * @type {typeof button}
 */
export const guarded = (label, onClick, attributes = {}) => h(Guarded, { label, onClick, attributes });

/** @type {(id: string, title: Child, ...content: Child[]) => Child} */
export const fold = (id, title, ...content) =>
  html`<details id=${id} key=${id}><summary id="${id}-title">${title}</summary>${content}</details>`;

/** @type {(title: string, ...content: Child[]) => Child} */
export const section = (title, ...content) => html`<section><h2>${title}</h2>${content}</section>`;

/** @param {...Child} content */
export const hint = (...content) => html`<p class="hint">${content}</p>`;

/** @param {...Child} content */
export const row = (...content) => html`<div class="row">${content}</div>`;

/** @type {(label: string, tone?: string) => Child} */
export const tag = (label, tone = "") => html`<em class="tag ${tone}">${label}</em>`;

/** @param {string} colour */
export const swatch = (colour) => html`<i class="swatch" style=${{ background: colour }} />`;

/** @type {(items: Child[], id?: string) => Child} */
export const notices = (items, id) =>
  items.length > 0 && html`<ul class="notices" id=${id}>${items.map((item) => html`<li>${item}</li>`)}</ul>`;

/** @param {Child[]} cells */
const tableRow = ([first, ...rest]) =>
  html`<tr><th scope="row">${first}</th>${rest.map((cell) => html`<td>${cell}</td>`)}</tr>`;

/**
 * The first cell of each row heads it.
 * @type {(label: string, headings: Child[], rows: Child[][], style?: string) => Child}
 */
export const table = (label, headings, rows, style = "") => html`
  <div class="scroll ${style}" role="group" aria-label=${label} tabindex="0">
    <table>
      <thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
      <tbody>${rows.map(tableRow)}</tbody>
    </table>
  </div>`;

/**
 * Unfolds whatever hides a control, and puts the focus on it, once the page has been drawn.
 * @param {string} id
 */
export function reveal(id) {
  queueMicrotask(() => {
    const control = document.getElementById(id);
    for (let around = control?.closest("details"); around; around = around.parentElement?.closest("details"))
      around.open = true;
    control?.focus();
  });
}

/** @type {(name: string, content: Blob | string, type?: string) => void} */
export function download(name, content, type = "text/csv") {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
