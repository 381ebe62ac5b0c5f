// The uploads that this copy of the app stores in the browser, by their hash.

import { bytesOf } from "../files.js";
import { marketOf } from "../markets/catalogue.js";
import { ROOT } from "../work/root.js";
import { commonHashes, forgetCommon, loadCommon } from "./common-uploads.js";
import { Uploads } from "./database.js";

/** @import {InputFile} from "../types.js" */

/** Of the person's own uploads. Markets of the catalogue stay until they are removed. */
const KEPT = 5;

/** Each copy of the app on an origin has its own. */
const own = new Uploads(`fewfolio ${ROOT.pathname}`);

/** From the oldest to the latest. */
export async function list() {
  const [common, stored] = await Promise.all([commonHashes(), own.hashes()]);
  return [...common.filter((hash) => !stored.includes(hash)), ...stored];
}

/** @param {InputFile} file */
const asArray = async (file) => ({ name: file.name, bytes: await bytesOf(file) });

/** @type {(hash: string, files: InputFile[]) => Promise<boolean>} Whether they were stored. */
export async function save(hash, files) {
  const put = (/** @type {InputFile[]} */ list) => own.put({ version: 1, hash, saved: Date.now(), files: list });
  let outcome = await put(files);
  // In a private window, Safari stores arrays but refuses blobs.
  if (outcome === "refused") outcome = await Promise.all(files.map(asArray)).then(put, () => outcome);
  const uploads = (await own.hashes()).filter((stored) => !marketOf(stored));
  for (const old of uploads.slice(0, -KEPT)) await own.delete(old);
  return outcome === "stored";
}

/** @param {string} hash */
export const load = async (hash) => (await own.get(hash)) ?? loadCommon(hash);

/** @param {string} hash */
export const forget = async (hash) => void (await Promise.all([own.delete(hash), forgetCommon(hash)]));
