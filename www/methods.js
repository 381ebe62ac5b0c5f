// The engine's table of methods, and the colour of each.

import { methods } from "../fewfolio.js";
import { parse } from "./work/json.js";

/** @import {About} from "./engine.js" */

/** How many colours base.css has for methods. */
const PALETTE = 9;
/** For a second method of a kind, and so on. Each can be seen on light and dark paper. */
const VARIANTS = (
  "#8f5fd6 #3aa6dd #d6336c #8a9a1b #a9713a #0f9aa8 #e0529c #5d7fa3 #c2a000 #6f6ff0 #d95f5f #4c9a4c " +
  "#b14fc4 #e8853d #2f8f83 #a66a8a #7d8f4d #c94a2a #5b8def #b08968 #45b08c #9d8ad0 #b8475f"
).split(" ");

/** Filled once the engine has loaded. @type {About[]} */
export const METHODS = [];

export function loadMethods() {
  METHODS.push(...parse(methods()));
  for (const [place, { kind }] of METHODS.entries())
    document.documentElement.style.setProperty(`--${kind}`, `var(--method-${(place % PALETTE) + 1})`);
}

/** @param {string} kind */
export const placeOf = (kind) => METHODS.findIndex((about) => about.kind === kind);

/**
 * The penalties that a kind of method can tune.
 * @param {string} kind
 */
export const penaltiesOf = (kind) => METHODS[placeOf(kind)].penalties;

/**
 * The first method of a kind has the kind's colour, and each variant one of its own.
 * @template {{kind: string}} Method
 * @param {Method} method
 * @param {Method[]} methods All of the study's.
 */
export function colourOf(method, methods) {
  const variants = methods.filter((one) => one !== methods.find(({ kind }) => kind === one.kind));
  const place = variants.indexOf(method);
  return place < 0 ? `var(--${method.kind})` : VARIANTS[place % VARIANTS.length];
}
