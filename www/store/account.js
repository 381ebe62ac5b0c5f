// The person's own account. It stands apart from the study, so it never enters a link or a study file.
//
// Storage holds the one copy that counts. Every change starts from that copy and is stored at once, so
// tabs agree, and an older copy never overwrites a newer one.

import { bytesOf, sizeOf } from "../files.js";
import { failure } from "../work/failures.js";
import { json } from "../work/json.js";
import { encode, isOnItsData, parseAccount, positionsOf, studyFields } from "./account-record.js";
import { complain, say, withdraw } from "./messages.js";
import { EXAMPLES } from "./opening.js";

/** @import {InputFile, Result} from "../types.js" */
/** @import {Account, Positions} from "./account-record.js" */
/** @import {Store} from "./index.js" */

/** No list of positions is larger. */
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
    json([positionsOf(one), one?.cash, one?.dates.cash, one?.matches]);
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
    version: 1,
    typed: "",
    file: null,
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

/** @type {(store: Store, pending: Positions, deed?: string) => void} */
export function setPositions(store, pending, deed) {
  // Cash that has been in no list cannot have been invested.
  amend(store, ({ dates, isCashNew }) => ({ pending, dates: { ...dates, cash: isCashNew ? dates.cash : "" } }), deed);
}

/** @type {(store: Store, file: InputFile) => Promise<void>} */
export async function takePositions(store, file) {
  if (sizeOf([file]) > MOST_BYTES)
    throw failure({ message: `${file.name}: it is too large to be a list of positions.` });
  const base64 = encode(await bytesOf(file));
  // A file owes nothing to the account on display, so it may replace a newer one.
  adoptStored(store);
  const { typed, file: last } = positionsOf(store.state.account);
  setPositions(
    store,
    { typed: "", file: { name: file.name, base64 } },
    typed || last ? "Your positions were replaced." : undefined,
  );
}

/** @type {(store: Store, file: InputFile) => Promise<void>} */
const choosePositions = (store, file) => takePositions(store, file).catch((error) => complain(store, error));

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
  setCash,
  allowParts,
  matchLine,
  undoAccount,
  forgetAccount,
};
