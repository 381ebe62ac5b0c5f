// A worker: answers the page's requests.

import { expose } from "comlink";
import { crash, problemOf } from "./failures.js";
import { lender } from "./lender.js";
import { operations } from "./operations.js";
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

const { lent, withFormats } = lender(loadFormats);
Object.assign(globalThis, { fewfolioFormats: lent });

/**
 * @param {keyof typeof operations} name
 * @param {...unknown} args
 */
async function perform(name, ...args) {
  try {
    return await withFormats(async () => Reflect.apply(operations[name], undefined, args));
  } catch (error) {
    // Bad input is a problem with a kind. Any other error leaves the engine's memory in doubt.
    const problem = problemOf(error);
    throw problem.kind ? problem : crash(String(error));
  }
}

/** @typedef {typeof perform} Perform */

expose(perform);
