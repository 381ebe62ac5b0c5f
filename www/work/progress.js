// Progress of work that runs in parts.

/** @import {OnProgress} from "../types.js" */

/**
 * Makes one progress of several parts' progress.
 * @param {number[]} sizes Each part's share of the work, in any unit.
 * @param {OnProgress} onProgress
 * @returns {OnProgress[]} A listener for each part.
 */
export function splitProgress(sizes, onProgress) {
  const sum = (/** @type {number[]} */ numbers) => numbers.reduce((total, each) => total + each, 0);
  const finished = sizes.map(() => 0);
  const advance = (/** @type {number} */ part, /** @type {number} */ done) => {
    finished[part] = done * sizes[part];
    onProgress(sum(finished) / sum(sizes));
  };
  return sizes.map((_, part) => advance.bind(null, part));
}
