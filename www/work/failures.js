// The ways in which work can fail, each as an error that is also a `Problem`.

/** @import {Problem} from "../types.js" */

/** @param {Problem} problem */
export const failure = (problem) => Object.assign(new Error(problem.message), problem);

export const cancellation = () => failure({ message: "The run was cancelled.", kind: "cancelled" });

/** @type {(detail: string) => Problem} */
export const crash = (detail) => ({
  message: `The computation stopped: memory ran out, or a file is damaged in a way that was not caught (${detail}). Nothing was lost. Try again, or use fewer stocks or years.`,
  kind: "crash",
});

/** Rust's last panic on this thread, which explains the trap that follows it. @type {Problem | undefined} */
let lastPanic;

/** @param {string} detail Rust's message, with its place in the source. */
export function notePanic(detail) {
  const message = `The computation stopped at a fault in Fewfolio itself, and nothing was lost. Please report it with these words: “${detail}”.`;
  lastPanic = { message, kind: "crash" };
  return lastPanic;
}

/**
 * @param {unknown} error Anything that was thrown.
 * @returns {Problem} Plain data, which can cross between threads.
 */
export function problemOf(error) {
  if (error instanceof WebAssembly.RuntimeError) return lastPanic ?? crash(String(error));
  const thrown = Object(error);
  return { ...thrown, message: thrown.message || String(error) };
}
