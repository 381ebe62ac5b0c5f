// Downloads the files that a study names by their addresses.

import { busy } from "./ui/busy.js";
import { cancellation, failure, problemOf } from "./work/failures.js";
import { MOST_BYTES } from "./work/pool.js";

/** @import {InputFile} from "./types.js" */

/**
 * @param {string} url
 * @param {AbortSignal} signal
 * @param {{bytes: number}} allowance What is left of the limit, which all the files share.
 */
async function download(url, signal, allowance) {
  const response = await fetch(url, { credentials: "omit", signal });
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  const reader = response.body.getReader();
  /** @type {BlobPart[]} */
  const parts = [];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    allowance.bytes -= part.value.length;
    if (allowance.bytes < 0) throw new Error("it is over the limit of 512 MB");
    parts.push(part.value);
  }
  return new Blob(parts);
}

/**
 * @param {string[]} urls
 * @param {string[]} names
 * @returns {Promise<InputFile[]>}
 */
export async function fetchAll(urls, names) {
  const abort = new AbortController();
  const task = busy("Fetching the data", () => abort.abort());
  const allowance = { bytes: MOST_BYTES };
  const fetchOne = async (/** @type {string} */ url, /** @type {number} */ place) => {
    try {
      return { name: names[place] ?? url, bytes: await download(url, abort.signal, allowance) };
    } catch (error) {
      if (abort.signal.aborted) throw cancellation();
      throw failure({
        message: `${url} could not be fetched (${problemOf(error).message}). The site must allow other sites to read it. You can download the file and drop it here.`,
      });
    }
  };
  try {
    return await Promise.all(urls.map(fetchOne));
  } finally {
    task.end();
    // If one failed, the others need not finish.
    abort.abort();
  }
}
