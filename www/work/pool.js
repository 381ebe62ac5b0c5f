// Reads markets and spreads backtests over a few workers. A method keeps its books on one worker,
// and others may find its clusters. Results do not depend on how many there are.

import { Viewer } from "../../fewfolio.js";
import { shareClusters } from "./clusters.js";
import { failure, problemOf } from "./failures.js";
import { json, parse } from "./json.js";
import { Lane } from "./lane.js";
import { splitProgress } from "./progress.js";

/** @import {Job, Json, Origin, Settings} from "../engine.js" */
/** @import {Backtest, Dataset, InputFile, OnProgress, Result, Source} from "../types.js" */

/** The most data that the engine reads. */
export const MOST_BYTES = 512 * 2 ** 20;
/** Past this many bytes, a market is not copied to more workers. */
const LARGE = 48 * 2 ** 20;
/** How many finished methods a dataset keeps. */
const REMEMBERED = 40;

const lanes = Array.from({ length: Math.min(navigator.hardwareConcurrency || 2, 4) }, () => new Lane());

/** Answers small questions while backtests run. */
export const sideLane = new Lane();

/** @param {InputFile[]} files */
export function sizeOf(files) {
  let total = 0;
  for (const { bytes } of files) total += bytes instanceof Blob ? bytes.size : bytes.byteLength;
  return total;
}

/**
 * The settings that decide how files are read.
 * @param {Settings} settings
 * @returns {Json<Settings>}
 */
export const readingOf = ({ index, input, end }) => json({ index, input, end });

export function cancel() {
  for (const lane of [...lanes, sideLane]) lane.cancel();
}

/** Gives back the memory of every idle worker. */
export function release() {
  for (const lane of [...lanes, sideLane]) lane.release();
}

/** Lets a short run finish, so that its workers keep their caches, and ends a long one. */
export async function makeWay() {
  const patience = new Promise((resolve) => setTimeout(resolve, 250));
  await Promise.race([Promise.all(lanes.map((lane) => lane.idle())), patience]);
  for (const lane of lanes) lane.cancel();
}

/**
 * Refuses files over the limit, and clears the workers' memory for large ones.
 * @param {InputFile[]} files
 */
function makeRoom(files) {
  if (sizeOf(files) > MOST_BYTES) {
    const message = `${files.at(-1)?.name}: the data is over the limit of 512 MB. Leave out some stocks, years or columns.`;
    throw failure({ message, kind: "file" });
  }
  if (sizeOf(files) > LARGE) release();
}

/**
 * The identity of a source's files. It is worked out once.
 * @param {Source} source
 * @param {Lane} [lane]
 */
export async function hashOf(source, lane = sideLane) {
  try {
    source.hash ??= await lane.ask(null, "hash", [source.files]);
    return source.hash;
  } finally {
    if (sizeOf(source.files) > LARGE) lane.release();
  }
}

/**
 * @param {Source} source
 * @returns {Promise<Origin>}
 */
async function originOf(source) {
  if (source.example) return source.example;
  // While the first lane reads, the second is idle, and unlike the sideLane it has usually started.
  const hash = await hashOf(source, lanes[1]);
  const names = source.files.slice(0, 3).map((file) => file.name);
  return { files: { hash, count: source.files.length, names, urls: [] } };
}

/**
 * @param {Source} source
 * @param {Settings} settings
 * @param {OnProgress} onProgress
 * @param {boolean} strict Whether settings for a file that is not there are an error.
 * @returns {Promise<Dataset>}
 */
export async function read(source, settings, onProgress, strict) {
  const { example, files } = source;
  const reading = readingOf(settings);
  makeRoom(files);
  const market = example?.simulated
    ? lanes[0].ask(null, "simulate", [example.simulated, reading])
    : lanes[0].ask(null, "read", [files, reading, strict], onProgress);
  const [{ description, snapshot }, origin] = await Promise.all([market, originOf(source)]);
  const dataset = { source, reading, origin, description, snapshot, backtests: new Map() };
  lanes[0].adopt(dataset);
  if (Math.max(sizeOf(files), snapshot.size) > LARGE) release();
  return dataset;
}

/**
 * @param {InputFile[]} files
 * @param {Settings} settings
 */
export async function inspect(files, settings) {
  makeRoom(files);
  try {
    return parse(await sideLane.ask(null, "inspect", [files, readingOf(settings)]));
  } finally {
    if (sizeOf(files) > LARGE) sideLane.release();
  }
}

/** @param {Dataset} dataset */
const lanesFor = (dataset) => (dataset.snapshot.size > LARGE ? lanes.slice(0, 1) : lanes);

/**
 * Runs jobs side by side, and leaves their results in the dataset.
 * @param {Dataset} dataset
 * @param {Json<Settings>} settings
 * @param {Job[]} jobs
 * @param {OnProgress} onProgress
 */
async function runJobs(dataset, settings, jobs, onProgress) {
  const usable = lanesFor(dataset);
  const shares = usable.map(() => /** @type {Job[]} */ ([]));
  for (const job of jobs) shares[job.worker % usable.length].push(job);
  const sizes = shares.map((share) => share.length);
  const listeners = splitProgress(sizes, onProgress);
  // The first share gets their help, since the slow kinds are dealt first.
  const idle = usable.filter((_, lane) => sizes[lane] === 0);

  const runShare = async (/** @type {Job[]} */ share, /** @type {number} */ lane) => {
    if (share.length === 0) return;
    const places = share.map((job) => job.method);
    const [onClusters, onRest] = splitProgress([1, 1], listeners[lane]);
    const helpers = idle.splice(0);
    const wasShared =
      helpers.length > 0 && (await shareClusters([usable[lane], ...helpers], dataset, [settings, places], onClusters));
    const backtests = await usable[lane].ask(
      dataset,
      "backtest",
      [settings, places],
      wasShared ? onRest : listeners[lane],
    );
    listeners[lane](1);
    for (const [k, job] of share.entries()) dataset.backtests.set(job.key, backtests[k]);
  };
  try {
    await Promise.all(shares.map(runShare));
  } catch (error) {
    if (problemOf(error).kind !== "cancelled") for (const lane of usable) lane.cancel();
    throw error;
  }
}

/**
 * Runs those of a study's jobs whose outcomes are not remembered.
 * @param {Dataset} dataset
 * @param {Settings} settings
 * @param {OnProgress} onProgress
 */
async function runStudy(dataset, settings, onProgress) {
  const [outline, jobs] = await lanes[0].ask(dataset, "prepare", [json(settings)]);
  const known = jobs.map((job) => dataset.backtests.get(job.key));
  const missing = jobs.filter((job) => !known[job.method]);
  await runJobs(dataset, json(settings), missing, onProgress);
  const backtests = jobs.map((job) => /** @type {Backtest} */ (known[job.method] ?? dataset.backtests.get(job.key)));
  for (const key of [...dataset.backtests.keys()].slice(0, -REMEMBERED)) dataset.backtests.delete(key);
  return { outline, backtests };
}

/**
 * @param {Dataset} dataset
 * @param {Settings} settings
 * @param {OnProgress} onProgress
 * @param {boolean} [needsAll] Whether one method's failure is an error.
 * @returns {Promise<Result>} The caller frees its viewer.
 */
export async function backtest(dataset, settings, onProgress, needsAll = false) {
  const { outline, backtests } = await runStudy(dataset, settings, onProgress);
  const outcomes = backtests.map(([outcome]) => outcome);
  let viewer;
  try {
    viewer = new Viewer(outline, outcomes, needsAll);
  } catch (error) {
    throw failure(problemOf(error));
  }
  return {
    dataset,
    asked: settings,
    outline,
    backtests,
    viewer,
    report: parse(viewer.report()),
    headline: viewer.headline(),
    headlineMethod: viewer.headline_method(),
  };
}

/**
 * The outcomes of Compact at several limits on holdings.
 * @param {Result} result
 * @param {OnProgress} onProgress
 */
export async function sweepHoldings({ dataset, report }, onProgress) {
  const sweep = await lanes[0].ask(dataset, "holdingsSweep", [json(report.settings)]);
  if (sweep.methods?.length === 0) return [];
  const { backtests } = await runStudy(dataset, sweep, onProgress);
  return backtests.map(([outcome]) => outcome);
}
