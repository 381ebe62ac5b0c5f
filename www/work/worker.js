// A worker: holds one market, and answers the page's requests in order.

import init, { Engine, Files } from "../../fewfolio.js";
import { withFormats } from "./formats.js";

/** @import {InputFile, Origin} from "../types.js" */

/** @type {Engine} */
let engine;
let lastProgress = 0;

/** @param {number} done */
function progress(done) {
  if (performance.now() - lastProgress < 50) return;
  lastProgress = performance.now();
  postMessage({ progress: done });
}

/** @param {InputFile} file */
async function bytesOf({ name, bytes }) {
  if (!(bytes instanceof Blob)) return bytes;
  try {
    return new Uint8Array(await bytes.arrayBuffer());
  } catch {
    throw { message: `${name}: the file was changed or moved after it was chosen. Add it again.`, kind: "file" };
  }
}

/**
 * @template T
 * @param {InputFile[]} list
 * @param {(files: Files) => T} use
 */
async function withFiles(list, use) {
  const files = await gather(list);
  try {
    return use(files);
  } finally {
    files.free();
  }
}

/** @param {InputFile[]} list */
async function gather(list) {
  const files = new Files();
  for (const file of list) files.add(file.name, await bytesOf(file));
  return files;
}

/** @param {Files} files */
const handOver = (files) => files.names().map((name, place) => ({ name, bytes: blob(files.take(place)) }));

/** @param {Uint8Array} bytes */
const blob = (bytes) => new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (bytes)]);

/** @param {Engine} next */
function hold(next) {
  engine?.free();
  engine = next;
}

const summary = () => ({ description: JSON.parse(engine.describe()), snapshot: blob(engine.snapshot()) });

const operations = {
  /** @type {(module: WebAssembly.Module) => Promise<void>} */
  start: async (module) => void (await init({ module_or_path: module })),
  /** @type {(files: InputFile[], settings: string) => Promise<object>} */
  read: async (files, settings) => (hold(Engine.read(await gather(files), settings, progress)), summary()),
  /** @type {(market: NonNullable<Origin["simulated"]>) => object} */
  simulate: ({ generator, size, seed }) => (hold(Engine.simulate(generator, size, seed)), summary()),
  /** @type {(snapshot: Blob) => Promise<void>} */
  restore: async (snapshot) => hold(Engine.restore(new Uint8Array(await snapshot.arrayBuffer()))),
  inspect: () => engine.inspect(),
  /** @type {(settings: string) => string} */
  outline: (settings) => engine.outline(settings),
  /** @type {(settings: string, methods: number[]) => string[]} */
  backtest: (settings, methods) => engine.backtest(settings, Uint32Array.from(methods), progress),
  /** @type {(settings: string, method: number, date: string) => object} */
  preview: (settings, method, date) => JSON.parse(engine.preview(settings, method, date)),
  /** @type {(settings: string, method: number, date: string, weights: object) => object} */
  exposure: (settings, method, date, weights) => engine.exposure(settings, method, date, weights),
  /** @type {(settings: string, method: number, cash: number, holdings: InputFile[]) => Promise<object>} */
  orders: async (settings, method, cash, holdings) => engine.orders(settings, method, cash, await gather(holdings)),
  /** @type {(settings: string, request: object) => object} */
  lesson: (settings, request) => JSON.parse(engine.lesson(settings, request)),
  /** @type {(settings: string, methods: string[]) => string} */
  trades: (settings, methods) => engine.trades(settings, methods),
  /** @type {(prefix: string) => InputFile[]} */
  template: (prefix) => handOver(engine.template(prefix)),
  /** @type {(list: InputFile[]) => Promise<string>} */
  hash: (list) => withFiles(list, (files) => files.hash()),
  /** @type {(list: InputFile[], study: string) => Promise<void>} */
  check: (list, study) => withFiles(list, (files) => files.check(study)),
  /** @type {(list: InputFile[], study: string) => Promise<string>} */
  fragment: (list, study) => withFiles(list, (files) => files.to_fragment(study)),
  /** @type {(list: InputFile[], study: string) => Promise<Blob>} */
  studyFile: (list, study) => withFiles(list, (files) => blob(files.to_study_file(study))),
  /** @type {(file: InputFile) => Promise<object>} */
  async open(file) {
    const bytes = await bytesOf(file);
    return withFiles([], (files) => ({ study: JSON.parse(files.open(bytes)), files: handOver(files) }));
  },
};

onmessage = async (/** @type {MessageEvent<{operation: keyof operations, args: unknown[]}>} */ { data }) => {
  try {
    postMessage({
      result: await withFormats(async () => Reflect.apply(operations[data.operation], undefined, data.args)),
    });
  } catch (error) {
    // The engine reports bad input as a plain object. Anything else leaves its memory in doubt.
    postMessage(error instanceof Error ? { crash: String(error) } : { problem: error });
  }
};
