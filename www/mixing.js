// Whether new files are more of the market on display, or another one.

import { busy } from "./ui/busy.js";
import { problemOf } from "./work/failures.js";
import { desk } from "./work/pool.js";

/** @import {Description} from "./engine.js" */
/** @import {InputFile} from "./types.js" */

/** @param {string} name */
const plain = (name) => name.toUpperCase().replace(/[^\p{L}\p{N}]/gu, "");

/**
 * The series in some files, and what else can be told of them. Sectors and the like have none.
 * @param {InputFile[]} files
 * @returns {Promise<Pick<Description, "candidates"> & Partial<Description>>}
 */
async function survey(files) {
  const task = busy("Looking at the files", () => desk.cancel());
  try {
    return await desk.ask(null, "describe", [files], task.progress);
  } catch (error) {
    const { kind, candidates = [] } = problemOf(error);
    if (kind === "cancelled") throw error;
    return { candidates };
  } finally {
    task.end();
  }
}

/**
 * Why the files look like another market, in words. Nothing if they do not.
 * @param {InputFile[]} added
 * @param {Description} shown
 */
export async function signOfAnotherMarket(added, shown) {
  const { candidates, index_name: index, first_date: firstDate } = await survey(added);
  // One more stock, or a missing index, belongs to what is there.
  if (candidates.length < 2) return undefined;
  const known = new Set(shown.candidates.map(plain));
  const common = candidates.filter((name) => known.has(plain(name))).length;
  if (index && !known.has(plain(index))) return `it has its own index, ${index}`;
  if (2 * common < candidates.length) return `${candidates.length - common} of its ${candidates.length} series are new`;
  const isNumbered = (/** @type {string} */ date) => Number.isInteger(Number(date));
  const eitherIsNumbered = firstDate && (isNumbered(firstDate) || isNumbered(shown.first_date));
  return eitherIsNumbered ? "no dates show that the two belong together" : undefined;
}
