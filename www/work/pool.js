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

/** Gives back the memory of every worker that has nothing wanted to do. */
export function release() {
  for (const lane of [...lanes, sideLane]) lane.release();
}

/**
 * The identity of some files. It is worked out once.
 * @param {InputFile[]} files
 * @param {Control} control
 */
export async function hashOf(files, { signal }, lane = sideLane) {
  const hash = hashes.get(files) ?? (await lane.ask(null, "hash", [files], { signal }));
  hashes.set(files, hash);
  if (sizeOf(files) > LARGE) lane.release();
  return hash;
}

/** @type {(source: Source, control: Control) => Promise<Origin>} */
async function originOf({ example, files }, control) {
  if (example) return example;
  // While the first lane reads, the second is idle, and unlike the side lane it has usually started.
  const hash = await hashOf(files, control, lanes[1]);
  return { files: { hash, count: files.length, names: files.slice(0, 3).map((file) => file.name), urls: [] } };
}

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
  const market = example?.simulated
    ? lanes[0].ask(null, "simulate", [example.simulated, reading], control)
    : lanes[0].ask(null, "read", [files, reading, strict], control);
  const [{ description, snapshot }, origin] = await Promise.all([market, originOf(source, control)]);
  if (Math.max(sizeOf(files), snapshot.size) > LARGE) release();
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

/**
 * Runs jobs side by side, and leaves their outcomes in the dataset.
 * @type {(dataset: Dataset, settings: Json<Settings>, jobs: Job[], control: Control) => Promise<unknown>}
 */
function runJobs(dataset, settings, jobs, control) {
  const usable = dataset.snapshot.size > LARGE ? lanes.slice(0, 1) : lanes;
  const shares = usable.map((_, lane) => jobs.filter((job) => job.worker % usable.length === lane));
  const sizes = shares.map((share) => share.length);
  const controls = split(control, sizes);
  // The first share gets their help, since the slow kinds are dealt first.
  const idle = usable.filter((_, lane) => sizes[lane] === 0);

  const runShare = async (/** @type {Job[]} */ share, /** @type {number} */ lane) => {
    if (share.length === 0) return;
    const methods = Uint32Array.from(share, (job) => job.method);
    const [clustering, rest] = split(controls[lane], [1, 1]);
    const team = [usable[lane], ...idle.splice(0)];
    const wasShared = team.length > 1 && (await shareClusters(team, dataset, [settings, methods], clustering));
    const backtests = await team[0].ask(dataset, "backtest", [settings, methods], wasShared ? rest : controls[lane]);
    controls[lane].onProgress?.(1);
    for (const [k, job] of share.entries()) dataset.backtests.set(job.key, backtests[k]);
  };
  return Promise.all(shares.map(runShare));
}

/**
 * Runs those of a study's jobs whose outcomes are not remembered.
 * @type {(dataset: Dataset, settings: Settings, control: Control) => Promise<Parts>}
 */
export async function backtest(dataset, settings, control) {
  const [outline, jobs] = await lanes[0].ask(dataset, "prepare", [json(settings)], control);
  const known = jobs.map((job) => dataset.backtests.get(job.key));
  const missing = jobs.filter((job) => !known[job.method]);
  await runJobs(dataset, json(settings), missing, control);
  const backtests = jobs.map((job) => /** @type {Backtest} */ (known[job.method] ?? dataset.backtests.get(job.key)));
  for (const key of [...dataset.backtests.keys()].slice(0, -REMEMBERED)) dataset.backtests.delete(key);
  return { outline, backtests };
}
