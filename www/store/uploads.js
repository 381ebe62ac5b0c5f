// What this browser stores of the person's files.

/** @import {InputFile} from "../types.js" */
/** @import {Store} from "./index.js" */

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

/** @type {(store: Store, hash: string) => Promise<InputFile[] | undefined>} */
export const storedFiles = async (store, hash) => (await store.ports.uploads.load(hash))?.files;

/**
 * Without a hash, every upload is forgotten.
 * @type {(store: Store, hash?: string) => Promise<void>}
 */
async function forgetUploads(store, hash) {
  const { uploads } = store.ports;
  const unwanted = hash ? [hash] : await uploads.list();
  for (const each of unwanted) await uploads.forget(each);
  const shown = store.state.result?.dataset.origin.files?.hash;
  if (shown && unwanted.includes(shown)) store.set({ unsaved: shown });
  await takeStock(store);
}

export const ACTIONS = { forgetUploads };
