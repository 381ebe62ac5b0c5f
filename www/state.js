// What the page shows, and who to tell when it changes.

/** @import {Settings, SharedStudy} from "./engine.js" */
/** @import {Link} from "./links.js" */
/** @import {Dataset, Result, Source} from "./types.js" */

export const state = {
  /** What the user has asked for. It may not run yet. @type {Source} */
  source: { example: null, files: [] },
  /** @type {Settings} */
  settings: {},
  /** The last market that was read. @type {Dataset | undefined} */
  dataset: undefined,
  /** The last good result. @type {Result | undefined} */
  result: undefined,
  /** The link to it. @type {Link | undefined} */
  link: undefined,
  /** The settings of the earlier results on the same data, the latest last. @type {Settings[]} */
  earlier: [],
  /** A shared study that is waiting for its files. @type {SharedStudy | undefined} */
  awaited: undefined,
  /** The view, and what is selected in it. @type {Record<string, string>} */
  place: {},
  /** The hashes of the uploads that this browser stores, the latest last. @type {string[]} */
  stored: [],
  /** The files on display could not be stored. */
  unsaved: false,
};

/** @typedef {"draft" | "result" | "place" | "storage" | "account" | "dismissal"} Change */

const changes = new EventTarget();

/** @param {Change} change */
export const announce = (change) => void changes.dispatchEvent(new Event(change));

/**
 * @param {Change[]} wanted
 * @param {() => void} listener
 */
export function on(wanted, listener) {
  for (const change of wanted) changes.addEventListener(change, listener);
}
