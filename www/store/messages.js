// Messages above the view. Each has a name, and replaces the last of that name.

import { problemOf } from "../work/failures.js";
import { without } from "./state.js";

/** @import {Problem} from "../types.js" */
/** @import {Store} from "./index.js" */

/**
 * @typedef {object} Banner
 * @property {"error" | "question" | "note" | "good"} tone
 * @property {string} [message]
 * @property {Record<string, () => unknown>} [buttons] By label.
 * @property {Problem} [problem] It is shown with its remedies, in place of a message.
 * @property {string[]} [items] A list under the message.
 * @property {string} [text] To be copied by hand.
 * @property {{market: import("../markets/catalogue.js").Market, fetch: () => unknown}} [offer]
 * @property {boolean} [asksForFiles]
 * @property {() => void} [onDismiss]
 */

/** @type {(store: Store, name: string, banner: Banner) => void} */
export const say = (store, name, banner) =>
  store.set({ banners: { ...without(store.state.banners, name), [name]: banner } });

/** @type {(store: Store, ...names: string[]) => void} */
export const withdraw = (store, ...names) => store.set({ banners: without(store.state.banners, ...names) });

/** @type {(store: Store, name: string) => void} */
function dismiss(store, name) {
  store.state.banners[name]?.onDismiss?.();
  withdraw(store, name);
}

/** @type {(store: Store, error: unknown, buttons?: Banner["buttons"]) => void} */
export function complain(store, error, buttons) {
  const problem = problemOf(error);
  if (problem.kind === "crash") store.ports.engine.release();
  if (problem.kind !== "cancelled")
    say(store, "problem", { tone: problem.kind === "question" ? "question" : "error", problem, buttons });
}

export const ACTIONS = { say, dismiss, complain };
