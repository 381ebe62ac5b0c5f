// The engine's table of methods, and the colour of each.

import { methods } from "../fewfolio.js";
import { parse } from "./work/json.js";

/** @import {About} from "./engine.js" */

/** How many colours base.css has for methods. */
const PALETTE = 8;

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
 * Those that run when the settings name none.
 * @param {boolean} hasSectors
 */
export const usualMethods = (hasSectors) =>
  METHODS.filter((about) => about.by_default && (hasSectors || !about.needs_sectors));
