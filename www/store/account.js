// The person's own account. It stands apart from the study, so it never enters a link or a study file.
//
// Storage holds the one copy that counts. Every change starts from that copy and is stored at once, so
// tabs agree, and an older copy never overwrites a newer one.

import { bytesOf, sizeOf } from "../files.js";
import { failure } from "../work/failures.js";
import { json } from "../work/json.js";
import { complain, say, withdraw } from "./messages.js";
import { EXAMPLES, openAccount } from "./opening.js";

/** @import {Origin, Settings} from "../engine.js" */
/** @import {InputFile, Result} from "../types.js" */
/** @import {Store} from "./index.js" */
/** @typedef {{typed: string, file: {name: string, base64: string} | null}} Positions A file stands in for what is typed. */

/**
 * Format 1, which docs/account.md describes.
 * @typedef {Positions & {version: 1, cash: string, fractional: boolean, dates: {positions: string, cash: string},
 *   data: Origin, settings: Settings, method: string, pending?: Positions, isCashNew?: boolean, changed?: number}} Account
 */

/** No list of positions is larger. */
const MOST_BYTES = 8 * 2 ** 20;
const FILE_KEY = "fewfolio_account";

/** @param {Uint8Array} bytes */
export const encode = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

/** @param {string} base64 */
export const decode = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));

/** @type {(text: string, key?: string) => Account | undefined} Nothing, unless it is whole. */
function parseAccount(text, key) {
  try {
    const account = key ? JSON.parse(text)[key] : JSON.parse(text);
    const forms = [account, account.pending ?? account];
    for (const { file } of forms) if (file) decode(file.base64);
    const texts = [...forms.map(({ typed }) => typed), account.cash, account.dates.cash, account.dates.positions];
    const isWhole = texts.every((field) => typeof field === "string") && account.data && account.settings;
    return account.version === 1 && isWhole ? account : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The latest positions, whether or not they have given a list yet.
 * @type {(account: Account | undefined) => Positions}
 */
export const positionsOf = (account) =>
  account?.pending ?? { typed: account?.typed ?? "", file: account?.file ?? null };

/**
 * Cash counts only with the prices and the positions that it was given for. After either has changed, it may
 * have been invested already.
 * @type {(account: Account | undefined, result: Result) => string}
 */
export const cashOf = (account, { dataset }) =>
  account?.dates.cash === dataset.description.last_date ? account.cash : "";

/**
 * Takes up what another tab has stored.
 * @param {Store} store
 * @returns {boolean} Whether the positions or the cash changed.
 */
export function adoptStored(store) {
  const accountText = store.ports.accountText.read();
  if (accountText === store.state.accountText) return false;
  const [before, account] = [store.state.account, parseAccount(accountText)];
  const contents = (/** @type {Account | undefined} */ one) => json([positionsOf(one), one?.cash, one?.dates.cash]);
  const hasChanged = contents(before) !== contents(account);
  store.set({ account, accountText, accountBefore: hasChanged ? undefined : store.state.accountBefore });
  return hasChanged;
}

/** @type {(store: Store, account: Account | undefined) => void} */
export function keep(store, account) {
  const text = account ? json(account) : "";
  if (text !== store.state.accountText) store.ports.accountText.write(text);
  store.set({ account, accountText: store.ports.accountText.read() });
}

/** @param {Result} result */
export const studyFields = ({ dataset, draft }) => ({ data: dataset.origin, settings: draft.settings });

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
const allowParts = (store, fractional) => amend(store, () => ({ fractional }));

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

/** @type {(account: Account, result: Result) => boolean} */
export const isOnItsData = ({ data }, { dataset }) => json(dataset.origin) === json(data);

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

/** @param {Account} account */
export const accountFile = (account) => JSON.stringify({ [FILE_KEY]: account }, null, 1);

/** @param {Uint8Array} head */
export const isAccountFile = (head) => new TextDecoder().decode(head).includes(`"${FILE_KEY}"`);

/**
 * A saved account replaces the stored one, but an older one only if the person says so.
 * @type {(store: Store, name: string, text: string) => boolean} Whether it did.
 */
export function restoreAccount(store, name, text) {
  const saved = parseAccount(text, FILE_KEY);
  if (!saved) throw failure({ message: `${name}: this saved account is damaged, or comes from a newer Fewfolio.` });
  function restore() {
    adoptStored(store);
    // Its cash may have been invested since it was saved.
    const restored = (/** @type {Account} */ account) => ({
      pending: undefined,
      ...account,
      isCashNew: false,
      dates: { ...account.dates, cash: "" },
    });
    amend(
      store,
      () => restored(/** @type {Account} */ (saved)),
      store.state.account && "The saved account was restored.",
    );
    store.set({ isAccountStudy: false });
  }
  adoptStored(store);
  const { account } = store.state;
  if (!account || (saved.changed ?? 0) >= (account.changed ?? Infinity)) {
    restore();
    return true;
  }
  const message = `${name} may be older than the account in this browser, which was kept.`;
  const replace = () => {
    restore();
    return openAccount(store);
  };
  say(store, "account", { tone: "note", message, buttons: { "Use the file's account": replace } });
  return false;
}

export const ACTIONS = { adoptStored, setPositions, choosePositions, setCash, allowParts, undoAccount, forgetAccount };
