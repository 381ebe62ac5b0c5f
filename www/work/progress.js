// Progress of work that runs in parts.

/** @import {Control} from "../types.js" */

/**
 * A control for each part, whose progress adds up to that of the whole.
 * @param {Control} control
 * @param {number[]} sizes Each part's share of the work, in any unit.
 * @returns {Control[]}
 */
export function split({ signal, onProgress }, sizes) {
  const sum = (/** @type {number[]} */ numbers) => numbers.reduce((total, each) => total + each, 0);
  const finished = sizes.map(() => 0);
  const advance = (/** @type {number} */ part, /** @type {number} */ done) => {
    finished[part] = done * sizes[part];
    onProgress?.(sum(finished) / sum(sizes));
  };
  return sizes.map((_, part) => ({ signal, onProgress: advance.bind(null, part) }));
}
