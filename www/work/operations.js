// What a worker can be asked. `Lane.ask` takes the types of its arguments and results from here.

import init, { Engine, Files, hash_of_digests, on_panic, sha256 } from "../../fewfolio.js";
import { parse } from "./json.js";

/** @import {AccountRequest, Description, Json, LessonRequest, Origin, Rebalance, Settings, SharedStudy} from "../engine.js" */
/** @import {InputFile, Problem} from "../types.js" */
/** @typedef {typeof operations} Operations */
/** @typedef {{operation: keyof Operations, args: unknown[]}} Request */
/** @typedef {{progress: number} | {result: unknown} | {problem: Problem} | {panic: string} | {crash: string}} Reply */

/** The market that this worker holds. @type {Engine} */
let engine;
let lastProgress = 0;

/** @param {Reply} message */
export const reply = (message) => postMessage(message);

/** @param {number} done */
function progress(done) {
  if (performance.now() - lastProgress < 50) return;
  lastProgress = performance.now();
  reply({ progress: done });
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

/** @param {InputFile} file */
async function digestOf(file) {
  // The browser's own takes no shared memory, so that is copied.
  const given = await bytesOf(file);
  const bytes = given.buffer instanceof ArrayBuffer ? /** @type {Uint8Array<ArrayBuffer>} */ (given) : given.slice();
  return crypto.subtle ? new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)) : sha256(bytes);
}

/**
 * Copies files into the engine's memory, one at a time.
 * @param {InputFile[]} list
 */
async function gather(list) {
  const files = new Files();
  try {
    for (const file of list) files.add(file.name, await bytesOf(file));
  } catch (error) {
    files.free();
    throw error;
  }
  return files;
}

/**
 * Uses one of the engine's objects, and then frees it.
 * @template {{free(): void}} Owned
 * @template T
 * @param {Owned} owned
 * @param {(owned: Owned) => T} use
 */
function useOnce(owned, use) {
  try {
    return use(owned);
  } finally {
    owned.free();
  }
}

/** @param {Uint8Array} bytes */
const blob = (bytes) => new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (bytes)]);

/** @param {Files} files */
const handOver = (files) => files.names().map((name, place) => ({ name, bytes: blob(files.take(place)) }));

/** @param {Engine} next */
function hold(next) {
  engine?.free();
  engine = next;
}

const summary = () => ({ description: parse(engine.describe()), snapshot: blob(engine.snapshot()) });

export const operations = {
  /** @param {WebAssembly.Module} module */
  async start(module) {
    await init({ module_or_path: module });
    on_panic((panic) => reply({ panic }));
  },

  /**
   * @param {InputFile[]} files
   * @param {Json<Settings>} settings
   * @param {boolean} strict Whether settings for a file that is not there are an error.
   */
  async read(files, settings, strict) {
    hold(Engine.read(await gather(files), strict, settings, progress));
    return summary();
  },

  /**
   * @param {NonNullable<Origin["simulated"]>} market
   * @param {Json<Settings>} settings
   */
  simulate({ generator, size, seed }, settings) {
    hold(Engine.simulate(generator, size, seed, settings));
    return summary();
  },

  /** @param {Blob} snapshot */
  async restore(snapshot) {
    hold(Engine.restore(new Uint8Array(await snapshot.arrayBuffer())));
  },

  /**
   * Reads files without keeping their market.
   * @param {InputFile[]} files
   * @param {Json<Settings>} settings
   */
  async inspect(files, settings) {
    const passing = Engine.read(await gather(files), true, settings, progress);
    return useOnce(passing, () => passing.inspect());
  },

  /**
   * @param {InputFile[]} list
   * @param {Json<Description>} shown
   */
  signOfAnotherMarket: async (list, shown) =>
    useOnce(await gather(list), (files) => files.sign_of_another_market(shown, progress)),

  /** @param {InputFile[]} list */
  fundTickers: async (list) => useOnce(await gather(list), (files) => files.fund_tickers()),

  /** @param {InputFile} file */
  digest: async (file) => Array.from(await digestOf(file), (byte) => byte.toString(16).padStart(2, "0")).join(""),

  /** @param {Json<Settings>} settings */
  prepare: (settings) => parse(engine.prepare(settings)),

  /** @param {Json<Settings>} settings */
  holdingsSweep: (settings) => parse(engine.holdings_sweep(settings)),

  /**
   * @param {Json<Settings>} settings
   * @param {number[]} methods
   */
  backtest: (settings, methods) => engine.backtest(settings, Uint32Array.from(methods), progress),

  /**
   * @param {Json<Settings>} settings
   * @param {number[]} methods
   */
  tasksToShare: (settings, methods) => engine.tasks_to_share(settings, Uint32Array.from(methods)),

  /**
   * @param {Json<Settings>} settings
   * @param {number[]} methods
   * @param {Uint32Array} tasks
   */
  findClusters: (settings, methods, tasks) =>
    engine.find_clusters(settings, Uint32Array.from(methods), tasks, progress),

  /**
   * @param {Json<Settings>} settings
   * @param {number[]} methods
   * @param {Uint32Array} tasks
   * @param {Uint32Array} labels
   */
  takeClusters: (settings, methods, tasks, labels) =>
    engine.take_clusters(settings, Uint32Array.from(methods), tasks, labels),

  /**
   * @param {Json<Settings>} settings
   * @param {number} method
   * @param {string} date
   */
  preview: (settings, method, date) => parse(engine.preview(settings, method, date)),

  /**
   * @param {Json<Settings>} settings
   * @param {number} method
   * @param {string} date
   * @param {Rebalance["weights"]} weights
   */
  exposure: (settings, method, date, weights) => engine.exposure(settings, method, date, weights),

  /**
   * @param {Json<Settings>} settings
   * @param {AccountRequest} request
   * @param {InputFile[]} holdings One file or none.
   */
  orders: async (settings, request, holdings) => parse(engine.orders(settings, request, await gather(holdings))),

  /**
   * The names of the files that hold a person's positions.
   * @param {InputFile[]} list
   */
  positions: async (list) => useOnce(await gather(list), (files) => files.positions()),

  /**
   * @param {Json<Settings>} settings
   * @param {LessonRequest} request
   */
  lesson: (settings, request) => parse(engine.lesson(settings, request)),

  /**
   * @param {string[]} names
   * @param {Float64Array[]} ledgers
   */
  trades: (names, ledgers) => engine.trades(names, ledgers),

  /** @param {string} prefix */
  template: (prefix) => useOnce(engine.template(prefix), handOver),

  /** @param {InputFile[]} list */
  async hash(list) {
    const digests = [];
    for (const file of list) digests.push(await digestOf(file));
    return hash_of_digests(digests);
  },

  /**
   * @param {InputFile[]} list
   * @param {Json<SharedStudy>} study
   */
  fragment: async (list, study) => useOnce(await gather(list), (files) => files.to_fragment(study)),

  /**
   * @param {InputFile[]} list
   * @param {Json<SharedStudy>} study
   */
  studyFile: async (list, study) => useOnce(await gather(list), (files) => blob(files.to_study_file(study))),

  /** @param {InputFile} file A link or a study file. */
  async open(file) {
    const bytes = await bytesOf(file);
    return useOnce(new Files(), (enclosed) => {
      const study = parse(enclosed.open(bytes));
      return { study, files: handOver(enclosed) };
    });
  },
};
