// Work in progress. Each slot holds one task, so newer work ends older work, whose answer is never used.

import { cancellation } from "../work/failures.js";
import { without } from "./state.js";

/** @import {Store} from "./index.js" */

/**
 * @typedef {object} Task
 * @property {string} [name] For the progress bar. A task with none is not shown.
 * @property {number} [done]
 * @property {() => void} [onCancel] Runs if the person cancels it, but not if other work takes its slot.
 * @property {AbortController} [controller]
 */

/**
 * What a task's work is given.
 * @typedef {object} Work
 * @property {AbortSignal} signal
 * @property {(done: number) => void} onProgress
 * @property {(name: string) => void} rename
 * @property {<T>(answer: Promise<T>) => Promise<T>} until Waits for an answer, and throws if it came too late.
 */

/** @type {(store: Store, ...slots: string[]) => void} */
export function stop(store, ...slots) {
  const { tasks } = store.state;
  store.set({ tasks: without(tasks, ...slots) });
  for (const slot of slots) tasks[slot]?.controller?.abort();
}

/** @type {<T>(store: Store, slot: string, task: Task, work: (work: Work) => Promise<T>) => Promise<T>} */
export async function perform(store, slot, task, work) {
  const controller = new AbortController();
  const { signal } = controller;
  /** @param {Task} changes */
  function update(changes) {
    const { tasks } = store.state;
    if (!signal.aborted) store.set({ tasks: { ...tasks, [slot]: { ...tasks[slot], ...changes } } });
  }
  /** @type {Work["until"]} */
  async function until(answer) {
    const value = await answer;
    signal.throwIfAborted();
    return value;
  }

  stop(store, slot);
  update({ ...task, controller });
  try {
    const rename = (/** @type {string} */ name) => update({ name, done: undefined });
    return await work({ signal, until, rename, onProgress: (done) => update({ done }) });
  } catch (error) {
    throw signal.aborted ? cancellation() : error;
  } finally {
    if (!signal.aborted) stop(store, slot);
  }
}

/** @param {Store["state"]} state */
export const shownTask = ({ tasks }) => Object.entries(tasks).findLast(([, task]) => task.name);

/** @param {Store} store */
function cancel(store) {
  const [slot, task] = shownTask(store.state) ?? [];
  if (slot) stop(store, slot);
  task?.onCancel?.();
}

export const ACTIONS = { cancel };
