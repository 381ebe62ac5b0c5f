// The files that come with the package. Each address is written out, so that bundlers find and copy its file.

/** @import {InputFile} from "../www/types.js" */
/** @typedef {{getBuiltinModule?: (name: string) => {readFile: (url: URL) => Promise<Uint8Array<ArrayBuffer>>}}} Node */

/** @param {URL} url */
async function load(url) {
  const { process } = /** @type {{process?: Node}} */ (globalThis);
  if (url.protocol === "file:" && process?.getBuiltinModule)
    return process.getBuiltinModule("node:fs/promises").readFile(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} gave the status ${response.status}.`);
  return new Uint8Array(await response.arrayBuffer());
}

/** @type {Map<string, WebAssembly.Module>} */
const modules = new Map();

/** @param {URL} url */
async function compiled(url) {
  const module = modules.get(url.href) ?? (await WebAssembly.compile(await load(url)));
  modules.set(url.href, module);
  return module;
}

export const engineModule = () => compiled(new URL("./fewfolio_bg.wasm", import.meta.url));

export const formatsModule = () => compiled(new URL("./formats_bg.wasm", import.meta.url));

/** @returns {Promise<InputFile[]>} */
export function realExample() {
  const addresses = {
    "sp500_dataset.csv.gz": new URL("./examples/sp500_dataset.csv.gz", import.meta.url),
    "sp500_index.csv.gz": new URL("./examples/sp500_index.csv.gz", import.meta.url),
    "sp500_sectors.csv": new URL("./examples/sp500_sectors.csv", import.meta.url),
  };
  return Promise.all(Object.entries(addresses).map(async ([name, url]) => ({ name, bytes: await load(url) })));
}
