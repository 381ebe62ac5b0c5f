// The account as text in this browser. Storage may be full or blocked, so nothing here throws.

import { ROOT } from "../work/root.js";

/** Each copy of the app on an origin has its own. */
const KEY = `fewfolio-account:${ROOT.pathname}`;

let hasAskedToPersist = false;

/** @returns {string} Empty if there is none. */
export function read() {
  try {
    return localStorage.getItem(KEY) ?? "";
  } catch {
    return "";
  }
}

/**
 * @param {string} text If it does not fit, the last one is erased, lest it pass for current.
 * @returns {void}
 */
export function write(text) {
  try {
    if (!text) return localStorage.removeItem(KEY);
    localStorage.setItem(KEY, text);
  } catch {
    return text ? write("") : undefined;
  }
  // Without this, a browser may clear the site's storage between monthly visits.
  if (!hasAskedToPersist) navigator.storage?.persist?.().catch(() => {});
  hasAskedToPersist = true;
}
