// The person's own account. It stands apart from the study, so it never enters a link or a study file.
//
// Storage holds the one copy that counts. Every change starts from that copy and is stored at once, so
// tabs agree, and an older copy never overwrites a newer one.

import { bytesOf, sizeOf } from "../files.js";
import { failure } from "../work/failures.js";
import { json } from "../work/json.js";
import {
  NO_POSITIONS,
  encode,
  filesOf,
  isOnItsData,
  parseAccount,
  positionsOf,
  studyFields,
} from "./account-record.js";
import { complain, say, withdraw } from "./messages.js";
import { EXAMPLES } from "./opening.js";

/** @import {InputFile, Result} from "../types.js" */
/** @import {Account, Positions, StoredFile} from "./account-record.js" */
/** @import {Store} from "./index.js" */

/** No account's files are larger. */
const MOST_BYTES = 8 * 2 ** 20;

/**
 * Takes up what another tab has stored.
 * @param {Store} store
 * @returns {boolean} Whether the positions, their matches or the cash changed.
 */
export function adoptStored(store) {
  const accountText = store.ports.accountText.read();
  if (accountText === store.state.accountText) return false;
  const [before, account] = [store.state.account, parseAccount(accountText)];
  const contents = (/** @type {Account | undefined} */ one) =>
    json([positionsOf(one), one?.cash, one?.dates.cash, one?.matches, one?.reading]);
  const hasChanged = contents(before) !== contents(account);
  store.set({ account, accountText, accountBefore: hasChanged ? undefined : store.state.accountBefore });
  // Another tab has chosen the account's study since this one did.
  if (json([before?.data, before?.settings]) !== json([account?.data, account?.settings]))
    store.set({ isAccountStudy: false });
  return hasChanged;
}

/** @type {(store: Store, account: Account | undefined) => void} */
export function keep(store, account) {
  const text = account ? json(account) : "";
  if (text !== store.state.accountText) store.ports.accountText.write(text);
  store.set({ account, accountText: store.ports.accountText.read() });
}

/**
 * A change that the person makes to the account on display. `deed` names it if it can be undone.
 * @type {(store: Store, edit: (account: Account) => Partial<Account>, deed?: string) => void}
 */
export function amend(store, edit, deed) {
  if (adoptStored(store)) {
    const message = "The account has changed in another tab, and this is the newer one. Make your change again.";
    return say(store, "account", { tone: "note", message });
  }
  const { account: before, result } = store.state;
  const study = result ? studyFields(result) : { data: EXAMPLES.quick.origin, settings: {} };
  /** @type {Account} */
  const blank = {
    version: 3,
    ...NO_POSITIONS,
    cash: "",
    fractional: false,
    dates: { positions: "", cash: "" },
    method: "",
    ...study,
  };
  const account = before ?? blank;
  withdraw(store, "account");
  store.set({ isAccountStudy: true, accountBefore: deed ? { account: before, deed } : undefined });
  return keep(store, { ...account, ...edit(account), changed: store.ports.now() });
}

/**
 * What was said of how a file is written goes with that file, though a new one may have its name.
 * @type {(account: Account, positions: Positions) => Account["reading"]}
 */
function readingFor(account, positions) {
  const [before, after] = [filesOf(positionsOf(account)), filesOf(positions)];
  const gone = before.filter(({ name, base64 }) => !after.some((file) => file.name === name && file.base64 === base64));
  if (gone.length === 0 || !account.reading) return account.reading;
  const stays = Object.entries(account.reading.files ?? {}).filter(
    ([sheet]) => !gone.some(({ name }) => sheet.startsWith(name)),
  );
  return { files: Object.fromEntries(stays) };
}

/** @type {(store: Store, changes: Partial<Positions>, deed?: string) => void} */
export function setPositions(store, changes, deed) {
  /** @param {Account} account Cash that has been in no list cannot have been invested. */
  const datesOf = ({ dates, isCashNew }) => ({ ...dates, cash: isCashNew ? dates.cash : "" });
  /** @param {Account} account */
  function edit(account) {
    const pending = { ...positionsOf(account), ...changes };
    return { pending, dates: datesOf(account), reading: readingFor(account, pending) };
  }
  amend(store, edit, deed);
}

/** @type {(files: InputFile[]) => Promise<StoredFile[]>} */
async function toStore(files) {
  if (sizeOf(files) > MOST_BYTES)
    throw failure({
      message: `${files
        .map(({ name }) => name)
        .slice(0, 3)
        .join(", ")}: that is too large to be an account's positions.`,
    });
  return Promise.all(files.map(async (file) => ({ name: file.name, base64: encode(await bytesOf(file)) })));
}

/**
 * The files replace the positions. The record stays, since its sales still count for wash sales.
 * @type {(store: Store, files: InputFile[]) => Promise<void>}
 */
export async function takePositions(store, files) {
  const [file, ...others] = await toStore(files);
  // A file owes nothing to the account on display, so it may replace a newer one.
  adoptStored(store);
  const last = positionsOf(store.state.account);
  const more = [...others, ...last.more.filter(({ isRecord }) => isRecord)];
  const deed = last.typed || filesOf(last).length > 0 ? "Your positions were replaced." : undefined;
  setPositions(store, { typed: "", file, more }, deed);
}

/** @type {(store: Store, files: InputFile[]) => Promise<void>} */
const choosePositions = (store, files) => takePositions(store, files).catch((error) => complain(store, error));

/** @type {(store: Store, files: InputFile[]) => Promise<void>} Each replaces an earlier one of its name. */
async function addHoldings(store, files) {
  const added = await toStore(files).catch((error) => void complain(store, error));
  if (!added) return;
  adoptStored(store);
  const { typed, file, more } = positionsOf(store.state.account);
  const stays = (/** @type {StoredFile} */ old) => added.every(({ name }) => name !== old.name);
  const hasMain = file ? stays(file) : Boolean(typed.trim());
  setPositions(store, {
    file: hasMain ? file : added[0],
    more: [...more.filter(stays), ...added.slice(hasMain ? 0 : 1)],
  });
}

/** @type {(store: Store, name: string) => void} */
function removeHoldings(store, name) {
  const more = positionsOf(store.state.account).more.filter((file) => file.name !== name);
  setPositions(store, { more }, `${name} was removed.`);
}

/** @type {(store: Store, cash: string) => void} */
function setCash(store, cash) {
  const date = store.state.result?.dataset.description.last_date ?? "";
  amend(store, ({ dates }) => ({ cash, isCashNew: true, dates: { ...dates, cash: date } }));
}

/** @type {(store: Store, fractional: boolean) => void} */
export const allowParts = (store, fractional) => amend(store, () => ({ fractional }));

/**
 * Says which stock a line of the positions is. An empty name leaves it alone, and none takes the choice back.
 * @type {(store: Store, line: string, stock: string | undefined) => void}
 */
function matchLine(store, line, stock) {
  amend(store, (account) => {
    const matches = new Map(account.matches);
    if (stock === undefined) matches.delete(line);
    else matches.set(line, stock);
    return { matches: [...matches] };
  });
}

/** @param {Store} store */
function undoAccount(store) {
  adoptStored(store);
  const { accountBefore } = store.state;
  store.set({ accountBefore: undefined });
  if (accountBefore) keep(store, accountBefore.account);
}

/** @param {Store} store */
function forgetAccount(store) {
  adoptStored(store);
  store.set({ isAccountStudy: false, accountBefore: undefined });
  keep(store, undefined);
}

/**
 * A change of settings on the account's own data counts, in whichever view it is made. Looking at an example, or at
 * someone else's study, does not.
 * @type {(store: Store, result: Result) => void}
 */
export function followStudy(store, result) {
  adoptStored(store);
  const { account, place, isAccountStudy } = store.state;
  const { draft, dataset } = result;
  store.set({
    isAccountStudy: Boolean(dataset.origin.files) && (!draft.isGiven || (isAccountStudy && Boolean(account?.pending))),
  });
  if (!account) return;
  const study = isOnItsData(account, result) &&
    !draft.isGiven && { settings: draft.settings, method: place.method ?? "" };
  // Cash that was typed while these prices were on their way is meant for them.
  const dates =
    account.isCashNew && account.dates.cash ? { ...account.dates, cash: dataset.description.last_date } : account.dates;
  keep(store, { ...account, ...study, dates });
}

export const ACTIONS = {
  adoptStored,
  setPositions,
  choosePositions,
  addHoldings,
  removeHoldings,
  setCash,
  allowParts,
  matchLine,
  undoAccount,
  forgetAccount,
};
