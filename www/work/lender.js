// Lends the engine the second wasm module, which reads workbooks, data frames and the rarer packings.

/** @typedef {typeof import("../../formats.js")} Formats */

const LENT = /** @type {const} */ (["tables", "unpack"]);

const NOT_DOWNLOADED =
  "its format needs a part of Fewfolio that could not be downloaded. Go online and reload the page, or save the file as UTF-8 CSV.";
const STOPPED = "a damaged file before it stopped the reader of this format. Remove that one.";

/**
 * The engine must find `lent` under the name `fewfolioFormats`.
 * @param {() => Promise<Formats>} load Gives a new instance of the module.
 */
export function lender(load) {
  /** @type {Formats | undefined} */
  let formats;
  let whyMissing = NOT_DOWNLOADED;
  /** The message of the module's panic, if it had one. */
  let panic = "";

  /**
   * Text that is thrown becomes the cause in the engine's error about the file.
   * @param {(typeof LENT)[number]} name
   * @param {...unknown} args
   */
  function call(name, ...args) {
    if (!formats) throw whyMissing;
    panic = "";
    try {
      return Reflect.apply(formats[name], undefined, args);
    } catch (error) {
      // A trap leaves the module's memory in doubt.
      if (error instanceof Error) [formats, whyMissing] = [undefined, STOPPED];
      throw panic ? `it is damaged in a way that stopped its reader (${panic}). Save it again, or as CSV.` : error;
    }
  }

  /**
   * The engine cannot wait for a download, so this comes before it reads any files.
   * @param {{needs_formats: () => boolean}} files
   */
  async function loadFor(files) {
    if (formats || !files.needs_formats()) return;
    whyMissing = NOT_DOWNLOADED;
    formats = await load().catch(() => undefined);
    formats?.on_panic((message) => (panic = message));
  }

  return { lent: Object.fromEntries(LENT.map((name) => [name, call.bind(null, name)])), loadFor };
}
