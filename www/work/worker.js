// A worker: answers the page's requests.

import { expose } from "comlink";
import { crash, problemOf } from "./failures.js";
import { lent } from "./formats.js";
import { operations } from "./operations.js";

Object.assign(globalThis, { fewfolioFormats: lent });

/**
 * @param {keyof typeof operations} name
 * @param {...unknown} args
 */
async function perform(name, ...args) {
  try {
    return await Reflect.apply(operations[name], undefined, args);
  } catch (error) {
    // Bad input is a problem with a kind. Any other error leaves the engine's memory in doubt.
    const problem = problemOf(error);
    throw problem.kind ? problem : crash(String(error));
  }
}

/** @typedef {typeof perform} Perform */

expose(perform);
