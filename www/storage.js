// Uploaded files in IndexedDB, by their hash. Storage may be full or blocked, so nothing here throws.

import { announce, state } from "./state.js";

/** @import {InputFile} from "./types.js" */

/** Each record is `{version: 1, hash, saved, files}`. */
const STORE = "uploads";
export const KEPT = 5;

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

export async function count() {
  state.stored = (await transact("readonly", (store) => store.count())) ?? 0;
  announce("storage");
}

/**
 * @param {string} hash
 * @param {InputFile[]} files
 */
export async function save(hash, files) {
  state.unsaved = !(await transact("readwrite", (store) => store.put({ version: 1, hash, saved: Date.now(), files })));
  const hashes = (await transact("readonly", (store) => store.index("saved").getAllKeys())) ?? [];
  for (const old of hashes.slice(0, -KEPT)) await transact("readwrite", (store) => store.delete(old));
  await count();
}

/**
 * @param {string} hash
 * @returns {Promise<InputFile[] | undefined>}
 */
export const load = async (hash) => (await transact("readonly", (store) => store.get(hash)))?.files;

export async function forget() {
  await transact("readwrite", (store) => store.clear());
  state.unsaved = state.result?.dataset.source.example === null;
  await count();
}
