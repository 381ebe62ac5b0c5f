// One worker behind a queue. It starts on demand, and again after it is stopped or dies.

import init from "../../fewfolio.js";

/** @import {Dataset, Problem} from "../types.js" */

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiling;

/** Compiles the engine once, for the page and all its workers. */
export function engineModule() {
  compiling ??= (async () => {
    const response = await fetch(new URL("../../fewfolio_bg.wasm", import.meta.url));
    const typed = response.headers.get("Content-Type") === "application/wasm";
    const module = await (typed
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer()));
    await init({ module_or_path: module });
    return module;
  })();
  return compiling;
}

/** @param {Problem} problem */
export const failure = (problem) => Object.assign(new Error(problem.message), problem);

export const cancellation = () => failure({ message: "The run was cancelled.", kind: "cancelled" });

/** @param {string} detail */
const crash = (detail) =>
  failure({
    message: `The computation stopped: memory ran out, or a file is damaged in a way that was not caught (${detail}). Nothing was lost. Try again, or use fewer stocks or years.`,
    kind: "crash",
  });

export class Lane {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Dataset | undefined} */
  #held;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** @type {((reason: Error) => void) | undefined} */
  #reject;
  /** Requests from before the last cancel are dropped. */
  #epoch = 0;
  #waiting = 0;

  /**
   * @param {Dataset | null} dataset The market that the request is about, if any.
   * @param {string} operation
   * @param {unknown[]} args
   * @param {(done: number) => void} [onProgress]
   * @returns {Promise<any>}
   */
  ask(dataset, operation, args, onProgress) {
    const epoch = this.#epoch;
    this.#waiting += 1;
    const answer = this.#queue.then(async () => {
      const module = await engineModule();
      if (epoch !== this.#epoch) throw cancellation();
      if (!this.#worker) {
        this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
        await this.#send("start", [module]);
      }
      if (dataset && dataset !== this.#held) {
        await this.#send("restore", [dataset.snapshot]);
        this.#held = dataset;
      }
      if (operation === "read" || operation === "simulate") this.#held = undefined;
      return this.#send(operation, args, onProgress);
    });
    this.#queue = answer.catch(() => {}).then(() => (this.#waiting -= 1));
    return answer;
  }

  /**
   * Records that the worker holds the market that it has just read.
   * @param {Dataset} dataset
   */
  adopt(dataset) {
    if (this.#worker) this.#held = dataset;
  }

  /** Resolves when the queue is empty. */
  idle() {
    return this.#queue;
  }

  /** Ends any work at once. An idle worker keeps what it has cached. */
  cancel() {
    this.#epoch += 1;
    if (this.#waiting > 0) this.#stop(cancellation());
  }

  /** Gives an idle worker's memory back; wasm memory never shrinks. */
  release() {
    if (!this.#reject) this.#stop(cancellation());
  }

  /** @param {Error} reason */
  #stop(reason) {
    this.#worker?.terminate();
    this.#reject?.(reason);
    this.#worker = this.#held = this.#reject = undefined;
  }

  /**
   * @param {string} operation
   * @param {unknown[]} args
   * @param {(done: number) => void} [onProgress]
   */
  #send(operation, args, onProgress) {
    const worker = this.#worker;
    return new Promise((resolve, reject) => {
      if (!worker) return reject(cancellation());
      this.#reject = reject;
      worker.onerror = (event) => {
        event.preventDefault();
        this.#stop(crash(event.message ?? "the worker did not start"));
      };
      worker.onmessage = ({ data }) => {
        if ("progress" in data) return onProgress?.(data.progress);
        if ("crash" in data) return this.#stop(crash(data.crash));
        this.#reject = undefined;
        if ("problem" in data) reject(failure(data.problem));
        else resolve(data.result);
      };
      worker.postMessage({ operation, args });
    });
  }
}
