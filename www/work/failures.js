// The ways in which work can fail, each as an error that is also a `Problem`.

import { on_panic } from "../../fewfolio.js";

/** @import {Problem} from "../types.js" */

/** The last panic on the page's own thread, which explains the trap that follows it. @type {Problem | undefined} */
let lastPanic;

/** @param {Problem} problem */
export const failure = (problem) => Object.assign(new Error(problem.message), problem);

export const cancellation = () => failure({ message: "The run was cancelled.", kind: "cancelled" });

/** @param {string} detail */
export const crash = (detail) =>
  failure({
    message: `The computation stopped: memory ran out, or a file is damaged in a way that was not caught (${detail}). Nothing was lost. Try again, or use fewer stocks or years.`,
    kind: "crash",
  });

/** @param {string} detail Rust's message, with its place in the source. */
export const panic = (detail) =>
  failure({
    message: `The computation stopped at a fault in Fewfolio itself, and nothing was lost. Please report it with these words: “${detail}”.`,
    kind: "crash",
  });

/**
 * Hears of panics on the page's own thread, where charts are drawn.
 * @param {(problem: Problem) => void} listener
 */
export function watchPanics(listener) {
  on_panic((detail) => {
    lastPanic = panic(detail);
    listener(lastPanic);
  });
}

/**
 * @param {unknown} error Anything that was thrown.
 * @returns {Problem}
 */
export function problemOf(error) {
  if (error instanceof WebAssembly.RuntimeError) return lastPanic ?? crash(String(error));
  const thrown = /** @type {Problem} */ (Object(error));
  return thrown.message ? thrown : { message: String(error) };
}
