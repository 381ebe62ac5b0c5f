// The person's own account. It stands apart from the study, so it never enters a link or a study file.

import { announce, state } from "../state.js";
import { failure } from "../work/failures.js";
import { json } from "../work/json.js";
import { sizeOf } from "../work/pool.js";
import { decode, encode, erase, read, write } from "./record.js";

/** @import {InputFile, Result, Source} from "../types.js" */
/** @import {AccountRecord} from "./record.js" */

/** No list of positions is larger. */
export const MOST_BYTES = 8 * 2 ** 20;

const empty = () => ({
  typed: "",
  /** It stands in for what is typed. @type {{name: string, bytes: Uint8Array} | undefined} */
  file: undefined,
  /** New cash, as it was typed. */
  cash: "",
  fractional: false,
  /** The last dates of the prices that each was given for. */
  dates: { positions: "", cash: "" },
});

/** @typedef {ReturnType<typeof empty>} Account */

/** @type {Account} */
export const account = empty();

/** What the browser holds. */
export let remembered = read();
/** Counts the changes to the account. */
export let revision = 0;
/** The browser refused the last record. */
export let unsaved = false;
/** The person has changed the account since it was last remembered. */
let edited = false;
/** What was given during this visit, and so goes with whatever prices are added. */
const fresh = { positions: false, cash: false };
/** Files that the person added, unlike those of an example or of someone's link. @type {WeakSet<Source>} */
export const ownSources = new WeakSet();

if (remembered) {
  const { typed, file, cash, fractional, dates } = remembered;
  Object.assign(account, { typed, cash, fractional, dates: { ...dates } });
  if (file) account.file = { name: file.name, bytes: decode(file.base64) };
}

/** @param {Partial<Account>} changes */
export function edit(changes) {
  Object.assign(account, changes);
  fresh.positions ||= "typed" in changes || "file" in changes;
  fresh.cash ||= "cash" in changes;
  edited = true;
  revision += 1;
  announce("account");
}

/** @param {InputFile} file A copy is kept, since the file on disk may change. */
export async function takePositions(file) {
  if (sizeOf([file]) > MOST_BYTES)
    throw failure({ message: `${file.name}: it is too large to be a list of positions.`, kind: "file" });
  const content = await new Response(/** @type {BodyInit} */ (file.bytes)).arrayBuffer();
  // Cash from an earlier visit is in the new positions, or was spent on them.
  const cash = fresh.cash ? account.cash : "";
  edit({ file: { name: file.name, bytes: new Uint8Array(content) }, typed: "", cash });
}

/** @returns {InputFile[]} One file or none. */
export function holdings() {
  if (account.file) return [account.file];
  return account.typed.trim() ? [{ name: "Your positions", bytes: new Blob([account.typed]) }] : [];
}

/** @param {Result} result */
const isOnItsData = ({ dataset }) => json(dataset.origin) === json(remembered?.data);

/**
 * Cash that was typed on an earlier visit, for earlier prices, is not invested a second time.
 * @param {string} date Of the last prices.
 */
export function expireCash(date) {
  if (!fresh.cash && account.dates.cash < date) account.cash = "";
}

/**
 * Keeps the account with the study that has just given it orders. Merely looking at an example, or
 * at someone else's study, does not replace its settings.
 * @param {Result} result
 * @param {string} date Of the last prices.
 */
export function remember(result, date) {
  const isBlank = holdings().length === 0 && !account.cash;
  const isItsStudy = edited || (!result.isShared && (isOnItsData(result) || ownSources.has(result.dataset.source)));
  if (!isItsStudy || (isBlank && !remembered)) return;
  if (fresh.positions) account.dates.positions = date;
  account.dates.cash = date;
  edited = false;
  const { typed, file, cash, fractional, dates } = account;
  store({
    version: 1,
    typed,
    file: file ? { name: file.name, base64: encode(file.bytes) } : null,
    cash,
    fractional,
    dates: { ...dates },
    data: result.dataset.origin,
    settings: result.asked,
    method: state.place.method ?? "",
  });
}

/** A change of settings on the account's own data counts, in whichever view it is made. */
export function followSettings() {
  const { result } = state;
  if (remembered && result && isOnItsData(result) && !result.isShared) store({ ...remembered, settings: result.asked });
}

/** @param {AccountRecord} record */
function store(record) {
  unsaved = !write(record);
  remembered = unsaved ? undefined : record;
  announce("storage");
}

export function forgetAccount() {
  erase();
  Object.assign(account, empty());
  remembered = undefined;
  edited = unsaved = false;
  revision += 1;
  announce("storage");
  announce("account");
}
