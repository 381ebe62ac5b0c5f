// Fetches a market of the catalogue, and accepts only the very bytes that it lists.

import { download } from "../fetching.js";
import { busy } from "../ui/busy.js";
import { cancellation, failure, problemOf } from "../work/failures.js";
import { sideLane } from "../work/pool.js";
import { addressesOf, bytesOf, nameOf } from "./catalogue.js";

/** @import {InputFile} from "../types.js" */
/** @import {Market, MarketFile} from "./catalogue.js" */

/**
 * @param {string} url
 * @param {MarketFile} listed
 * @param {AbortSignal} signal
 * @param {(bytes: number) => void} onBytes Hears how many have come.
 * @returns {Promise<InputFile>}
 */
async function fetchExact(url, listed, signal, onBytes) {
  const bytes = await download(url, signal, (received) => {
    if (received > listed.bytes) throw new Error("it sent another file");
    onBytes(received);
  });
  if (bytes.size < listed.bytes) throw new Error("the download was cut short");
  const file = { name: nameOf(listed), bytes };
  if ((await sideLane.ask(null, "digest", [file])) !== listed.sha256) throw new Error("the file's SHA-256 is wrong");
  return file;
}

/**
 * @param {Market} market
 * @returns {Promise<InputFile[]>}
 */
export async function fetchMarket(market) {
  const abort = new AbortController();
  const task = busy("Fetching", () => abort.abort());
  let finished = 0;
  const onBytes = (/** @type {number} */ bytes) => task.progress((finished + bytes) / bytesOf(market));

  /** @param {MarketFile} listed */
  async function fromAnyHost(listed) {
    const causes = [];
    for (const url of addressesOf(market, listed)) {
      const { host } = new URL(url);
      task.rename(`Fetching from ${host}`);
      try {
        return await fetchExact(url, listed, abort.signal, onBytes);
      } catch (error) {
        if (abort.signal.aborted) throw cancellation();
        causes.push(`${host}: ${problemOf(error).message}`);
      }
    }
    const addresses = market.files.map((file) => addressesOf(market, file)[0]);
    const advice = `Download ${addresses.join(" and ")} yourself, and drop ${addresses.length > 1 ? "them" : "it"} here.`;
    throw failure({ message: `${nameOf(listed)} could not be fetched (${causes.join("; ")}). ${advice}` });
  }

  try {
    const files = [];
    for (const listed of market.files) {
      files.push(await fromAnyHost(listed));
      finished += listed.bytes;
    }
    if (abort.signal.aborted) throw cancellation();
    return files;
  } finally {
    task.end();
  }
}
