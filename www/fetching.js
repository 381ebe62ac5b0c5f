// Downloads the files that a study names by their addresses.

import { busy } from "./ui/busy.js";
import { cancellation, failure, problemOf } from "./work/failures.js";
import { MOST_BYTES } from "./work/pool.js";

/** @import {InputFile} from "./types.js" */

/** A host that sends nothing for this many milliseconds is given up. */
const PATIENCE = 30_000;

/**
 * @param {string} url
 * @param {AbortSignal} cancel
 * @param {(received: number, added: number) => void} onBytes It may throw, which ends the download.
 */
export async function download(url, cancel, onBytes) {
  const abort = new AbortController();
  const stop = () => abort.abort(new Error("it does not answer"));
  cancel.addEventListener("abort", stop);
  let timer = setTimeout(stop, PATIENCE);
  try {
    cancel.throwIfAborted();
    const response = await fetch(url, { credentials: "omit", signal: abort.signal });
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    const reader = response.body.getReader();
    /** @type {BlobPart[]} */
    const parts = [];
    let received = 0;
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      clearTimeout(timer);
      timer = setTimeout(stop, PATIENCE);
      received += part.value.length;
      onBytes(received, part.value.length);
      parts.push(part.value);
    }
    return new Blob(parts);
  } catch (error) {
    if (abort.signal.aborted) throw abort.signal.reason;
    // Browsers say no more than this of a network's failure, each in its own words.
    throw error instanceof TypeError ? new Error("the connection failed") : error;
  } finally {
    clearTimeout(timer);
    abort.abort();
  }
}

/**
 * @param {string[]} urls
 * @param {string[]} names
 * @returns {Promise<InputFile[]>}
 */
export async function fetchAll(urls, names) {
  const abort = new AbortController();
  const task = busy("Fetching the data", () => abort.abort());
  let allowance = MOST_BYTES;
  /** @type {Parameters<typeof download>[2]} */
  const spend = (_, added) => {
    allowance -= added;
    if (allowance < 0) throw new Error("it is over the limit of 512 MB");
  };
  const fetchOne = async (/** @type {string} */ url, /** @type {number} */ place) => {
    try {
      return { name: names[place] ?? url, bytes: await download(url, abort.signal, spend) };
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
