// One worker behind a queue. It starts on demand, and again after it is stopped or dies.

import init from "../../fewfolio.js";
import { cancellation, crash, failure, panic } from "./failures.js";
import { ROOT } from "./root.js";

/** @import {Dataset, OnProgress} from "../types.js" */
/** @import {Operations, Reply} from "./operations.js" */

/**
 * @template {keyof Operations} Name
 * @typedef {Promise<Awaited<ReturnType<Operations[Name]>>>} Answer
 */

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiling;

async function compile() {
  const response = await fetch(new URL("fewfolio_bg.wasm", ROOT));
  const canStream = response.headers.get("Content-Type") === "application/wasm";
  const module = canStream
    ? await WebAssembly.compileStreaming(response)
    : await WebAssembly.compile(await response.arrayBuffer());
  await init({ module_or_path: module });
  return module;
}

/** Compiles the engine once, for the page and all its workers. */
export function engineModule() {
  compiling ??= compile();
  return compiling;
}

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
   * @template {keyof Operations} Name
   * @param {Dataset | null} dataset The market that the request is about, if any.
   * @param {Name} operation
   * @param {Parameters<Operations[Name]>} args
   * @param {OnProgress} [onProgress]
   * @returns {Answer<Name>}
   */
  async ask(dataset, operation, args, onProgress) {
    const epoch = this.#epoch;
    const answer = this.#queue.then(async () => {
      await this.#prepare(dataset, epoch);
      if (operation === "read" || operation === "simulate") this.#held = undefined;
      return this.#send(operation, args, onProgress);
    });
    const leave = () => (this.#waiting -= 1);
    this.#waiting += 1;
    this.#queue = answer.then(leave, leave);
    return await answer;
  }

  /**
   * Starts the worker if there is none, and gives it the market if it holds another.
   * @param {Dataset | null} dataset
   * @param {number} epoch That of the request.
   */
  async #prepare(dataset, epoch) {
    const module = await engineModule();
    if (epoch !== this.#epoch) throw cancellation();
    if (!this.#worker) {
      this.#worker = new Worker(new URL("www/work/worker.js", ROOT), { type: "module" });
      await this.#send("start", [module]);
    }
    if (dataset && dataset !== this.#held) {
      await this.#send("restore", [dataset.snapshot]);
      this.#held = dataset;
    }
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
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#reject?.(reason);
    this.#worker = this.#held = this.#reject = undefined;
  }

  /**
   * @template {keyof Operations} Name
   * @param {Name} operation
   * @param {Parameters<Operations[Name]>} args
   * @param {OnProgress} [onProgress]
   * @returns {Answer<Name>}
   */
  #send(operation, args, onProgress) {
    const worker = this.#worker;
    if (!worker) return Promise.reject(cancellation());
    worker.onerror = (event) => {
      event.preventDefault();
      this.#stop(crash(event.message ?? "the worker did not start"));
    };
    return new Promise((resolve, reject) => {
      this.#reject = reject;
      worker.onmessage = ({ data }) => this.#receive(data, resolve, onProgress);
      worker.postMessage({ operation, args });
    });
  }

  /**
   * @param {Reply} reply
   * @param {(result: any) => void} resolve
   * @param {OnProgress} [onProgress]
   */
  #receive(reply, resolve, onProgress) {
    if ("progress" in reply) return onProgress?.(reply.progress);
    if ("panic" in reply) return this.#stop(panic(reply.panic));
    if ("crash" in reply) return this.#stop(crash(reply.crash));
    if ("problem" in reply) this.#reject?.(failure(reply.problem));
    else resolve(reply.result);
    this.#reject = undefined;
  }
}
