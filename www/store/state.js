// The shape of the page's state, and what is read from it.

import { edit_settings, methods_of } from "../../fewfolio.js";
import { json, parse } from "../work/json.js";

/** @import {Place} from "../browser/address.js" */
/** @import {Edit, MethodSettings, Preview, Report, Settings} from "../engine.js" */
/** @import {Dataset, Draft, InputFile, Parts, Result, Source} from "../types.js" */

/**
 * @typedef {object} State
 * @property {Draft} draft
 * @property {Result} [result] The last good one. It is stale unless its draft is the one above.
 * @property {Dataset} [dataset] The last market that was read.
 * @property {{source: Source, previews: Preview[]}} [sheets] Of the last reading, whether or not it gave a market.
 * @property {string} fragment The study in the address bar.
 * @property {Place} place
 * @property {Record<string, import("./tasks.js").Task>} tasks The work in progress, the latest last.
 * @property {Record<string, import("./messages.js").Banner>} banners
 * @property {import("./account-record.js").Account} [account]
 * @property {string} accountText What storage held when this tab last looked.
 * @property {{account?: import("./account-record.js").Account, deed: string}} [accountBefore] What Undo gives back.
 * @property {boolean} [isAccountStudy] The next list of orders makes the study on display the account's.
 * @property {import("./orders.js").OrderState} orders
 * @property {{result: Result, parts?: Parts}} [sweep] Compact at several limits on holdings.
 * @property {{result: Result, parts: Parts, report: Report}} [fairTest] The rivals on diversity, at equal limits.
 * @property {Record<string, Result>} tuned By a method's name, the last result in which it was tuned.
 * @property {{files: InputFile[], hash: string, tickers: string[]}} [fund] A fund that waits for its prices.
 * @property {import("./recipe.js").RecipeForm} [recipe] The dialog that helps to get prices.
 * @property {string[]} stored The hashes of the uploads in this browser, the latest last.
 * @property {string} [unsaved] The hash of files that could not be stored, or were forgotten.
 * @property {Promise<unknown>} drops Resolves when every drop so far has been taken.
 */

/** @type {State} */
export const INITIAL = {
  draft: { source: { files: [] }, settings: {} },
  fragment: "",
  place: {},
  tasks: {},
  banners: {},
  accountText: "",
  orders: {},
  tuned: {},
  stored: [],
  drops: Promise.resolve(),
};

/**
 * The result, if it is that of the inputs on display. Nothing may be taken from any other.
 * @param {State} state
 */
export const currentResult = ({ result, draft }) => (result?.draft === draft ? result : undefined);

/** @param {State} state */
const situationOf = ({ dataset, draft }) =>
  json({
    has_sectors: Boolean(dataset?.description.has_sectors),
    files: draft.source.files.length,
  });

/**
 * How a new study differs from the defaults. A simulated market is the paper's showcase, and any other follows
 * the person's choice of parts of shares.
 * @type {(state: State, source: Source) => Edit[]}
 */
export function openingEdits({ account }, { example }) {
  if (example?.simulated) return ["showcase"];
  return account?.fractional ? [{ set: { key: "whole_shares", value: false } }] : [];
}

/** @type {(state: State, edits: Edit[], settings?: Settings) => Settings} */
export const edited = (state, edits, settings = state.draft.settings) =>
  parse(edit_settings(json(settings), json(edits), situationOf(state)));

/** Every control asks for these as it is drawn. @type {WeakMap<State, MethodSettings[]>} */
const methodsByState = new WeakMap();

/** @param {State} state */
export function draftMethods(state) {
  const methods = methodsByState.get(state) ?? parse(methods_of(json(state.draft.settings), situationOf(state)));
  methodsByState.set(state, methods);
  return methods;
}

/**
 * The settings that decide how files are read. An edit puts their keys in order.
 * @param {Settings} settings
 */
export const readingOf = (settings) => json(edited(INITIAL, ["only_reading"], settings));

/**
 * Naming the index that was recognised anyway changes nothing.
 * @type {(dataset: Dataset | undefined, draft: Draft) => boolean}
 */
export function isReadFor(dataset, { source, settings }) {
  if (dataset?.source !== source) return false;
  const isRecognised = settings.index === dataset.description.index_name;
  return [settings, isRecognised && { ...settings, index: undefined }].some(
    (same) => same && readingOf(same) === dataset.reading,
  );
}

/** @type {(state: State) => Preview[]} Of the files on display, as they were last understood. */
export function previewsOf({ dataset, draft, sheets }) {
  if (dataset && isReadFor(dataset, draft)) return dataset.description.previews;
  return sheets?.source === draft.source ? sheets.previews : [];
}

/** @param {{kind: string}} method It holds no stocks to show or to order. */
export const isFund = ({ kind }) => kind === "index_fund";

/**
 * The selected method's place in the report.
 * @type {(state: Pick<State, "place">, result: Result) => number}
 */
export function selectedMethod({ place }, { report, headlineMethod }) {
  const chosen = Number(place.method);
  return report.methods[chosen] && !isFund(report.methods[chosen]) ? chosen : headlineMethod;
}

/**
 * From a method's place in the report to its place in the settings, which also list those that failed.
 * @type {(report: Report, method: number) => number}
 */
export function placeInSettings({ settings, failures }, method) {
  const failed = failures.map((failure) => failure.method);
  return [...settings.methods.keys()].filter((place) => !failed.includes(place))[method];
}

/** @type {<T>(record: Record<string, T>, ...keys: string[]) => Record<string, T>} */
export const without = (record, ...keys) =>
  Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key)));
