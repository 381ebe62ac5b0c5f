// The list of orders, which follows the result and the account while its view is open.

import { problemOf } from "../work/failures.js";
import { json } from "../work/json.js";
import { cashOf, decode, encode, filesOf, isOnItsData, positionsOf, studyFields } from "./account-record.js";
import { adoptStored, amend, keep } from "./account.js";
import { select } from "./navigation.js";
import { forFiles, recalled } from "./recall.js";
import { currentResult, edited, placeInSettings, selectedMethod } from "./state.js";
import { perform } from "./tasks.js";

/** @import {AccountRead, AccountReading, AccountRequest, Listed, Json, Options, Preview, Settings} from "../engine.js" */
/** @import {InputFile, Problem, Result} from "../types.js" */
/** @import {StoredFile} from "./account-record.js" */
/** @import {Store} from "./index.js" */
/** @import {Work} from "./tasks.js" */
/** @import {State} from "./state.js" */

/**
 * @typedef {{result: Result, method: number, typed: string, files: string, cash: string, fractional: boolean,
 *   matches: string, reading: string, sellsUnknownCost: boolean, wantsCurve: boolean}} Inputs
 */

/**
 * @typedef {object} OrderState
 * @property {Inputs} [asked] The latest inputs that a list was asked for.
 * @property {Listed & {inputs: Inputs}} [list] The last good one.
 * @property {string} [agreedFor] The positions of which the person has agreed to sell those of unknown cost.
 * @property {boolean} [wantsCurve] Of tax against tracking error.
 * @property {{inputs: Inputs, problem: Problem}} [refusal]
 * @property {{inputs: Inputs, read: AccountReading | null, previews: Preview[], input?: Options}} [reading]
 *   Of the positions behind the latest of those two. `input` is what they were read by, with any remembered roles.
 */

/** The name that typed positions go by, as a file. */
export const TYPED = "Your positions";

/** @type {(state: State) => Inputs | undefined} All that a list depends on. */
function inputsOf(state) {
  const result = currentResult(state);
  // Files that are still being looked at may be new prices or positions.
  if (!result || state.tasks.drop) return undefined;
  const { account } = state;
  const positions = positionsOf(account);
  const [cash, fractional] = [cashOf(account, result), Boolean(account?.fractional)];
  return {
    result,
    method: selectedMethod(state, result),
    typed: positions.file ? "" : positions.typed,
    files: json(filesOf(positions)),
    cash,
    fractional,
    matches: json(account?.matches ?? []),
    reading: json(account?.reading ?? {}),
    sellsUnknownCost: state.orders.agreedFor === json([positions.typed, filesOf(positions)]),
    wantsCurve: Boolean(state.orders.wantsCurve),
  };
}

/** @type {(one: Record<string, unknown> | undefined, other: Record<string, unknown> | undefined) => boolean} */
const areSame = (one, other) => Boolean(one && other && Object.keys(one).every((key) => one[key] === other[key]));

/**
 * The list, if it is that of the inputs on display. Nothing may be done with any other.
 * @param {State} state
 */
export const currentList = (state) =>
  areSame(state.orders.list?.inputs, inputsOf(state)) ? state.orders.list : undefined;

/** @param {State} state */
export const currentRefusal = (state) =>
  areSame(state.orders.refusal?.inputs, inputsOf(state)) ? state.orders.refusal?.problem : undefined;

/** @param {State} state */
export const isReadingCurrent = (state) => areSame(state.orders.reading?.inputs, inputsOf(state));

/** @param {Store} store */
export function keepOrdersCurrent(store) {
  const { orders, place } = store.state;
  const inputs = inputsOf(store.state);
  if (!inputs || place.view !== "buy") return;
  if (currentList(store.state)) return noteListed(store);
  if (areSame(inputs, orders.asked)) return;
  const isTyping =
    orders.asked?.result === inputs.result &&
    (orders.asked.typed !== inputs.typed || orders.asked.cash !== inputs.cash);
  const note = (/** @type {OrderState} */ changes) => store.set({ orders: { ...store.state.orders, ...changes } });
  note({ asked: inputs });
  perform(store, "orders", {}, async (work) => {
    if (isTyping) await work.until(store.ports.pause());
    const account = requestOf(inputs, store.ports.now());
    // Positions that give no list may need only a match by hand, or a column's role, so they are shown all the same.
    const { settings, input, reading, previews } = await lookAt(store, inputs, account, work);
    try {
      const listed = await work.until(
        store.ports.engine.ask(inputs.result.dataset, "orders", [settings, ...account], work),
      );
      note({
        list: { inputs, ...listed },
        refusal: undefined,
        reading: { inputs, read: listed.orders.read, previews, input },
      });
    } catch (error) {
      if (problemOf(error).kind !== "cancelled") note({ reading: { inputs, read: reading, previews, input } });
      throw error;
    }
  }).catch((error) => {
    const problem = problemOf(error);
    if (problem.kind !== "cancelled") note({ refusal: { inputs, problem } });
  });
}

/**
 * Reads the account's files by what was said of them, and never by what a study says of its own.
 * @type {(store: Store, inputs: Inputs, account: ReturnType<typeof requestOf>, work: Work, input?: Options) => Promise<AccountRead & {settings: Json<Settings>, input?: Options}>}
 */
async function lookAt(store, inputs, account, work, input = JSON.parse(inputs.reading)) {
  const { dataset, report } = inputs.result;
  const settings = json({ ...report.settings, accept: undefined, input });
  const asIs = (/** @type {unknown} */ error) => ({ reading: null, previews: problemOf(error).previews ?? [] });
  if (account[1].length === 0) return { settings, reading: null, previews: [] };
  const seen = await work.until(
    store.ports.engine.ask(dataset, "readAccount", [settings, ...account], work).catch(asIs),
  );
  const named = recalled(store, "account", seen.previews, input);
  if (!named) return { settings, input, ...seen };
  return lookAt(store, inputs, account, work, edited(store.state, [forFiles(named)], { input }).input);
}

/** @type {(inputs: Inputs, time: number) => [request: AccountRequest, holdings: InputFile[]]} */
function requestOf({ result, method, typed, files, cash, fractional, matches, sellsUnknownCost, wantsCurve }, time) {
  /** @type {StoredFile[]} */
  const stored = JSON.parse(files);
  const holdings = stored.map(({ name, base64 }) => ({ name, bytes: decode(base64) }));
  if (typed.trim()) holdings.unshift({ name: TYPED, bytes: new TextEncoder().encode(typed) });
  const request = {
    method: placeInSettings(result.report, method),
    cash: cash ? Number(cash) : undefined,
    fractional,
    today: new Date(time).toISOString().slice(0, "2026-12-31".length),
    matches: JSON.parse(matches),
    sell_unknown_cost: sellsUnknownCost,
    tax_curve: wantsCurve,
  };
  return [request, holdings];
}

/**
 * A list is on display, so it may be acted on: its cash is no longer new, and its positions are good.
 * @param {Store} store
 */
function noteListed(store) {
  adoptStored(store);
  const { account, isAccountStudy, place } = store.state;
  const list = currentList(store.state);
  if (!account || !list) return;
  const { result, cash } = list.inputs;
  let next = cash && account.isCashNew ? { ...account, isCashNew: false } : account;
  if (isAccountStudy) next = { ...next, ...studyFields(result), method: place.method ?? "" };
  if (next.pending && isOnItsData(next, result))
    next = { ...next, ...next.pending, pending: undefined, dates: { ...next.dates, positions: list.orders.date } };
  if (isAccountStudy) store.set({ isAccountStudy: false });
  if (next !== account) keep(store, next);
}

/**
 * Makes the account after the trades the person's positions.
 * @param {Store} store
 */
function recordTrades(store) {
  const list = currentList(store.state);
  if (!list) return;
  const { date } = list.orders;
  const base64Of = (/** @type {string} */ text) => encode(new TextEncoder().encode(text));
  const file = { name: `After the trades of ${date}`, base64: base64Of(list.csv) };
  const more = list.lots_csv
    ? [{ name: `Lots and sales to ${date}`, base64: base64Of(list.lots_csv), isRecord: true }]
    : [];
  const recorded = { typed: "", file, more, pending: undefined, dates: { positions: date, cash: "" } };
  // Cash that was set aside was not in this list, so it stays aside.
  amend(store, ({ cash }) => ({ ...recorded, cash: list.inputs.cash ? "" : cash }), "The trades are recorded.");
}

/** @type {(store: Store, method: string) => void} */
function selectMethod(store, method) {
  const { account, result, place } = store.state;
  if (account && result && place.view === "buy" && isOnItsData(account, result)) store.set({ isAccountStudy: true });
  select(store, { method });
}

/** @type {(store: Store, agrees: boolean) => void} It lapses when the positions change. */
function sellUnknownCost(store, agrees) {
  const positions = positionsOf(store.state.account);
  store.set({
    orders: { ...store.state.orders, agreedFor: agrees ? json([positions.typed, filesOf(positions)]) : undefined },
  });
}

/** @type {(store: Store, wantsCurve: boolean) => void} */
const showTaxCurve = (store, wantsCurve) => store.set({ orders: { ...store.state.orders, wantsCurve } });

export const ACTIONS = { recordTrades, selectMethod, sellUnknownCost, showTaxCurve };
