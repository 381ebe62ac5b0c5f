// Files in memory.

import { failure } from "./work/failures.js";

/** @import {InputFile} from "./types.js" */

/** The most data that the engine reads. */
export const MOST_BYTES = 512 * 2 ** 20;

/** @param {InputFile} file */
const isFile = (file) =>
  typeof file?.name === "string" && (file.bytes instanceof Uint8Array || file.bytes instanceof Blob);

/** @param {InputFile[]} files Whatever a script passed. */
export function checkedFiles(files) {
  if (!Array.isArray(files) || !files.every(isFile))
    throw failure({ message: "Give the files as [{name, bytes}], with a Uint8Array for the bytes." });
  return files.map(({ name, bytes }) => ({ name, bytes }));
}

/** @param {InputFile[]} files */
export function sizeOf(files) {
  let total = 0;
  for (const { bytes } of files) total += bytes instanceof Blob ? bytes.size : bytes.byteLength;
  return total;
}

/** @param {InputFile[]} files */
export function checkSize(files) {
  if (sizeOf(files) <= MOST_BYTES) return;
  const message = `${files.at(-1)?.name}: the data is over the limit of 512 MB. Leave out some stocks, years or columns.`;
  throw failure({ message, kind: "file" });
}

/** @param {InputFile} file */
export async function bytesOf({ name, bytes }) {
  if (!(bytes instanceof Blob)) return bytes;
  try {
    return new Uint8Array(await bytes.arrayBuffer());
  } catch {
    throw failure({ message: `${name}: the browser could not read it. Add it again.`, kind: "file" });
  }
}

/** @param {Uint8Array} bytes */
export const blobOf = (bytes) => new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (bytes)]);

/** @param {InputFile} file */
export const textOf = async (file) => new TextDecoder().decode(await bytesOf(file));

/** @type {(file: InputFile, length: number) => InputFile} */
export const headOf = ({ name, bytes }, length) => ({ name, bytes: bytes.slice(0, length) });

/**
 * Copies of the bytes as they are now. A browser reads a chosen file from the disk at each use.
 * @param {InputFile[]} files
 * @returns {Promise<InputFile[]>}
 */
export async function copiesOf(files) {
  checkSize(files);
  const copyOf = async (/** @type {InputFile} */ file) =>
    file.bytes instanceof Blob ? blobOf(await bytesOf(file)) : file.bytes.slice();
  return Promise.all(files.map(async (file) => ({ name: file.name, bytes: await copyOf(file) })));
}
