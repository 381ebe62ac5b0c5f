// From a draft to its result on display. A failure leaves the last good result there, as stale.

import { assemble, reportOf } from "../work/assembly.js";
import { problemOf } from "../work/failures.js";
import { json } from "../work/json.js";
import { followStudy } from "./account.js";
import { linkOf } from "./links.js";
import { say } from "./messages.js";
import { writeAddress } from "./navigation.js";
import { forFiles, recalled } from "./recall.js";
import { edited, isReadFor, readingOf, without } from "./state.js";
import { runSweep } from "./sweep.js";
import { storeIfNew } from "./uploads.js";
import { verdictOn } from "./verdict.js";

/** @import {Place} from "../browser/address.js" */
/** @import {Dataset, Draft, OnBacktest, Result} from "../types.js" */
/** @import {Assembly} from "../work/assembly.js" */
/** @import {Store} from "./index.js" */
/** @import {Work} from "./tasks.js" */

/**
 * @typedef {object} Manner
 * @property {boolean} [isFromAddress] The address and the place are already this study's.
 * @property {boolean} [strict] One method's failure is an error, and so are settings for a file that is not there.
 */

/**
 * Reads the draft's files, by any roles that were given to the same headings before.
 * @type {(store: Store, strict: boolean, work: Work) => Promise<Dataset>}
 */
async function read(store, strict, work) {
  const { source, settings, hasNewFiles } = store.state.draft;
  const reading = work.until(store.ports.engine.read(source, readingOf(settings), strict, work));
  const previews = await reading.then(
    (dataset) => dataset.description.previews,
    (error) => problemOf(error).previews ?? [],
  );
  work.signal.throwIfAborted();
  // A fault ends the reading, so the files after it stay as they were last seen.
  const [last, reached] = [store.state.sheets, new Set(previews.map(({ file }) => file))];
  const unreached = last?.source === source ? last.previews.filter(({ file }) => !reached.has(file)) : [];
  store.set({ sheets: { source, previews: [...previews, ...unreached] } });
  if (!hasNewFiles) return reading;
  const named = recalled(store, "study", previews, settings.input);
  const withNames = named ? edited(store.state, [forFiles(named)]) : settings;
  store.set({ draft: { ...store.state.draft, settings: withNames, hasNewFiles: undefined } });
  if (!named) return reading;
  const [first, ...others] = Object.keys(named);
  const files = others.length > 0 ? `${first} and the files like it` : first;
  say(store, "columns", { tone: "good", message: `The columns of ${files} have the roles that you gave them before.` });
  return read(store, strict, work);
}

/** @type {(store: Store, manner: Manner, work: Work) => Promise<Result>} */
export async function compute(store, manner, work) {
  const { engine } = store.ports;
  const strict = Boolean(manner.strict);
  const known = [store.state.dataset, store.state.result?.dataset].find((dataset) =>
    isReadFor(dataset, store.state.draft),
  );
  const dataset = known ?? (await work.until(read(store, strict, work)));
  store.set({ dataset });
  let { draft } = store.state;
  if (draft.hadSectors !== undefined) {
    const settings = edited(store.state, [{ follow_sectors: { had_sectors: draft.hadSectors } }]);
    draft = { ...draft, settings, hadSectors: undefined };
    store.set({ draft });
  }

  work.rename(json(draft.settings).includes('"tune":') ? "Tuning and backtesting" : "Backtesting");
  /** @param {OnBacktest} onBacktest */
  const backtest = (onBacktest) => work.until(engine.backtest(dataset, draft.settings, { ...work, onBacktest }));
  const assembly = await assemble(backtest);
  const { viewer } = assembly;
  const result = await completed(store, { draft, dataset, ...assembly }, strict, work).catch((error) => {
    viewer.free();
    throw error;
  });
  // The address is about to name these files, and a reload must find them.
  if (!work.signal.aborted) await storeIfNew(store, dataset);
  if (work.signal.aborted) viewer.free();
  work.signal.throwIfAborted();
  display(store, result, manner);
  return result;
}

/** @type {(store: Store, run: Pick<Result, "draft" | "dataset"> & Assembly, strict: boolean, work: Work) => Promise<Result>} */
async function completed(store, run, strict, work) {
  const { draft, dataset, parts, viewer } = run;
  await runSweep(store, run, strict, work);
  if (strict) viewer.insist_on_every_method();
  const made = { draft, dataset, parts, viewer, report: reportOf(run), headline: viewer.headline() };
  const link = await work.until(linkOf(store.ports.engine.ask, made, work));
  return { ...made, link, headlineMethod: viewer.headline_method() };
}

/** @type {(store: Store, result: Result, manner: Manner) => void} */
function display(store, result, { isFromAddress }) {
  const { result: replaced, place, fragment, banners } = store.state;
  const { report, dataset, link } = result;
  const tuned = dataset === replaced?.dataset ? { ...store.state.tuned } : {};
  for (const { name, tunings } of report.methods) if (tunings) tuned[name] = result;
  store.set({
    result,
    tuned,
    fragment: link.fragment,
    place: replaced && !isFromAddress ? withSameMethod(place, replaced, result) : place,
    banners: without(banners, "link", "copy"),
  });
  replaced?.viewer.free();
  writeAddress(store, fragment && !isFromAddress ? "push" : "replace");

  const verdict = verdictOn(result);
  if (verdict) say(store, "verdict", verdict);
  followStudy(store, result);
}

/**
 * The place holds a method's position, which shifts when another comes or goes.
 * @type {(place: Place, before: Result, after: Result) => Place}
 */
function withSameMethod(place, { report: before }, { report: after }) {
  const chosen = before.methods[Number(place.method)];
  if (!chosen) return without(place, "method");
  const byName = after.methods.findIndex(({ name, kind }) => name === chosen.name && kind === chosen.kind);
  if (byName >= 0) return { ...place, method: String(byName) };
  const wasRenamed = json(before.methods.map(({ kind }) => kind)) === json(after.methods.map(({ kind }) => kind));
  return wasRenamed ? place : without(place, "method");
}
