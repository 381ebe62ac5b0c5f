// The view on display, and the address that records it.

import { withdraw } from "./messages.js";

/** @import {Place} from "../browser/address.js" */
/** @import {Store} from "./index.js" */

/** @type {(store: Store, how: "push" | "replace" | "soon") => void} */
export function writeAddress({ state, ports }, how) {
  const { fragment, place, result, fund } = state;
  ports.address.write({ fragment, place, isOwn: fragment === result?.link.fragment, fund: fund?.hash }, how);
}

/**
 * Goes to another view or step, as a new entry in the history.
 * @type {(store: Store, place: Place) => void}
 */
export function go(store, place) {
  store.set({ place });
  withdraw(store, "link", "copy");
  writeAddress(store, "push");
}

/**
 * Notes a selection within the view.
 * @type {(store: Store, selection: Place) => void}
 */
export function select(store, selection) {
  store.set({ place: { ...store.state.place, ...selection } });
  writeAddress(store, "soon");
}

export const ACTIONS = { go, select };
