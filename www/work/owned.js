// The engine's objects live in wasm memory, so whoever makes one frees it.

import { Viewer } from "../../fewfolio.js";

/** @import {Parts} from "../types.js" */

/** @type {<Owned extends {free(): void}, T>(owned: Owned, use: (owned: Owned) => T) => T} */
export function useOnce(owned, use) {
  try {
    return use(owned);
  } finally {
    owned.free();
  }
}

/** @param {Parts} parts */
export function viewerOf({ outline, backtests }) {
  const outcomes = backtests.map(([outcome]) => outcome);
  return new Viewer(outline, outcomes);
}
