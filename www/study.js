// Runs what the user has asked for. A failure leaves the last good result on display.

import { edit_settings, methods_of } from "../fewfolio.js";
import { record } from "./address.js";
import { linkOf } from "./links.js";
import { announce, state } from "./state.js";
import { save } from "./storage/index.js";
import { banner, dismiss } from "./ui/banners.js";
import { busy } from "./ui/busy.js";
import { giveVerdict } from "./verdict.js";
import { cancellation, failure, problemOf } from "./work/failures.js";
import { json, parse } from "./work/json.js";
import * as pool from "./work/pool.js";
import { ROOT } from "./work/root.js";

/** @import {Edit, Origin, Report, Settings, SharedStudy} from "./engine.js" */
/** @import {Link} from "./links.js" */
/** @import {Dataset, InputFile, Problem, Result, Route, Source} from "./types.js" */

/**
 * @typedef {object} Manner
 * @property {SharedStudy} [claimed] What the result is compared with.
 * @property {boolean} [isOwn] That study was made on this page.
 * @property {boolean} [shared] The settings are someone's own, and must run as they are.
 * @property {boolean} [push] Back returns to the study before. This is the default.
 * @property {boolean} [fresh] The files are read again.
 * @property {boolean} [strict] One method's failure is an error, and so are settings for a file that is not there.
 * @property {boolean} [undoing] The settings are the last of `state.earlier`.
 */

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

/** @param {Dataset | undefined} dataset */
const situationOf = (dataset) =>
  json({ has_sectors: Boolean(dataset?.description.has_sectors), files: state.source.files.length });

/**
 * @param {Settings} settings
 * @param {Edit[]} edits
 * @param {Dataset} [dataset]
 */
export const edited = (settings, edits, dataset = state.dataset) =>
  parse(edit_settings(json(settings), json(edits), situationOf(dataset)));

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
 * @param {Manner} [manner]
 * @returns {Promise<Report>}
 */
export async function compute(source, settings, manner = {}) {
  const { shared = false, fresh = false, strict = false } = manner;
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
      const follow_sectors = { had_sectors: Boolean(state.dataset?.description.has_sectors) };
      if (!shared) state.settings = settings = edited(settings, [{ follow_sectors }], dataset);
    }
    state.dataset = dataset;
    task.rename(settings.methods?.some?.((method) => method?.tune) ? "Tuning and backtesting" : "Backtesting");
    const result = await pool.backtest(dataset, settings, task.progress, strict);
    let link;
    try {
      stillWanted();
      link = await linkOf(result);
      stillWanted();
    } catch (error) {
      result.viewer.free();
      throw error;
    }
    display({ ...result, isShared: shared }, link, manner);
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
  (settings.index === description.index_name && reading === pool.readingOf({ ...settings, index: undefined }));

/**
 * @param {Result} result
 * @param {Link} link
 * @param {Manner} manner
 */
function display(result, link, { claimed, isOwn = false, push = true, undoing = false }) {
  const { origin, source } = result.dataset;
  if (origin.files && source !== state.result?.dataset.source) void save(origin.files.hash, source.files);
  state.unsaved &&= Boolean(origin.files);
  const replaced = state.result;
  if (replaced?.dataset.source !== source) state.earlier = [];
  else if (undoing) state.earlier.pop();
  else if (json(replaced.report.settings) !== json(result.report.settings)) state.earlier.push(replaced.asked);
  state.result = result;
  replaced?.viewer.free();
  for (const name of ["request", "verdict"]) dismiss(name);
  if (claimed) giveVerdict(claimed, result, isOwn);
  record(link, push);
  announce("result");
}

/**
 * The same as `compute`, with any problem shown on the page.
 * @param {Source} source
 * @param {Settings} settings
 * @param {Manner} [manner]
 */
export const run = (source, settings, manner) => compute(source, settings, manner).then(() => {}, complain);

/**
 * Edits the settings, and runs them.
 * @param {...Edit} edits
 */
export const change = (...edits) => run(state.source, edited(state.settings, edits));

/** The methods that the user has asked for. */
export const draftMethods = () => parse(methods_of(json(state.settings), situationOf(state.dataset)));

/** Makes the panel describe the result on display again. */
export function revert() {
  const { result } = state;
  if (result) void run(result.dataset.source, structuredClone(result.asked), { push: false, shared: result.isShared });
}

/** Whether the settings have been changed, but have not given a result. */
const isUnsettled = () =>
  state.source === state.result?.dataset.source && json(state.settings) !== json(state.result.asked);

export const canUndo = () =>
  state.source === state.result?.dataset.source && (isUnsettled() || state.earlier.length > 0);

/** Takes back the last change of the settings. */
export function undo() {
  const before = state.earlier.at(-1);
  if (isUnsettled()) revert();
  else if (before && canUndo())
    void run(state.source, structuredClone(before), { undoing: true, shared: state.result?.isShared });
}

/**
 * Chooses how links lead to the files on display.
 * @param {Route} route
 */
export async function reroute(route) {
  const { result } = state;
  if (!result) return;
  result.dataset.source.route = route;
  const link = await linkOf(result);
  if (state.result !== result) return;
  record(link, false);
  announce("place");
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
