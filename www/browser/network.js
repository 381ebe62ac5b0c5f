// Downloads the data that a study or the catalogue names, once the person has agreed.

import { MOST_BYTES } from "../files.js";
import { MEMBERS, addressesOf, bytesOf, nameOf } from "../markets/catalogue.js";
import { failure, problemOf } from "../work/failures.js";
import { ask } from "../work/pool.js";

/** @import {Market, MarketFile} from "../markets/catalogue.js" */
/** @import {Work} from "../store/tasks.js" */
/** @import {InputFile} from "../types.js" */

/** A host that sends nothing for this many milliseconds is given up. */
const PATIENCE = 30_000;
/** Twenty times the size of the list of members. */
const MEMBERS_BYTES = 2 ** 20;

/**
 * @param {string} url
 * @param {AbortSignal} cancel
 * @param {(received: number, added: number) => void} onBytes It may throw, which ends the download.
 */
async function download(url, cancel, onBytes) {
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

/** @type {(urls: string[], names: string[], work: Work) => Promise<InputFile[]>} */
export function fetchAll(urls, names, { signal }) {
  let allowance = MOST_BYTES;
  /** @type {Parameters<typeof download>[2]} */
  const spend = (_, added) => {
    allowance -= added;
    if (allowance < 0) throw new Error("it is over the limit of 512 MB");
  };
  const fetchOne = async (/** @type {string} */ url, /** @type {number} */ place) => {
    try {
      return { name: names[place] ?? url, bytes: await download(url, signal, spend) };
    } catch (error) {
      const advice = "The site must allow other sites to read it. You can download the file and drop it here.";
      throw failure({ message: `${url} could not be fetched (${problemOf(error).message}). ${advice}` });
    }
  };
  return Promise.all(urls.map(fetchOne));
}

/**
 * Accepts only the very bytes that the catalogue lists.
 * @type {(url: string, listed: MarketFile, signal: AbortSignal, onBytes: (received: number) => void) => Promise<InputFile>}
 */
async function fetchExact(url, listed, signal, onBytes) {
  const bytes = await download(url, signal, (received) => {
    if (received > listed.bytes) throw new Error("it sent another file");
    onBytes(received);
  });
  if (bytes.size < listed.bytes) throw new Error("the download was cut short");
  const file = { name: nameOf(listed), bytes };
  if ((await ask(null, "digest", [file], { signal })) !== listed.sha256) throw new Error("the file's SHA-256 is wrong");
  return file;
}

/** @type {(market: Market, work: Work) => Promise<InputFile[]>} */
export async function fetchMarket(market, { signal, onProgress, rename }) {
  let finished = 0;
  const onBytes = (/** @type {number} */ bytes) => onProgress((finished + bytes) / bytesOf(market));

  /** @param {MarketFile} listed */
  async function fromAnyHost(listed) {
    const causes = [];
    for (const url of addressesOf(market, listed)) {
      const { host } = new URL(url);
      rename(`Fetching from ${host}`);
      try {
        return await fetchExact(url, listed, signal, onBytes);
      } catch (error) {
        causes.push(`${host}: ${problemOf(error).message}`);
      }
    }
    const addresses = market.files.map((file) => addressesOf(market, file)[0]);
    const advice = `Download ${addresses.join(" and ")} yourself, and drop ${addresses.length > 1 ? "them" : "it"} here.`;
    throw failure({ message: `${nameOf(listed)} could not be fetched (${causes.join("; ")}). ${advice}` });
  }

  const files = [];
  for (const listed of market.files) {
    files.push(await fromAnyHost(listed));
    finished += listed.bytes;
  }
  return files;
}

/**
 * The S&P 500's members today. A reply counts only if it reads as a list of stocks with sectors.
 * @type {(work: Work) => Promise<import("../engine.js").ListedStock[]>}
 */
export async function fetchMembers({ signal }) {
  const [addresses, causes] = [addressesOf(MEMBERS, MEMBERS), /** @type {string[]} */ ([])];
  const checkSize = (/** @type {number} */ received) => {
    if (received > MEMBERS_BYTES) throw new Error("it sent another file");
  };
  for (const url of addresses) {
    try {
      const file = { name: nameOf(MEMBERS), bytes: await download(url, signal, checkSize) };
      const stocks = await ask(null, "listedStocks", [[file]], { signal });
      if (stocks.some((stock) => stock.sector)) return stocks;
      throw new Error("it sent no list of stocks");
    } catch (error) {
      causes.push(`${new URL(url).host}: ${problemOf(error).message}`);
    }
  }
  const advice = `Try again, or download ${addresses[0]} yourself and choose it here.`;
  throw failure({ message: `The members could not be fetched (${causes.join("; ")}). ${advice}` });
}
