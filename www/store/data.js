// Which files the study is made of, as they are added, replaced and removed.

import { sizeOf } from "../files.js";
import { problemOf } from "../work/failures.js";
import { json } from "../work/json.js";
import { dropFund, keepFund } from "./fund.js";
import { complain, say } from "./messages.js";
import { openExample } from "./opening.js";
import { LIST_BYTES } from "./recipe.js";
import { edited, openingEdits } from "./state.js";
import { after, attempt, backToResult, failed, start } from "./study.js";

/** @import {OwnKind, Settings, Survey} from "../engine.js" */
/** @import {Control, Draft, InputFile} from "../types.js" */
/** @import {Store} from "./index.js" */
/** @import {Work} from "./tasks.js" */

/** @type {(files: InputFile[], others: InputFile[]) => InputFile[]} */
const namedAsAny = (files, others) => files.filter((file) => others.some(({ name }) => name === file.name));

/** @type {(files: InputFile[], unwanted: InputFile[]) => InputFile[]} */
const less = (files, unwanted) => files.filter((file) => !unwanted.includes(file));

/** @type {(store: Store, files: InputFile[], settings: Settings) => Draft} */
function draftOf(store, files, settings) {
  const hadSectors = store.state.draft.hadSectors ?? Boolean(store.state.dataset?.description.has_sectors);
  return after(store, { source: { files }, settings, hadSectors, hasNewFiles: true });
}

/**
 * What files hold, beside the person's own market if one is open.
 * @type {(store: Store, files: InputFile[], control: Control) => Promise<Survey>}
 */
function survey({ state, ports }, files, control) {
  const open = state.draft.source.example ? undefined : state.dataset?.description;
  const fund = state.fund?.tickers ?? [];
  return ports.engine.ask(null, "survey", [files, open?.candidates ?? [], open?.first_date ?? "", fund], control);
}

/**
 * The files become the data by themselves. Fresh prices for an account take its settings.
 * @type {(store: Store, files: InputFile[], isAnotherMarket?: boolean) => Promise<void>}
 */
export async function openFiles(store, files, isAnotherMarket = false) {
  const { account } = store.state;
  let settings = edited(store.state, ["other_data", ...openingEdits(store.state, { files })]);
  if (account?.data.files && !isAnotherMarket) {
    const isSame = (await store.ports.engine.hashOf(files, {})) === account.data.files.hash;
    settings = edited(store.state, isSame ? [] : [{ new_prices: { gone: [], are_all_new: true } }], account.settings);
  }
  const draft = draftOf(store, files, settings);
  attempt(store, draft).catch(async (error) => {
    // Only now is it asked whether this is a fund, since that would slow every first drop.
    const mayBeFund = problemOf(error).kind === "file" && sizeOf(files) <= LIST_BYTES;
    const found = mayBeFund ? await survey(store, files, {}).catch(() => undefined) : undefined;
    if (store.state.draft.source !== draft.source || store.state.tasks.study) return;
    if (!found?.fund.length) return failed(store, error);
    backToResult(store);
    await keepFund(store, files, found.fund);
  });
}

/**
 * Corrections were made for some prices, and do not carry over to others.
 * @type {(store: Store, files: InputFile[], gone: InputFile[], options?: {added?: InputFile[], hasRivals?: boolean}) => void}
 */
function changeFiles(store, files, gone, { added = [], hasRivals = false } = {}) {
  const { draft, dataset } = store.state;
  if (draft.isWaiting) return void start(store, after(store, { ...draft, source: { files } }));
  const sheetsOf = (/** @type {InputFile} */ { name }) =>
    dataset?.description.files.filter((sheet) => sheet.name.startsWith(name)) ?? [];
  const hasPrices = (/** @type {InputFile} */ file) => sheetsOf(file).some((sheet) => sheet.values);
  const mayHavePrices = (/** @type {InputFile} */ file) => hasPrices(file) || sheetsOf(file).length === 0;
  const staying = less(draft.source.files, gone);
  const new_prices = { gone: gone.map((file) => file.name), are_all_new: !staying.some(mayHavePrices) };
  const arePricesNew = hasRivals || gone.some((file) => hasPrices(file) || (added.length > 0 && mayHavePrices(file)));
  const names = less(gone, namedAsAny(gone, files)).map((file) => file.name);
  // What was accepted of some files was not said of others.
  const asksAgain = added.length > 0 ? [{ set: { key: "accept" } }] : [];
  const settings = edited(store.state, [
    { without_files: { names } },
    ...asksAgain,
    ...(arePricesNew ? [{ new_prices }] : []),
  ]);
  const hasLostSome = json(settings.input) !== json(edited(store.state, []).input);

  const alone = { "Use only the new files": () => openFiles(store, added, true) };
  const isMixed = added.length > 0 && added.length < files.length;
  const onFailure = (/** @type {unknown} */ error) =>
    failed(store, error, isMixed && problemOf(error).kind === "file" ? alone : {});
  attempt(store, draftOf(store, files, settings)).catch(onFailure);
  const keep = () => start(store, draftOf(store, files, { ...settings, input: draft.settings.input }));
  const message = "Corrections that were made for the earlier prices, such as confirmed splits, were dropped.";
  if (hasLostSome) say(store, "change", { tone: "note", message, buttons: { "Apply them to these prices": keep } });
  return undefined;
}

/**
 * The files join the data, and replace any of the same name.
 * @type {(store: Store, added: InputFile[], hasRivals?: boolean) => void}
 */
function join(store, added, hasRivals) {
  const { files } = store.state.draft.source;
  const replaced = namedAsAny(files, added);
  changeFiles(store, [...less(files, replaced), ...added], replaced, { added, hasRivals });
}

/**
 * Files that are dropped again, with the same names and bytes, change nothing.
 * @type {(store: Store, dropped: InputFile[], work: Work) => Promise<InputFile[]>}
 */
async function newAmong({ state, ports }, dropped, work) {
  const { files } = state.draft.source;
  const [old, again] = [namedAsAny(files, dropped), namedAsAny(dropped, files)];
  if (old.length === 0) return dropped;
  const hashes = await Promise.all([ports.engine.hashOf(old, work), ports.engine.hashOf(again, work)]);
  return hashes[0] === hashes[1] ? less(dropped, again) : dropped;
}

/** @type {Record<OwnKind, {holds: string, own: string, other?: string}>} */
const OWN_KINDS = {
  weights: { holds: "weights", own: "My portfolio: backtest it", other: "A fund's holdings" },
  dated_weights: { holds: "weights by date", own: "My portfolio: backtest it", other: "The index's members" },
  clusters: { holds: "groups of stocks", own: "My clusters: backtest them", other: "Sectors" },
  matrix: { holds: "a matrix of stocks", own: "A similarity matrix: backtest it" },
};

/**
 * The same table could be the market's, which would change every method, or the input of one more.
 * @type {(store: Store, file: InputFile, kind: OwnKind, addToMarket: () => void) => void}
 */
function askWhatItIs(store, file, kind, addToMarket) {
  const { holds, own, other } = OWN_KINDS[kind];
  /** @param {import("../engine.js").Edit} edit */
  const addWith = (edit) =>
    start(store, draftOf(store, [...store.state.draft.source.files, file], edited(store.state, [edit])));
  const asMembers = () => addWith({ as_members: { file: file.name } });
  const buttons = {
    [own]: () => addWith({ use_file: { file: file.name, kind } }),
    ...(other && { [other]: kind === "dated_weights" ? asMembers : addToMarket }),
  };
  say(store, "request", { tone: "note", message: `${file.name} holds ${holds}. What is it?`, buttons });
}

/** @type {(store: Store, dropped: InputFile[], work: Work) => Promise<void>} */
export async function addData(store, dropped, work) {
  const { draft, fund } = store.state;
  const isOwn = draft.source.files.length > 0;
  if (draft.isWaiting) return join(store, dropped);
  if (!isOwn && !fund) return openFiles(store, dropped);
  const added = await work.until(newAmong(store, dropped, work));
  const found = await work.until(survey(store, added, work));
  if (store.state.draft.source !== draft.source) return addData(store, dropped, work);

  const addThem = () => join(store, added, found.repeats_series);
  const replacesOne = namedAsAny(draft.source.files, added).length > 0;
  if (found.own) return replacesOne ? addThem() : askWhatItIs(store, added[0], found.own, addThem);
  if (found.useless) return complain(store, `${found.useless} It was not added.`, { "Add it anyway": addThem });
  if (found.fund.length > 0) return keepFund(store, added, found.fund);
  if (fund && found.prices_the_fund) {
    dropFund(store);
    return openFiles(store, [...less(fund.files, namedAsAny(fund.files, added)), ...added], true);
  }
  if (!isOwn) return openFiles(store, dropped);
  if (!found.another_market) return addThem();
  const message = `${added.length === 1 ? added[0].name : "This drop"} looks like another market: ${found.another_market}.`;
  const buttons = { "Replace the data": () => openFiles(store, dropped, true), "Add to it": addThem };
  return say(store, "request", { tone: "note", message, buttons });
}

/** @type {(store: Store, gone: InputFile[]) => unknown} */
export function removeFiles(store, gone) {
  const { source, isWaiting } = store.state.draft;
  const files = less(source.files, gone);
  return files.length > 0 || isWaiting ? changeFiles(store, files, gone) : openExample(store, "quick");
}

export const ACTIONS = { removeFiles };
