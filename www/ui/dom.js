// Builds elements. Text only ever becomes text nodes, so users' text cannot become markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Record<string, unknown>} [attributes] A function is a listener: `onclick`.
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[T]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), /** @type {EventListener} */ (value));
    else if (value !== false && value !== undefined) element.setAttribute(name, value === true ? "" : String(value));
  }
  for (const child of children.flat()) if (child) element.append(child);
  return element;
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Replaces an element's content, keeping the focus, half-typed text and open folds by their ids.
 * @param {HTMLElement} parent
 * @param {...(Child | Child[])} children
 */
export function fill(parent, ...children) {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  const folds = [...parent.querySelectorAll("details")].filter((fold) => fold.id);
  const present = /** @type {(Node | string)[]} */ (children.flat().filter(Boolean));
  parent.replaceChildren(...present);
  for (const fold of folds) document.getElementById(fold.id)?.toggleAttribute("open", fold.open);
  if (focused?.id) document.getElementById(focused.id)?.focus({ preventScroll: true });
}

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {Record<string, unknown>} [attributes]
 */
export const button = (label, onclick, attributes = {}) =>
  h("button", { type: "button", onclick, ...attributes }, label);

/**
 * @param {string} id
 * @param {string} title
 * @param {...(Child | Child[])} children
 */
export const fold = (id, title, ...children) =>
  h("details", { id }, h("summary", { id: `${id}-title` }, title), ...children);

/**
 * @param {string} title
 * @param {...(Child | Child[])} children
 */
export const section = (title, ...children) => h("section", {}, h("h2", {}, title), ...children);

/** @param {...(Child | Child[])} children */
export const hint = (...children) => h("p", { class: "hint" }, ...children);

/** @param {string} colour */
export function swatch(colour) {
  const element = h("i", { class: "swatch" });
  element.style.background = colour;
  return element;
}

/**
 * Unfolds whatever hides a control, and puts the focus on it.
 * @param {string} id
 */
export function reveal(id) {
  const control = document.getElementById(id);
  for (let around = control?.closest("details"); around; around = around.parentElement?.closest("details"))
    around.open = true;
  control?.focus();
}

/** @param {Child[]} cells */
function tableRow([first, ...rest]) {
  const others = rest.map((cell) => h("td", {}, cell));
  return h("tr", {}, h("th", { scope: "row" }, first), others);
}

/**
 * The first cell of each row heads it.
 * @param {string} label
 * @param {Child[]} headings
 * @param {Child[][]} rows
 * @param {string} [style]
 */
export function table(label, headings, rows, style = "") {
  const columns = headings.map((heading) => h("th", { scope: "col" }, heading));
  const head = h("tr", {}, columns);
  const body = rows.map(tableRow);
  const grid = h("table", {}, h("thead", {}, head), h("tbody", {}, body));
  return h("div", { class: `scroll ${style}`, role: "group", "aria-label": label, tabindex: 0 }, grid);
}

/**
 * @param {string} name
 * @param {Blob | string} content
 * @param {string} [type]
 */
export function download(name, content, type = "text/csv") {
  const href = URL.createObjectURL(new Blob([content], { type }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Wraps slow work so that calls made while it runs collapse into one more.
 * @param {() => Promise<void>} work
 */
export function coalesced(work) {
  let running = false;
  let again = false;
  return async () => {
    again = true;
    if (running) return;
    running = true;
    try {
      while (again) {
        again = false;
        await work();
      }
    } finally {
      running = false;
    }
  };
}
