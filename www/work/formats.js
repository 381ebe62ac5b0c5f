// A worker's own instance of the second wasm module.

import { lender } from "./lender.js";
import { ROOT } from "./root.js";

let loads = 0;

async function loadFormats() {
  // A new address gives a new instance.
  loads += 1;
  /** @type {import("./lender.js").Formats} */
  const module = await import(new URL(`formats.js?${loads}`, ROOT).href);
  const response = await fetch(new URL("formats_bg.wasm", ROOT));
  await module.default({ module_or_path: await response.arrayBuffer() });
  return module;
}

export const { lent, loadFor } = lender(loadFormats);
