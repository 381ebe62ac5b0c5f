// Lends the engine the second wasm module, which reads workbooks and legacy code pages.

/** @type {typeof import("../../formats.js") | undefined} */
let formats;
let wanted = false;
let loads = 0;

/**
 * @param {"decode" | "sheets"} name
 * @returns {(...args: unknown[]) => unknown}
 */
const lend =
  (name) =>
  (...args) => {
    wanted ||= !formats;
    if (!formats)
      throw "its format needs a part of Fewfolio that could not be downloaded. Go online and reload the page, or save the file as UTF-8 CSV.";
    try {
      return Reflect.apply(formats[name], undefined, args);
    } catch (error) {
      // A trap leaves the module's memory in doubt.
      if (error instanceof Error) formats = undefined;
      throw error;
    }
  };

Object.assign(globalThis, { fewfolioFormats: { decode: lend("decode"), sheets: lend("sheets") } });

/**
 * The engine cannot wait for a download. So work that finds the module missing fails, and runs again with it.
 * @template T
 * @param {() => Promise<T>} work
 */
export async function withFormats(work) {
  wanted = false;
  try {
    return await work();
  } catch (error) {
    if (!wanted) throw error;
    try {
      // A new address gives a new instance.
      const module = await import(`../../formats.js?${(loads += 1)}`);
      await module.default({
        module_or_path: await (await fetch(new URL("../../formats_bg.wasm", import.meta.url))).arrayBuffer(),
      });
      formats = module;
    } catch {
      throw error;
    }
    return work();
  }
}
