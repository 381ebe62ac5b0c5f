// Lends the engine the second wasm module, which reads workbooks, data frames and legacy code pages.

/** @typedef {typeof import("../../formats.js")} Formats */

const LENT = /** @type {const} */ (["decode", "sheets", "frames", "unpack"]);

/**
 * The engine must find `lent` under the name `fewfolioFormats`.
 * @param {() => Promise<Formats>} load Gives a new instance of the module.
 */
export function lender(load) {
  /** @type {Formats | undefined} */
  let formats;
  let wanted = false;
  /** The message of the module's panic, if it had one. */
  let panic = "";

  /**
   * Text that is thrown becomes the cause in the engine's error about the file.
   * @param {(typeof LENT)[number]} name
   * @param {...unknown} args
   */
  function call(name, ...args) {
    if (!formats) {
      wanted = true;
      throw "its format needs a part of Fewfolio that could not be downloaded. Go online and reload the page, or save the file as UTF-8 CSV.";
    }
    panic = "";
    try {
      return Reflect.apply(formats[name], undefined, args);
    } catch (error) {
      // A trap leaves the module's memory in doubt.
      if (error instanceof Error) formats = undefined;
      throw panic ? `it is damaged in a way that stopped its reader (${panic}). Save it again, or as CSV.` : error;
    }
  }

  /**
   * The engine cannot wait for a download. So work that finds the module missing runs again with it.
   * @template T
   * @param {() => Promise<T>} work
   */
  async function withFormats(work) {
    wanted = false;
    const first = work();
    await Promise.allSettled([first]);
    if (!wanted) return first;
    formats = await load().catch(() => undefined);
    formats?.on_panic((message) => (panic = message));
    return formats ? work() : first;
  }

  return { lent: Object.fromEntries(LENT.map((name) => [name, call.bind(null, name)])), withFormats };
}
