// The roles that the person has given to columns, kept by their owner and the signature of their headings. Nothing here throws.

import { ROOT } from "../work/root.js";

/** @typedef {NonNullable<import("../engine.js").Options["columns"]>} Columns */

/** Each copy of the app on an origin has its own. */
const KEY = `fewfolio-columns:${ROOT.pathname}`;
const MOST_KEPT = 100;

/** @returns {Map<string, Columns>} The latest last. */
export function read() {
  try {
    return new Map(JSON.parse(localStorage.getItem(KEY) ?? "[]"));
  } catch {
    return new Map();
  }
}

/** @type {(key: string, columns: Columns | undefined) => void} */
export function write(key, columns) {
  const all = read();
  all.delete(key);
  if (columns) all.set(key, columns);
  try {
    if (all.size === 0) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, JSON.stringify([...all].slice(-MOST_KEPT)));
  } catch {
    // Storage is full or blocked. The person is asked again next time.
  }
}
