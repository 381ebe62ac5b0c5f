// An answer that a view needs from a worker.

import { useLayoutEffect, useState } from "preact/hooks";

/**
 * Asks again whenever the inputs change, and aborts the question before. Until the new answer comes, the last one is
 * given, with `isCurrent` false.
 * @template T
 * @param {(signal: AbortSignal) => Promise<T>} find
 * @param {unknown[]} inputs All that the answer depends on.
 * @returns {{value?: T, error?: unknown, isCurrent: boolean}}
 */
export function useAnswer(find, inputs) {
  const [answer, setAnswer] = useState(/** @type {{value?: T, error?: unknown, inputs?: unknown[]}} */ ({}));
  useLayoutEffect(() => {
    const controller = new AbortController();
    const settle = (/** @type {typeof answer} */ outcome) =>
      controller.signal.aborted || setAnswer({ ...outcome, inputs });
    find(controller.signal).then(
      (value) => settle({ value }),
      (error) => settle({ error }),
    );
    return () => controller.abort();
  }, inputs);
  return { ...answer, isCurrent: inputs.every((input, k) => input === answer.inputs?.[k]) };
}
