// Picks a person's positions out of the files that they add.

import { failure } from "../work/failures.js";
import { sideLane, sizeOf } from "../work/pool.js";

/** @import {InputFile} from "../types.js" */

/** Among more files than this, or of a larger one, only the head is looked at. */
const FEW_FILES = 20;
const SMALL_BYTES = 2 ** 21;
const HEAD_BYTES = 4096;

/**
 * @param {InputFile[]} files
 * @returns {Promise<InputFile | undefined>}
 */
export async function findPositions(files) {
  const isWhole = (/** @type {InputFile} */ file) => files.length <= FEW_FILES && sizeOf([file]) <= SMALL_BYTES;
  const samples = files.map((file) => (isWhole(file) ? file : { ...file, bytes: file.bytes.slice(0, HEAD_BYTES) }));
  const names = await sideLane.ask(null, "positions", [samples]);
  if (names.length > 1) {
    const message = `${names[0]} and ${names[1]} both hold positions. Add one such file at a time, with all the accounts in it.`;
    throw failure({ message });
  }
  return files.find((file) => file.name === names[0]);
}
