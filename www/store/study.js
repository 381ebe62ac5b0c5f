// Changes to the draft: an edit, Undo and Cancel. Each new draft is computed at once.

import { problemOf } from "../work/failures.js";
import { json } from "../work/json.js";
import { allowParts } from "./account.js";
import { compute } from "./compute.js";
import { complain, say, withdraw } from "./messages.js";
import { go, writeAddress } from "./navigation.js";
import { remember } from "./recall.js";
import { currentResult, edited, openingEdits, previewsOf } from "./state.js";
import { perform, stop } from "./tasks.js";
import { awaitFiles } from "./waiting.js";

/** @import {Edit, Settings} from "../engine.js" */
/** @import {Draft, Parts, Result, Route, Source} from "../types.js" */
/** @import {Manner} from "./compute.js" */
/** @import {Store} from "./index.js" */
/** @import {Banner} from "./messages.js" */

/** How many changes can be undone. */
const MOST_UNDOS = 50;

/**
 * Gives a draft the one on display as its way back, unless that one is blank or the same.
 * @type {(store: Store, draft: Draft) => Draft}
 */
export function after({ state }, draft) {
  const { earlier = [], ...last } = state.draft;
  const isBlank = !last.source.example && last.source.files.length === 0 && !last.isWaiting;
  const isSame = last.source === draft.source && json(last.settings) === json(draft.settings);
  return { ...draft, earlier: isBlank || isSame ? earlier : [...earlier, last].slice(-MOST_UNDOS) };
}

/**
 * Puts a draft on display, and ends all work for the last one.
 * @type {(store: Store, draft: Draft) => void}
 */
function show(store, draft) {
  stop(store, "study", "opening", "sweep", "fair test");
  // A question about the data stays open for as long as the data does.
  if (draft.source !== store.state.draft.source || store.state.draft.isWaiting) withdraw(store, "request");
  const { source, settings } = store.state.draft;
  if (draft.source === source && !draft.isGiven && draft.settings.input !== settings.input)
    remember(store, "study", previewsOf(store.state), settings.input, draft.settings.input);
  withdraw(store, "problem", "verdict", "change", "columns");
  store.set({ draft });
}

/**
 * Shows a draft and computes it. It rejects if that fails, or if a later draft takes over.
 * @type {(store: Store, draft: Draft, manner?: Manner) => Promise<Result>}
 */
export function attempt(store, draft, manner = {}) {
  show(store, { ...draft });
  const name = draft.source.example?.simulated ? "Simulating the market" : "Reading the data";
  const onCancel = () => giveUp(store);
  return perform(store, "study", { name, onCancel }, (work) => compute(store, manner, work));
}

/**
 * The same, with any problem shown on the page.
 * @type {(store: Store, draft: Draft, manner?: Manner) => Promise<unknown>}
 */
export function start(store, draft, manner) {
  if (!draft.isWaiting) return attempt(store, draft, manner).catch((error) => failed(store, error));
  show(store, draft);
  return awaitFiles(store).catch((error) => complain(store, error));
}

/** @type {(store: Store, error: unknown, more?: Banner["buttons"]) => void} */
export function failed(store, error, more) {
  const { kind, questions } = problemOf(error);
  const isAboutColumns = questions?.some((question) => question.kind === "columns_unknown");
  if (isAboutColumns && store.state.place.view !== "data") go(store, { view: "data" });
  const buttons = { ...more };
  if (store.state.result && (kind === "setting" || kind === "backtest")) buttons["Undo"] = () => revert(store);
  complain(store, error, buttons);
}

/**
 * Cancel returns to the inputs of the result on display, so that the two agree.
 * @param {Store} store
 */
export function giveUp(store) {
  const { draft } = store.state;
  backToResult(store);
  const message = store.state.result ? "Cancelled. The inputs are again those of the result on display." : "Cancelled.";
  say(store, "problem", { tone: "note", message, buttons: { "Run again": () => start(store, draft) } });
}

/** @param {Store} store */
export function backToResult(store) {
  const { result, fragment } = store.state;
  if (!result) return;
  show(store, result.draft);
  store.set({ dataset: result.dataset, fragment: result.link.fragment });
  writeAddress(store, fragment === result.link.fragment ? "replace" : "push");
}

/** @param {Store} store */
const runAgain = (store) => start(store, store.state.draft);

/** @param {Store} store */
const revert = (store) => store.state.result && start(store, store.state.result.draft);

/** @param {Store} store */
export function undo(store) {
  const { earlier = [] } = store.state.draft;
  const last = earlier.at(-1);
  return last && start(store, { ...last, earlier: earlier.slice(0, -1) });
}

/** @type {(store: Store, ...edits: Edit[]) => Promise<unknown>} */
export function change(store, ...edits) {
  const { draft } = store.state;
  const claim = draft.isWaiting ? draft.claim : undefined;
  return start(store, after(store, { ...draft, settings: edited(store.state, edits), claim, isGiven: false }));
}

/** @param {Store} store */
const reset = (store) => change(store, "reset", ...openingEdits(store.state, store.state.draft.source));

/**
 * Whole shares or parts, for the orders and the backtest alike.
 * @type {(store: Store, fractional: boolean) => unknown}
 */
function countShares(store, fractional) {
  if (fractional !== Boolean(store.state.account?.fractional)) allowParts(store, fractional);
  const isAlike = currentResult(store.state)?.report.settings.whole_shares === !fractional;
  return isAlike || change(store, { set: { key: "whole_shares", value: !fractional } });
}

/**
 * Chooses how links lead to the files on display.
 * @type {(store: Store, route: Route) => Promise<unknown>}
 */
const reroute = (store, route) => start(store, { ...store.state.draft, route, claim: undefined });

/**
 * A script's study. A failure is the script's to report, and leaves the page as it was.
 * @type {(store: Store, source: Source, settings: Settings) => Promise<Result>}
 */
async function runForScript(store, source, settings) {
  const { draft: before, result } = store.state;
  try {
    return await attempt(store, after(store, { source, settings, isGiven: true }), { strict: true });
  } catch (error) {
    const isStillShown = store.state.draft.source === source;
    if (isStillShown && before === result?.draft) backToResult(store);
    else if (isStillShown) void start(store, before);
    throw error;
  }
}

/**
 * Backtests other settings on a result's data, and leaves the study as it is.
 * @type {(store: Store, result: Result, edits: Edit[], signal: AbortSignal) => Promise<Parts>}
 */
function tryOut(store, { dataset, report }, edits, signal) {
  const settings = edited(store.state, edits, report.settings);
  signal.addEventListener("abort", () => stop(store, "trial"));
  const backtest = store.ports.engine.backtest.bind(null, dataset, settings);
  return perform(store, "trial", { name: "Backtesting these values" }, (work) => work.until(backtest(work)));
}

export const ACTIONS = {
  change,
  reset,
  countShares,
  undo,
  revert,
  runAgain,
  reroute,
  runForScript,
  tryOut,
};
