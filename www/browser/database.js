// One database of uploads, by their hash. Storage may be full or blocked, so nothing here throws.

/** @import {InputFile} from "../types.js" */
/** @typedef {{version: 1, hash: string, saved: number, files: InputFile[]}} Upload */

const STORE = "uploads";

/**
 * @param {string} name
 * @returns {Promise<IDBDatabase>}
 */
function openDatabase(name) {
  const opening = indexedDB.open(name, 1);
  opening.onupgradeneeded = () => {
    const store = opening.result.createObjectStore(STORE, { keyPath: "hash" });
    store.createIndex("saved", "saved");
  };
  return new Promise((resolve, reject) => {
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = opening.onblocked = reject;
  });
}

/**
 * Safari freezes a page that is left, and its unfinished transaction would block every other page. So that is given up.
 * @param {IDBTransaction} transaction
 */
async function finished(transaction) {
  const giveUp = (/** @type {PageTransitionEvent} */ event) => {
    try {
      if (event.persisted) transaction.abort();
    } catch {
      // It is already being committed.
    }
  };
  addEventListener("pagehide", giveUp);
  try {
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
  } finally {
    removeEventListener("pagehide", giveUp);
  }
}

/**
 * @template T
 * @param {string} name
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<T>} use
 * @returns {Promise<{result?: T, isFull?: boolean}>} No result if it failed.
 */
async function transact(name, mode, use) {
  let database;
  try {
    database = await openDatabase(name);
    const transaction = database.transaction(STORE, mode);
    const request = use(transaction.objectStore(STORE));
    await finished(transaction);
    return { result: request.result };
  } catch (error) {
    return { isFull: error instanceof DOMException && error.name === "QuotaExceededError" };
  } finally {
    database?.close();
  }
}

export class Uploads {
  /** @param {string} name */
  constructor(name) {
    this.name = name;
  }

  /** From the oldest to the latest. */
  async hashes() {
    const { result = [] } = await transact(this.name, "readonly", (store) => store.index("saved").getAllKeys());
    return result.map(String);
  }

  /**
   * @param {string} hash
   * @returns {Promise<Upload | undefined>}
   */
  async get(hash) {
    return (await transact(this.name, "readonly", (store) => store.get(hash))).result;
  }

  /**
   * @param {Upload} upload
   * @returns {Promise<"stored" | "full" | "refused">}
   */
  async put(upload) {
    const { result, isFull } = await transact(this.name, "readwrite", (store) => store.put(upload));
    if (result) return "stored";
    return isFull ? "full" : "refused";
  }

  /** @param {string} hash */
  async delete(hash) {
    await transact(this.name, "readwrite", (store) => store.delete(hash));
  }
}
