// Runs what the user has asked for. A failure leaves the last good result on display.

import { record } from "./address.js";
import { METHODS, usualMethods } from "./methods.js";
import { announce, state } from "./state.js";
import { save } from "./storage.js";
import { banner, dismiss } from "./ui/banners.js";
import { busy } from "./ui/busy.js";
import { cancellation, errorOf, failure, problemOf } from "./work/failures.js";
import { json } from "./work/json.js";
import * as pool from "./work/pool.js";
import { ROOT } from "./work/root.js";

/** @import {MethodSettings, Origin, Report, Settings} from "./engine.js" */
/** @import {Dataset, FullSettings, InputFile, Problem, Result, Source} from "./types.js" */
/** @typedef {{expected?: string, shared?: boolean, push?: boolean, fresh?: boolean, strict?: boolean}} Manner */

const REAL_FILES = ["sp500_dataset.csv.gz", "sp500_index.csv.gz", "sp500_sectors.csv"];

let latest = 0;

/** Shows a problem, with its remedies. @type {(problem: Problem) => void} */
let report = () => {};

/** @param {typeof report} reporter */
export function onProblem(reporter) {
  report = reporter;
}

/** @param {unknown} error */
export function complain(error) {
  const problem = problemOf(error);
  if (problem.kind === "crash") pool.release();
  if (problem.kind !== "cancelled") report(problem);
}

/**
 * @param {Origin} example
 * @returns {Promise<InputFile[]>}
 */
async function filesOf(example) {
  if (example.example !== "sp500")
    throw failure({ message: "This study uses an example from a newer Fewfolio. Update, and open it again." });
  const download = async (/** @type {string} */ name) => {
    const response = await fetch(new URL(`www/examples/${name}`, ROOT)).catch(() => undefined);
    if (!response?.ok)
      throw failure({ message: "The real example could not be downloaded. It needs a connection the first time." });
    return { name, bytes: await response.blob() };
  };
  return Promise.all(REAL_FILES.map(download));
}

/**
 * Methods that need sectors come and go with the sector table.
 * @param {MethodSettings[]} methods
 * @param {Dataset} dataset
 */
function followSectors(methods, { description }) {
  const sectorsAreNew = description.has_sectors && !state.dataset?.description.has_sectors;
  for (const [usualPlace, { kind, needs_sectors, by_default }] of METHODS.entries()) {
    if (!needs_sectors) continue;
    const place = methods.findIndex((method) => method.kind === kind);
    if (place >= 0 && !description.has_sectors) methods.splice(place, 1);
    if (place < 0 && sectorsAreNew && by_default) methods.splice(usualPlace, 0, { kind });
  }
}

/**
 * A market that has already been read from this source in this way.
 * @param {Source} source
 * @param {Settings} settings
 */
function alreadyRead(source, settings) {
  const known = [state.dataset, state.result?.dataset];
  return known.find((dataset) => dataset?.source === source && isReadAs(dataset, settings));
}

/**
 * Computes a study and puts it on display. A later call takes over from an earlier one.
 * @param {Source} source
 * @param {Settings} settings
 * @param {Manner} [manner] `shared`: the settings are someone's own, and must run as they are.
 *   `strict`: one method's failure is an error, and so are settings for a file that is not there.
 * @returns {Promise<Report>}
 */
export async function compute(source, settings, manner = {}) {
  const { expected, shared = false, push = true, fresh = false, strict = false } = manner;
  latest += 1;
  const turn = latest;
  const stillWanted = () => {
    if (turn !== latest) throw cancellation();
  };
  Object.assign(state, { source, settings, awaited: undefined });
  dismiss("problem");
  announce("draft");
  const task = busy(source.example?.simulated ? "Simulating the market" : "Reading the data", cancel);
  try {
    await pool.makeWay();
    if (source.example && !source.example.simulated && source.files.length === 0)
      source.files = await filesOf(source.example);
    stillWanted();
    let dataset = fresh ? undefined : alreadyRead(source, settings);
    if (!dataset) {
      dataset = await pool.read(source, settings, task.progress, strict);
      stillWanted();
      if (!shared && settings.methods) followSectors(settings.methods, dataset);
    }
    state.dataset = dataset;
    task.rename(settings.methods?.some?.((method) => method?.tune) ? "Tuning and backtesting" : "Backtesting");
    const result = await pool.backtest(dataset, settings, task.progress);
    const failed = strict && result.report.failures[0];
    if (turn !== latest || failed) result.viewer.free();
    stillWanted();
    if (failed) throw errorOf(failed);
    display({ ...result, isShared: shared }, expected, push);
    return result.report;
  } finally {
    task.end();
    if (turn === latest) announce("draft");
  }
}

/**
 * Naming the index that was recognised anyway changes nothing.
 * @param {Dataset} dataset
 * @param {Settings} settings
 */
const isReadAs = ({ reading, description }, settings) =>
  reading === pool.readingOf(settings) ||
  (settings.index === description.index_name && reading === pool.readingOf({ input: settings.input }));

/**
 * @param {Result} result
 * @param {string | undefined} expected
 * @param {boolean} push
 */
function display(result, expected, push) {
  const { origin, source } = result.dataset;
  if (origin.files && source !== state.result?.dataset.source) void save(origin.files.hash, source.files);
  state.unsaved &&= Boolean(origin.files);
  const replaced = state.result;
  state.result = result;
  replaced?.viewer.free();
  for (const name of ["request", "verdict"]) dismiss(name);
  if (expected) giveVerdict(expected, result.report.fingerprint);
  record(result, push);
  announce("result");
}

/**
 * Says whether a shared study came out as it did for its author.
 * @param {string} expected
 * @param {string} found
 */
function giveVerdict(expected, found) {
  if (expected === found) {
    const message = `Computed afresh on your machine. The result matches the shared study (fingerprint ${found}).`;
    banner("verdict", "good", message);
  } else {
    const message = `This result does not match the shared study: its fingerprint is ${found}, not ${expected}. A file may have been renamed, or Fewfolio corrected since.`;
    banner("verdict", "error", message);
  }
}

/**
 * The same as `compute`, with any problem shown on the page.
 * @param {Source} source
 * @param {Settings} settings
 * @param {Manner} [manner]
 */
export const run = (source, settings, manner) => compute(source, settings, manner).then(() => {}, complain);

/**
 * Edits a copy of the settings, and runs it.
 * @param {(settings: FullSettings) => void} edit
 */
export function change(edit) {
  const settings = structuredClone(state.settings);
  const usual = defaultMethods();
  const methods = settings.methods ?? structuredClone(usual);
  const edited = { ...settings, methods };
  edit(edited);
  const untouched = !settings.methods && json(edited.methods) === json(usual);
  return run(state.source, untouched ? { ...edited, methods: undefined } : edited);
}

/** @returns {MethodSettings[]} */
export function defaultMethods() {
  const hasSectors = Boolean(state.dataset?.description.has_sectors);
  return usualMethods(hasSectors).map(({ kind }) => ({ kind }));
}

/** The methods that the user has asked for. A script may have given anything in their place. */
export const draftMethods = () => (Array.isArray(state.settings.methods) ? state.settings.methods : defaultMethods());

/** Makes the panel describe the result on display again. */
export function revert() {
  if (state.result)
    void run(state.result.dataset.source, structuredClone(state.result.report.settings), { push: false });
}

export function cancel() {
  latest += 1;
  pool.cancel();
  const actions = { "Run again": () => void run(state.source, state.settings) };
  banner(
    "problem",
    "note",
    state.result ? "Cancelled. The last finished result is still on display." : "Cancelled.",
    actions,
  );
}
