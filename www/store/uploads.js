// What this browser stores of the person's files.

import { sizeOf } from "../files.js";

/** @import {Dataset, InputFile} from "../types.js" */
/** @import {Store} from "./index.js" */

/** More bytes than this would keep a result waiting, so it is shown while they are being stored. */
const QUICK_TO_STORE = 2 ** 20;

/** @param {Store} store */
export async function takeStock(store) {
  const stored = await store.ports.uploads.list();
  store.set({ stored });
}

/** @type {(store: Store, hash: string, files: InputFile[]) => Promise<void>} */
export async function storeUpload(store, hash, files) {
  const isStored = await store.ports.uploads.save(hash, files);
  if (!isStored || store.state.unsaved === hash) store.set({ unsaved: isStored ? undefined : hash });
  await takeStock(store);
}

/**
 * Stores a dataset's files, unless they are those of the result on display. It waits for small ones alone, and
 * only briefly, since storage may be slow to answer.
 * @type {(store: Store, dataset: Dataset) => Promise<void>}
 */
export async function storeIfNew(store, { origin, source }) {
  if (!origin.files || source === store.state.result?.dataset.source) return;
  const storing = storeUpload(store, origin.files.hash, source.files);
  if (sizeOf(source.files) <= QUICK_TO_STORE) await Promise.race([storing, store.ports.pause()]);
}

/** @type {(store: Store, hash: string) => Promise<InputFile[] | undefined>} */
export const storedFiles = async (store, hash) => (await store.ports.uploads.load(hash))?.files;

/**
 * Without a hash, every upload is forgotten, and the roles of columns with them.
 * @type {(store: Store, hash?: string) => Promise<void>}
 */
async function forgetUploads(store, hash) {
  const { uploads, columnNames } = store.ports;
  if (!hash) for (const key of columnNames.read().keys()) columnNames.write(key, undefined);
  const unwanted = hash ? [hash] : await uploads.list();
  for (const each of unwanted) await uploads.forget(each);
  const shown = store.state.result?.dataset.origin.files?.hash;
  if (shown && unwanted.includes(shown)) store.set({ unsaved: shown });
  await takeStock(store);
}

export const ACTIONS = { forgetUploads };
