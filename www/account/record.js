// The account as this browser remembers it. Storage may be full or blocked, so nothing here throws.

import { ROOT } from "../work/root.js";

/** @import {Origin, Settings} from "../engine.js" */

/**
 * Format 1, which docs/account.md describes.
 * @typedef {object} AccountRecord
 * @property {1} version
 * @property {string} typed
 * @property {{name: string, base64: string} | null} file
 * @property {string} cash
 * @property {boolean} fractional
 * @property {{positions: string, cash: string}} dates
 * @property {Origin} data
 * @property {Settings} settings
 * @property {string} method
 */

/** Each copy of the app on an origin has its own. */
const KEY = `fewfolio-account:${ROOT.pathname}`;

/** @returns {AccountRecord | undefined} */
export function read() {
  try {
    const record = JSON.parse(localStorage.getItem(KEY) ?? "");
    const isWhole = typeof record.typed === "string" && record.dates && record.data && record.settings;
    if (record.file) decode(record.file.base64);
    return record.version === 1 && isWhole ? record : undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {AccountRecord} record
 * @returns {boolean} Whether it was stored. If not, the last one is gone too, lest it pass for current.
 */
export function write(record) {
  try {
    localStorage.setItem(KEY, JSON.stringify(record));
    return true;
  } catch {
    erase();
    return false;
  }
}

export function erase() {
  try {
    localStorage.removeItem(KEY);
  } catch {
    // Blocked storage holds nothing.
  }
}

/** @param {Uint8Array} bytes */
export const encode = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

/** @param {string} base64 */
export const decode = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
