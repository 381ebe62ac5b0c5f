// What a worker can be asked. `Lane.ask` takes the types of its arguments and results from here.

import init, { Engine, Files, hash_of_digests, on_panic, sha256 } from "../../fewfolio.js";
import { blobOf, bytesOf } from "../files.js";
import { notePanic } from "./failures.js";
import { parse } from "./json.js";
import { useOnce } from "./owned.js";

/** @import {Json, Origin, Settings, SharedStudy} from "../engine.js" */
/** @import {InputFile} from "../types.js" */
/** @typedef {typeof operations} Operations */

/** The market that this worker holds. @type {Engine} */
let engine;
/** @type {(done: number) => void} */
let tellPage = () => {};
let lastProgress = 0;

/** @param {number} done */
function progress(done) {
  if (performance.now() - lastProgress < 50) return;
  lastProgress = performance.now();
  tellPage(done);
}

/** @param {InputFile} file */
async function digestOf(file) {
  const bytes = /** @type {Uint8Array<ArrayBuffer>} */ (await bytesOf(file));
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

/** @type {<T>(list: InputFile[], use: (files: Files) => T) => Promise<T>} */
const withFiles = async (list, use) => useOnce(await gather(list), use);

/** @param {Files} files */
const handOver = (files) => files.names().map((name, place) => ({ name, bytes: blobOf(files.take(place)) }));

/** @param {Engine} next */
function hold(next) {
  engine?.free();
  engine = next;
  return engine;
}

/** @param {Engine} market */
const summaryOf = (market) => ({ description: parse(market.describe()), snapshot: blobOf(market.snapshot()) });

/** @typedef {Json<Settings>} Text Settings, as they cross to the engine. */

export const operations = {
  /** @type {(module: WebAssembly.Module, onProgress: typeof tellPage) => Promise<void>} */
  async start(module, onProgress) {
    await init({ module_or_path: module });
    on_panic(notePanic);
    tellPage = onProgress;
  },

  // A market to hold. `strict` makes settings for a file that is not there an error.
  read: async (/** @type {InputFile[]} */ files, /** @type {Text} */ settings, strict = false) =>
    summaryOf(hold(Engine.read(await gather(files), strict, settings, progress))),
  simulate: (/** @type {NonNullable<Origin["simulated"]>} */ market, /** @type {Text} */ settings) =>
    summaryOf(hold(Engine.simulate(market.generator, market.size, market.seed, settings))),
  restore: async (/** @type {Blob} */ snapshot) =>
    void hold(Engine.restore(new Uint8Array(await snapshot.arrayBuffer()))),

  // A study's jobs.
  /** @param {Text} settings */
  prepare: (settings) => parse(engine.prepare(settings)),
  /** @param {Text} settings */
  holdingsSweep: (settings) => parse(engine.holdings_sweep(settings)),
  /** @param {Text} settings */
  fairTest: (settings) => parse(engine.fair_test(settings)),
  /** @param {Text} settings */
  sweepPoints: (settings) => parse(engine.sweep_points(settings)),
  /** @param {[settings: Text, methods: Uint32Array]} args */
  backtest: (...args) => engine.backtest(...args, progress),
  /** @param {Parameters<Engine["tasks_to_share"]>} args */
  tasksToShare: (...args) => engine.tasks_to_share(...args),
  /** @param {[settings: Text, methods: Uint32Array, tasks: Uint32Array]} args */
  findClusters: (...args) => engine.find_clusters(...args, progress),
  /** @param {Parameters<Engine["take_clusters"]>} args */
  takeClusters: (...args) => engine.take_clusters(...args),

  // Questions about the market that is held.
  /** @param {Parameters<Engine["preview"]>} args */
  preview: (...args) => parse(engine.preview(...args)),
  /** @param {Parameters<Engine["exposure"]>} args */
  exposure: (...args) => engine.exposure(...args),
  /** @param {Parameters<Engine["lesson"]>} args */
  lesson: (...args) => parse(engine.lesson(...args)),
  /** @param {Parameters<Engine["trades"]>} args */
  trades: (...args) => engine.trades(...args),
  /** @param {Parameters<Engine["gains"]>} args */
  gains: (...args) => engine.gains(...args),
  /** @param {[settings: Text, request: Parameters<Engine["orders"]>[1], holdings: InputFile[]]} args */
  orders: async (...[settings, request, holdings]) => parse(engine.orders(settings, request, await gather(holdings))),
  /** @param {[request: Parameters<Engine["orders"]>[1], holdings: InputFile[]]} args */
  readAccount: async (...[request, holdings]) => parse(engine.read_account(request, await gather(holdings))),
  /** @param {string} prefix */
  template: (prefix) => useOnce(engine.template(prefix), handOver),

  // Questions about files by themselves.
  inspect: async (/** @type {InputFile[]} */ files, /** @type {Text} */ settings) =>
    useOnce(Engine.read(await gather(files), true, settings, progress), (market) => market.inspect()),
  /** @param {[list: InputFile[], open: string[], firstDate: string, fund: string[]]} args */
  survey: (...[list, open, firstDate, fund]) =>
    withFiles(list, (files) => parse(files.survey(open, firstDate, fund, progress))),
  /** @param {InputFile[]} list */
  listedStocks: (list) => withFiles(list, (files) => parse(files.listed_stocks())),
  /** @param {InputFile[]} list */
  positions: (list) => withFiles(list, (files) => files.positions()),
  /** @param {InputFile} file */
  digest: async (file) => Array.from(await digestOf(file), (byte) => byte.toString(16).padStart(2, "0")).join(""),
  /** @param {InputFile[]} list */
  async hash(list) {
    const digests = [];
    for (const file of list) digests.push(await digestOf(file));
    return hash_of_digests(digests);
  },

  // Links and study files.
  fragment: (/** @type {InputFile[]} */ list, /** @type {Json<SharedStudy>} */ study) =>
    withFiles(list, (files) => files.to_fragment(study)),
  studyFile: (/** @type {InputFile[]} */ list, /** @type {Json<SharedStudy>} */ study) =>
    withFiles(list, (files) => blobOf(files.to_study_file(study))),
  /** @param {InputFile} file A link or a study file. */
  async open(file) {
    const bytes = await bytesOf(file);
    return withFiles([], (enclosed) => ({ study: parse(enclosed.open(bytes)), files: handOver(enclosed) }));
  },
};
