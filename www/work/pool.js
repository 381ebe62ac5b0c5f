// Reads markets and spreads backtests over a few workers. Each method runs whole on one worker,
// so results do not depend on how many there are.

import { Viewer } from "../../fewfolio.js";
import { Lane, failure } from "./lane.js";

/** @import {Dataset, InputFile, Report, Result, Settings, Source} from "../types.js" */
/** @typedef {(done: number) => void} OnProgress */

/** Past this many bytes, a market is not copied to more workers. */
const LARGE = 48 * 2 ** 20;
const MOST_BYTES = 512 * 2 ** 20;
const REMEMBERED = 40;
/** A kind keeps to one worker, which has its clusters. */
const KINDS = ["cluster", "compact", "baseline", "ridge", "sector"];

const lanes = Array.from({ length: Math.min(navigator.hardwareConcurrency || 2, 4) }, () => new Lane());

/** Answers small questions while backtests run. */
export const desk = new Lane();

/**
 * JSON would turn NaN into `null`, which means "the default".
 * @param {unknown} value
 */
export const json = (value) =>
  JSON.stringify(value, (_, part) => (typeof part === "number" && !Number.isFinite(part) ? String(part) : part));

/** @param {InputFile} file */
export const sizeOf = ({ bytes }) => (bytes instanceof Blob ? bytes.size : bytes.byteLength);

/** @param {Settings} settings */
export const readingOf = ({ index, input }) => json({ index, input });

export function cancel() {
  for (const lane of [...lanes, desk]) lane.cancel();
}

/** Gives back the memory of every idle worker. */
export function release() {
  for (const lane of [...lanes, desk]) lane.release();
}

/** Lets a short run finish, so that its workers keep their caches, and ends a long one. */
export async function makeWay() {
  const patience = new Promise((resolve) => setTimeout(resolve, 250));
  await Promise.race([Promise.all(lanes.map((lane) => lane.idle())), patience]);
  for (const lane of lanes) lane.cancel();
}

/**
 * @param {Source} source
 * @param {Settings} settings
 * @param {OnProgress} onProgress
 * @returns {Promise<Dataset>}
 */
export async function read(source, settings, onProgress) {
  const [{ example, files }, reading] = [source, readingOf(settings)];
  const bytes = files.reduce((total, file) => total + sizeOf(file), 0);
  if (bytes > MOST_BYTES) {
    const message = `${files.at(-1)?.name}: the data is over the limit of 512 MB. Leave out some stocks, years or columns.`;
    throw failure({ message, kind: "file" });
  }
  if (bytes > LARGE) release();
  const [{ description, snapshot }, hash] = await Promise.all([
    example?.simulated
      ? lanes[0].ask(null, "simulate", [example.simulated])
      : lanes[0].ask(null, "read", [files, reading], onProgress),
    example ? "" : desk.ask(null, "hash", [files]).finally(() => bytes > LARGE && desk.release()),
  ]);
  const names = files.slice(0, 3).map((file) => file.name);
  const origin = example ?? { files: { hash, count: files.length, names, urls: [] } };
  const dataset = { source, reading, origin, description, snapshot, backtests: new Map() };
  lanes[0].adopt(dataset);
  if (Math.max(bytes, snapshot.size) > LARGE) release();
  return dataset;
}

/** @param {Dataset} dataset */
const lanesFor = (dataset) => (dataset.snapshot.size > LARGE ? lanes.slice(0, 1) : lanes);

/**
 * Runs only the methods whose settings have changed.
 * @param {Dataset} dataset
 * @param {Settings} settings
 * @param {OnProgress} onProgress
 * @returns {Promise<Result>}
 */
export async function backtest(dataset, settings, onProgress) {
  const outline = await lanes[0].ask(dataset, "outline", [json(settings)]);
  const resolved = /** @type {Report} */ (JSON.parse(outline)).settings;
  const { methods: all, ...shared } = resolved;
  // A method's name depends on its namesakes before it.
  const repeats = all.map(
    (method, k) =>
      all.slice(0, k).filter((other) => (other.name ?? other.kind) === (method.name ?? method.kind)).length,
  );
  const keys = all.map((method, k) => json([shared, method, repeats[k]]));
  const methods = keys.map((key) => dataset.backtests.get(key) ?? "");

  const usable = lanesFor(dataset);
  const missing = [...keys.keys()].filter((k) => !methods[k]);
  const shares = usable.map((_, lane) =>
    missing.filter((k) => (KINDS.indexOf(all[k].kind) + repeats[k]) % usable.length === lane),
  );
  const done = shares.map(() => 0);
  const work = shares.map(async (share, lane) => {
    if (share.length === 0) return;
    const reports = await usable[lane].ask(dataset, "backtest", [json(resolved), share], (part) => {
      done[lane] = (part * share.length) / missing.length;
      onProgress(done.reduce((sum, each) => sum + each));
    });
    done[lane] = share.length / missing.length;
    share.forEach((k, place) => dataset.backtests.set(keys[k], (methods[k] = reports[place])));
  });
  await Promise.all(work).catch((error) => {
    if (error.kind !== "cancelled") for (const lane of usable) lane.cancel();
    throw error;
  });
  for (const key of [...dataset.backtests.keys()].slice(0, -REMEMBERED)) dataset.backtests.delete(key);
  const viewer = new Viewer(outline, methods);
  return { dataset, methods, viewer, report: JSON.parse(viewer.report()) };
}

/**
 * Compact's metrics at each limit on holdings. Limits that conflict with the others are left out.
 * @param {Result} result
 * @param {number[]} limits
 * @param {OnProgress} onProgress
 * @returns {Promise<object[]>}
 */
export async function frontier({ dataset, report }, limits, onProgress) {
  const compact = report.settings.methods.find((method) => method.kind === "compact") ?? { kind: "compact" };
  const usable = lanesFor(dataset);
  const done = limits.map(() => 0);
  const metrics = limits.map(async (max_holdings, k) => {
    const settings = json({ ...report.settings, methods: [{ ...compact, max_holdings }] });
    const advance = (/** @type {number} */ part) => {
      done[k] = part / limits.length;
      onProgress(done.reduce((sum, each) => sum + each));
    };
    try {
      return [
        JSON.parse((await usable[k % usable.length].ask(dataset, "backtest", [settings, [0]], advance))[0]).metrics,
      ];
    } catch (error) {
      if (!["setting", "backtest"].includes(Object(error).kind)) throw error;
      return [];
    } finally {
      advance(1);
    }
  });
  return (await Promise.all(metrics)).flat();
}
