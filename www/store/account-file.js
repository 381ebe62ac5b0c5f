// The account as a file, for a browser that has erased it or never had it.

import { failure } from "../work/failures.js";
import { parseAccount } from "./account-record.js";
import { adoptStored, amend } from "./account.js";
import { say } from "./messages.js";
import { openAccount } from "./opening.js";

/** @import {Account} from "./account-record.js" */
/** @import {Store} from "./index.js" */

const KEY = "fewfolio_account";

/** @param {Account} account */
export const accountFile = (account) => JSON.stringify({ [KEY]: account }, null, 1);

/** @param {Uint8Array} head */
export const isAccountFile = (head) => new TextDecoder().decode(head).includes(`"${KEY}"`);

/** @type {(store: Store, saved: Account) => void} */
function restore(store, saved) {
  adoptStored(store);
  // Its cash may have been invested since it was saved, so it is set aside.
  const restored = { pending: undefined, ...saved, isCashNew: false, dates: { ...saved.dates, cash: "" } };
  amend(store, () => restored, store.state.account && "The saved account was restored.");
  store.set({ isAccountStudy: false });
}

/**
 * A saved account replaces the stored one, but an older one only if the person says so.
 * @type {(store: Store, name: string, text: string) => boolean} Whether it did.
 */
export function restoreAccount(store, name, text) {
  const saved = parseAccount(text, KEY);
  if (!saved) throw failure({ message: `${name}: this saved account is damaged, or comes from a newer Fewfolio.` });
  adoptStored(store);
  const { account } = store.state;
  if (!account || (saved.changed ?? 0) >= (account.changed ?? Infinity)) {
    restore(store, saved);
    return true;
  }
  const replace = () => {
    restore(store, saved);
    return openAccount(store);
  };
  const message = `${name} may be older than the account in this browser, which was kept.`;
  say(store, "account", { tone: "note", message, buttons: { "Use the file's account": replace } });
  return false;
}
