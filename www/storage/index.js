// The uploads that this copy of the app stores in the browser.

import { marketOf } from "../markets/catalogue.js";
import { announce, state } from "../state.js";
import { ROOT } from "../work/root.js";
import { commonHashes, forgetCommon, loadCommon } from "./common.js";
import { Uploads } from "./database.js";

/** @import {InputFile} from "../types.js" */

/** Of the person's own uploads. Markets of the catalogue stay until they are removed. */
const KEPT = 5;

/** Each copy of the app on an origin has its own. */
const own = new Uploads(`fewfolio ${ROOT.pathname}`);

export async function takeStock() {
  const [common, stored] = await Promise.all([commonHashes(), own.hashes()]);
  state.stored = [...common.filter((hash) => !stored.includes(hash)), ...stored];
  announce("storage");
}

/**
 * @param {string} hash
 * @param {InputFile[]} files
 */
export async function save(hash, files) {
  state.unsaved = !(await own.put({ version: 1, hash, saved: Date.now(), files }));
  const uploads = (await own.hashes()).filter((stored) => !marketOf(stored));
  for (const old of uploads.slice(0, -KEPT)) await own.delete(old);
  await takeStock();
}

/** @param {string} hash */
export const loadRecord = async (hash) => (await own.get(hash)) ?? loadCommon(hash);

/** @param {string} hash */
export const load = async (hash) => (await loadRecord(hash))?.files;

/** @param {string} [hash] Without one, every upload is forgotten. */
export async function forget(hash) {
  await takeStock();
  const unwanted = hash ? [hash] : state.stored;
  for (const each of unwanted) await Promise.all([own.delete(each), forgetCommon(each)]);
  const shown = state.result?.dataset.origin.files?.hash;
  if (shown && unwanted.includes(shown)) state.unsaved = true;
  await takeStock();
}
