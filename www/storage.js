// Uploaded files in IndexedDB, by their hash. Storage may be full or blocked, so nothing here throws.

import { marketOf } from "./markets/catalogue.js";
import { announce, state } from "./state.js";

/** @import {InputFile} from "./types.js" */
/** @typedef {{version: 1, hash: string, saved: number, files: InputFile[]}} Upload */

const STORE = "uploads";
/** Of the person's own uploads. Markets of the catalogue stay until they are removed. */
const KEPT = 5;

/** @returns {Promise<IDBDatabase>} */
function openDatabase() {
  const opening = indexedDB.open("fewfolio", 1);
  opening.onupgradeneeded = () => {
    const store = opening.result.createObjectStore(STORE, { keyPath: "hash" });
    store.createIndex("saved", "saved");
  };
  return new Promise((resolve, reject) => {
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = opening.onblocked = reject;
  });
}

/** @param {IDBTransaction} transaction */
const finished = (transaction) =>
  new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = reject;
  });

/**
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<T>} use
 * @returns {Promise<T | undefined>}
 */
async function transact(mode, use) {
  let database;
  try {
    database = await openDatabase();
    const transaction = database.transaction(STORE, mode);
    const request = use(transaction.objectStore(STORE));
    await finished(transaction);
    return request.result;
  } catch {
    return undefined;
  } finally {
    database?.close();
  }
}

/** From the oldest to the latest. */
async function storedHashes() {
  const keys = await transact("readonly", (store) => store.index("saved").getAllKeys());
  return (keys ?? []).map(String);
}

export async function takeStock() {
  state.stored = await storedHashes();
  announce("storage");
}

/**
 * @param {string} hash
 * @param {InputFile[]} files
 */
export async function save(hash, files) {
  state.unsaved = !(await transact("readwrite", (store) => store.put({ version: 1, hash, saved: Date.now(), files })));
  const own = (await storedHashes()).filter((stored) => !marketOf(stored));
  for (const old of own.slice(0, -KEPT)) await transact("readwrite", (store) => store.delete(old));
  await takeStock();
}

/**
 * @param {string} hash
 * @returns {Promise<Upload | undefined>}
 */
export const loadRecord = (hash) => transact("readonly", (store) => store.get(hash));

/** @param {string} hash */
export const load = async (hash) => (await loadRecord(hash))?.files;

/** @param {string} [hash] Without one, every upload is forgotten. */
export async function forget(hash) {
  await transact("readwrite", (store) => (hash ? store.delete(hash) : store.clear()));
  const shown = state.result?.dataset.origin.files?.hash;
  if (shown && shown === (hash ?? shown)) state.unsaved = true;
  await takeStock();
}
