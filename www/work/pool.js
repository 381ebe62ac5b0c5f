// Reads markets, and hands a study's jobs to a few workers. Results do not depend on how many there are.

import { checkSize, sizeOf } from "../files.js";
import { shareClusters } from "./clusters.js";
import { failure } from "./failures.js";
import { json, parse } from "./json.js";
import { Lane } from "./lane.js";
import { split } from "./progress.js";
import { ROOT } from "./root.js";

/** @import {Job, Json, Origin, Settings} from "../engine.js" */
/** @import {Backtest, Control, Dataset, InputFile, Parts, Source} from "../types.js" */

/** Past this many bytes, a market is not copied to more workers. */
const LARGE = 48 * 2 ** 20;
/** How many outcomes a dataset keeps. */
const REMEMBERED = 40;
const REAL_FILES = ["sp500_dataset.csv.gz", "sp500_index.csv.gz", "sp500_sectors.csv"];

const lanes = Array.from({ length: Math.min(navigator.hardwareConcurrency || 2, 4) }, () => new Lane(250));
/** Answers small questions while backtests run. A slider aborts them often, so they get longer to finish. */
const sideLane = new Lane(3000);
/** @type {WeakMap<InputFile[], string>} */
const hashes = new WeakMap();

export const { ask } = sideLane;

/** The workers load their scripts while the engine is on its way. The first is kept free for the first market. */
export function startWorkers() {
  for (const lane of lanes) lane.launch();
  for (const lane of lanes.slice(1)) lane.ask(null, "standBy", [], {}).catch(() => {});
}

/** Uses an idle moment to prepare for the person's own files. */
export async function warmUp() {
  await Promise.allSettled([lanes[0].ask(null, "rehearse", [], {}), sideLane.ask(null, "standBy", [], {})]);
}

/** Gives back the memory of every worker that has nothing wanted to do. */
export function release() {
  for (const lane of [...lanes, sideLane]) lane.release();
}

/**
 * The identity of some files. It is worked out once.
 * @param {InputFile[]} files
 * @param {Control} control
 */
export async function hashOf(files, { signal }) {
  const hash = hashes.get(files) ?? (await sideLane.ask(null, "hash", [files], { signal }));
  hashes.set(files, hash);
  if (sizeOf(files) > LARGE) sideLane.release();
  return hash;
}

/** @type {(files: InputFile[], hash: string) => Origin} */
const originOf = (files, hash) => ({
  files: { hash, count: files.length, names: files.slice(0, 3).map((file) => file.name), urls: [] },
});

/** @type {(example: Origin, control: Control) => Promise<InputFile[]>} */
function downloadExample({ example }, { signal }) {
  if (example !== "sp500")
    throw failure({ message: "This study uses an example from a newer Fewfolio. Update, and open it again." });
  const download = async (/** @type {string} */ name) => {
    const response = await fetch(new URL(`www/examples/${name}`, ROOT), { signal }).catch(() => undefined);
    if (!response?.ok)
      throw failure({ message: "The real example could not be downloaded. It needs a connection the first time." });
    return { name, bytes: await response.blob() };
  };
  return Promise.all(REAL_FILES.map(download));
}

/**
 * @param {Source} source
 * @param {Json<Settings>} reading The settings that decide how files are read.
 * @param {boolean} strict Whether settings for a file that is not there are an error.
 * @param {Control} control
 * @returns {Promise<Dataset>}
 */
export async function read(source, reading, strict, control) {
  const { example } = source;
  const files = example && !example.simulated ? await downloadExample(example, control) : source.files;
  checkSize(files);
  if (sizeOf(files) > LARGE) release();
  const known = hashes.get(files);
  const market = example?.simulated
    ? lanes[0].ask(null, "simulate", [example.simulated, reading], control)
    : lanes[0].ask(null, "read", [files, reading, strict, !example && !known], control);
  const { description, snapshot, hash } = await market;
  if (Math.max(sizeOf(files), sizeOf([snapshot])) > LARGE) release();
  if (!example) hashes.set(files, known ?? hash);
  const origin = example ?? originOf(files, known ?? hash);
  return { source, reading, origin, description, snapshot, backtests: new Map() };
}

/** @type {(files: InputFile[], reading: Json<Settings>) => Promise<import("../engine.js").Inspection>} */
export async function inspect(files, reading) {
  checkSize(files);
  if (sizeOf(files) > LARGE) release();
  try {
    return parse(await ask(null, "inspect", [files, reading], {}));
  } finally {
    if (sizeOf(files) > LARGE) sideLane.release();
  }
}

/** @param {Dataset} dataset */
const lanesFor = (dataset) => (sizeOf([dataset.snapshot]) > LARGE ? lanes.slice(0, 1) : lanes);

/** @param {Job[]} jobs */
const effortOf = (jobs) => jobs.reduce((total, job) => total + job.effort, 0);

/**
 * The longest job goes first, each to the lane with the least work. But the first lane keeps the clusters.
 * @type {(jobs: Job[], count: number) => Job[][]}
 */
function deal(jobs, count) {
  const shares = Array.from({ length: count }, () => /** @type {Job[]} */ ([]));
  const clustering = jobs.find((job) => job.needs_clusters);
  if (clustering) shares[0].push(clustering);
  for (const job of jobs.filter((other) => other !== clustering).sort((a, b) => b.effort - a.effort))
    shares.reduce((least, share) => (effortOf(share) < effortOf(least) ? share : least)).push(job);
  return shares;
}

/**
 * Runs jobs side by side, and leaves their outcomes in the dataset.
 * @type {(dataset: Dataset, settings: Json<Settings>, jobs: Job[], control: Control) => Promise<unknown>}
 */
function runJobs(dataset, settings, jobs, control) {
  const usable = lanesFor(dataset);
  const shares = deal(jobs, usable.length);
  const controls = split(control, shares.map(effortOf));
  const idle = usable.filter((_, lane) => shares[lane].length === 0);

  const runShare = async (/** @type {Job[]} */ share, /** @type {number} */ lane) => {
    if (share.length === 0) return;
    const methods = Uint32Array.from(share, (job) => job.method);
    if (lane === 0 && idle.length > 0) await shareClusters(usable[0], idle, dataset, [settings, methods], controls[0]);
    const backtests = await usable[lane].ask(dataset, "backtest", [settings, methods], controls[lane]);
    controls[lane].onProgress?.(1);
    for (const [k, job] of share.entries()) {
      dataset.backtests.set(job.key, backtests[k]);
      control.onBacktest?.(backtests[k], job.method);
    }
  };
  return Promise.all(shares.map(runShare));
}

/**
 * Runs those of a study's jobs whose outcomes are not remembered.
 * @type {(dataset: Dataset, settings: Settings, control: Control) => Promise<Parts>}
 */
export async function backtest(dataset, settings, control) {
  // The other lanes take up the market and find its returns while the first plans.
  // Any fault of theirs comes again with their work.
  if (dataset.backtests.size === 0)
    for (const lane of lanesFor(dataset).slice(1))
      lane.ask(dataset, "prepare", [json(settings)], control).catch(() => {});
  const [outline, jobs] = await lanes[0].ask(dataset, "prepare", [json(settings)], control);
  const known = jobs.map((job) => dataset.backtests.get(job.key));
  const missing = jobs.filter((job) => !known[job.method]);
  await runJobs(dataset, json(settings), missing, control);
  const backtests = jobs.map((job) => /** @type {Backtest} */ (known[job.method] ?? dataset.backtests.get(job.key)));
  for (const key of [...dataset.backtests.keys()].slice(0, -REMEMBERED)) dataset.backtests.delete(key);
  return { outline, backtests };
}
