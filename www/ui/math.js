// Formulas as MathML, from a short notation: words with spaces between, `x_t`, `d^2`, and nested parts.

import { h } from "preact";

/** @typedef {import("./dom.js").Child} Child */

/** @param {string} word */
function atom(word) {
  if (/^[\d.]+$/.test(word)) return h("mn", null, word);
  if (/^\p{L}+$/u.test(word) && word !== "Σ") return h("mi", null, word);
  return h("mo", /^[()‖|]$/.test(word) ? { stretchy: "false" } : null, word);
}

/** @type {(word: string) => Child} A script may have several parts, with `'` between them. */
function scripted(word) {
  const [, base, mark, script] = word.match(/^(.+)([_^])(.+)$/) ?? [];
  if (!base) return atom(word);
  return h(mark === "_" ? "msub" : "msup", null, scripted(base), h("mrow", null, script.split("'").map(atom)));
}

/** @type {(...parts: Child[]) => Child} */
const group = (...parts) =>
  h(
    "mrow",
    null,
    parts.map((part) => (typeof part === "string" ? part.split(" ").map(scripted) : part)),
  );

/** @type {(above: Child, below: Child) => Child} */
export const over = (above, below) => h("mfrac", null, group(above), group(below));

/** @param {Child} part */
export const root = (part) => h("msqrt", null, group(part));

/** @param {string} words */
export const text = (words) => h("mtext", null, `${words}\u00a0`);

/** @type {(...parts: Child[]) => Child} */
export const math = (...parts) => h("math", { displaystyle: "true" }, group(...parts));
