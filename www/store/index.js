// The store: the page's one state, and the named actions that alone may change it.
//
// Nothing in this folder touches the DOM. The browser and the workers are reached through ports.

import * as account from "./account.js";
import * as answers from "./answers.js";
import * as data from "./data.js";
import * as drops from "./drops.js";
import * as messages from "./messages.js";
import * as navigation from "./navigation.js";
import * as opening from "./opening.js";
import * as orders from "./orders.js";
import * as recipe from "./recipe.js";
import { INITIAL } from "./state.js";
import * as study from "./study.js";
import * as sweep from "./sweep.js";
import * as tasks from "./tasks.js";
import * as uploads from "./uploads.js";

/** @import {State} from "./state.js" */

/**
 * @typedef {object} Ports
 * @property {typeof import("../work/pool.js")} engine
 * @property {typeof import("../browser/address.js")} address
 * @property {typeof import("../browser/account-text.js")} accountText
 * @property {typeof import("../browser/column-names.js")} columnNames
 * @property {typeof import("../browser/uploads.js")} uploads
 * @property {typeof import("../browser/network.js")} network
 * @property {() => Promise<unknown>} pause Waits for more typing.
 * @property {() => number} now
 */

/** @typedef {{ports: Ports, state: State, set: (changes: Partial<State>) => void}} Store What an action is given. */

const ACTIONS = {
  ...account.ACTIONS,
  ...answers.ACTIONS,
  ...data.ACTIONS,
  ...drops.ACTIONS,
  ...messages.ACTIONS,
  ...navigation.ACTIONS,
  ...opening.ACTIONS,
  ...orders.ACTIONS,
  ...recipe.ACTIONS,
  ...study.ACTIONS,
  ...sweep.ACTIONS,
  ...tasks.ACTIONS,
  ...uploads.ACTIONS,
};

/**
 * @typedef {{[Name in keyof typeof ACTIONS]: (typeof ACTIONS)[Name] extends (store: Store, ...args: infer Args) => infer Answer
 *   ? (...args: Args) => Answer : never}} Actions
 */

/**
 * @param {Ports} ports
 * @param {() => void} onChange
 */
export function createStore(ports, onChange) {
  /** @type {Store} */
  const store = {
    ports,
    state: INITIAL,
    set(changes) {
      store.state = Object.freeze({ ...store.state, ...changes });
      onChange();
      // After the action that made this change has made the rest of its own.
      queueMicrotask(() => orders.keepOrdersCurrent(store));
    },
  };
  const bound = Object.entries(ACTIONS).map(([name, action]) => [
    name,
    /** @type {Function} */ (action).bind(null, store),
  ]);
  return { act: /** @type {Actions} */ (Object.fromEntries(bound)), getState: () => store.state };
}
