// JSON text that keeps its type, so that tsc checks what crosses to the engine and back.

/** @import {Json} from "../engine.js" */

/**
 * JSON would turn NaN into `null`, which means "the default".
 * @param {string} _key
 * @param {unknown} value
 */
const keepNonFinite = (_key, value) => (typeof value === "number" && !Number.isFinite(value) ? String(value) : value);

/**
 * @template T
 * @param {T} value
 */
export const json = (value) => /** @type {Json<T>} */ (JSON.stringify(value, keepNonFinite));

/**
 * @template T
 * @param {Json<T>} text
 * @returns {T}
 */
export const parse = (text) => JSON.parse(text);
