// What a worker can be asked. `Lane.ask` takes the types of its arguments and results from here.

import { transfer } from "comlink";
import { Engine, Files, hash_of_digests, initSync, on_panic, sha256 } from "../../fewfolio.js";
import { blobOf, bytesOf } from "../files.js";
import { notePanic } from "./failures.js";
import { loadFor } from "./formats.js";
import { parse } from "./json.js";
import { useOnce } from "./owned.js";
import { rehearse } from "./rehearsal.js";

/** @import {Description, Json, Origin, Settings, SharedStudy} from "../engine.js" */
/** @import {InputFile} from "../types.js" */
/** @typedef {typeof operations} Operations */

const SMALL_SNAPSHOT = 16 * 2 ** 20;

/** The market that this worker holds. @type {Engine} */
let engine;
/** @type {(done: number) => void} */
let tellPage = () => {};
let lastProgress = 0;

/** @param {number} done */
function progress(done) {
  if (performance.now() - lastProgress < 250) return;
  lastProgress = performance.now();
  tellPage(done);
}

/** @param {Uint8Array} bytes */
async function digestOf(bytes) {
  const plain = /** @type {Uint8Array<ArrayBuffer>} */ (bytes);
  return crypto.subtle ? new Uint8Array(await crypto.subtle.digest("SHA-256", plain)) : sha256(bytes);
}

/**
 * Copies files into the engine's memory, one at a time.
 * @param {InputFile[]} list
 * @param {Uint8Array[]} [digests] It gains each file's, which spares reading them twice.
 */
async function gather(list, digests) {
  const files = new Files();
  try {
    for (const file of list) {
      const bytes = await bytesOf(file);
      files.add(file.name, bytes);
      digests?.push(await digestOf(bytes));
    }
    await loadFor(files);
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

/**
 * A small snapshot is quickest as an array. A browser can keep a blob outside the page's memory.
 * @type {(market: Engine, hash?: string) => {description: Description, snapshot: InputFile, hash: string}}
 */
function summaryOf(market, hash = "") {
  const bytes = market.snapshot();
  const isSmall = bytes.length <= SMALL_SNAPSHOT;
  const snapshot = { name: "The market", bytes: isSmall ? bytes : blobOf(bytes) };
  return transfer({ description: parse(market.describe()), snapshot, hash }, isSmall ? [bytes.buffer] : []);
}

/** @typedef {Json<Settings>} Text Settings, as they cross to the engine. */

export const operations = {
  /** @type {(module: WebAssembly.Module, onProgress: typeof tellPage) => void} The next request is on its way. */
  start(module, onProgress) {
    initSync({ module });
    on_panic(notePanic);
    tellPage = onProgress;
  },

  // A market to hold. `strict` makes settings for a file that is not there an error.
  /** @type {(files: InputFile[], settings: Text, strict: boolean, needsHash: boolean) => Promise<ReturnType<typeof summaryOf>>} */
  async read(files, settings, strict, needsHash) {
    /** @type {Uint8Array[] | undefined} */
    const digests = needsHash ? [] : undefined;
    const market = Engine.read(await gather(files, digests), strict, settings, progress);
    return summaryOf(hold(market), digests && hash_of_digests(digests));
  },
  simulate: (/** @type {NonNullable<Origin["simulated"]>} */ market, /** @type {Text} */ settings) =>
    summaryOf(hold(Engine.simulate(market.generator, market.size, market.seed, settings))),
  restore: async (/** @type {InputFile} */ snapshot) => void hold(Engine.restore(await bytesOf(snapshot))),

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
  /** @param {Parameters<Engine["rebalances_to_share"]>} args */
  rebalancesToShare: (...args) => engine.rebalances_to_share(...args),
  /** @param {Parameters<Engine["find_clusters"]>} args */
  findClusters: (...args) => engine.find_clusters(...args),
  /** @param {[settings: Text, methods: Uint32Array, first: number, end: number, found: Float64Array]} args */
  takeClusters: (...args) => engine.take_clusters(...args, progress),
  /** Does nothing, so that a worker can be started ahead of need. */
  standBy() {},
  rehearse,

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
  /** @param {[settings: Text, request: Parameters<Engine["orders"]>[1], holdings: InputFile[]]} args */
  readAccount: async (...[settings, request, holdings]) =>
    parse(engine.read_account(settings, request, await gather(holdings))),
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
  digest: async (file) =>
    Array.from(await digestOf(await bytesOf(file)), (byte) => byte.toString(16).padStart(2, "0")).join(""),
  /** @param {InputFile[]} list */
  async hash(list) {
    const digests = [];
    for (const file of list) digests.push(await digestOf(await bytesOf(file)));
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
