// One worker behind a queue. It starts on demand, and again after it is stopped or dies.

import { proxy, wrap } from "comlink";
import { cancellation, crash, failure, problemOf } from "./failures.js";
import { engineModule } from "./module.js";
import { ROOT } from "./root.js";

/** @import {Remote} from "comlink" */
/** @import {Control, Dataset} from "../types.js" */
/** @import {Operations} from "./operations.js" */
/** @import {Perform} from "./worker.js" */

/**
 * `dataset` is the market that the request is about, if any.
 * @typedef {<Name extends keyof Operations>(dataset: Dataset | null, operation: Name, args: Parameters<Operations[Name]>,
 *   control: Control) => Promise<Awaited<ReturnType<Operations[Name]>>>} Ask
 */

export class Lane {
  /** @type {{worker: Worker, perform: Remote<Perform>, hasEngine?: boolean, market?: Dataset["snapshot"]} | undefined} */
  #started;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** @type {(Control & {reject: (reason: Error) => void}) | undefined} */
  #running;
  #grace;

  /** @param {number} grace Milliseconds that aborted work gets to finish, so that its worker keeps its caches. */
  constructor(grace) {
    this.#grace = grace;
  }

  /** @type {Ask} */
  ask = (dataset, operation, args, control) =>
    new Promise((resolve, reject) => {
      const abort = () => reject(cancellation());
      control.signal?.addEventListener("abort", abort);
      const answer = this.#queue.then(() => this.#run(dataset, operation, args, control)).then(resolve, reject);
      this.#queue = answer.finally(() => control.signal?.removeEventListener("abort", abort));
    });

  /** Starts a worker if there is none. It gets the engine with its first request. */
  launch() {
    if (this.#started) return this.#started;
    const worker = new Worker(new URL("www/work/worker.js", ROOT), { type: "module" });
    worker.onerror = (event) => {
      event.preventDefault();
      this.#stop(failure(crash(event.message ?? "the worker did not start")));
    };
    this.#started = { worker, perform: wrap(worker) };
    return this.#started;
  }

  /** Gives the worker's memory back, unless its work is still wanted. Wasm memory never shrinks. */
  release() {
    if (!this.#running || this.#running.signal?.aborted) this.#stop(cancellation());
  }

  /** @type {(dataset: Dataset | null, operation: keyof Operations, args: unknown[], control: Control) => Promise<any>} */
  async #run(dataset, operation, args, { signal, onProgress }) {
    const module = await engineModule();
    if (signal?.aborted) throw cancellation();
    let timer = 0;
    const stopSoon = () => (timer = setTimeout(() => this.#stop(cancellation()), this.#grace));
    signal?.addEventListener("abort", stopSoon);
    try {
      return await new Promise((resolve, reject) => {
        this.#running = { reject, signal, onProgress };
        this.#perform(module, dataset, operation, args).then(resolve, reject);
      });
    } catch (error) {
      const problem = problemOf(error);
      if (problem.kind === "crash") this.#stop(cancellation());
      throw failure(problem);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", stopSoon);
      this.#running = undefined;
    }
  }

  /**
   * Gives the worker the engine if it lacks that, and the market if it holds another.
   * @type {(module: WebAssembly.Module, dataset: Dataset | null, operation: keyof Operations, args: unknown[]) => Promise<any>}
   */
  async #perform(module, dataset, operation, args) {
    const started = this.launch();
    if (!started.hasEngine) {
      const onProgress = (/** @type {number} */ done) => this.#running?.onProgress?.(done);
      // The request follows at once, since the page may be too busy drawing to hear an answer.
      const fail = (/** @type {unknown} */ error) => this.#stop(failure(problemOf(error)));
      started.perform("start", module, proxy(onProgress)).catch(fail);
      started.hasEngine = true;
    }
    if (dataset && dataset.snapshot !== started.market) {
      started.market = undefined;
      await started.perform("restore", dataset.snapshot);
      started.market = dataset.snapshot;
    }
    const answer = await started.perform(operation, ...args);
    // A worker holds the market that it has just read.
    if (operation === "read" || operation === "simulate") started.market = answer.snapshot;
    return answer;
  }

  /** @param {Error} reason */
  #stop(reason) {
    this.#started?.worker.terminate();
    this.#started = undefined;
    this.#running?.reject(reason);
  }
}
