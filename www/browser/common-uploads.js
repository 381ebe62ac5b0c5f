// The database that format 1 shared among all the copies of the app on an origin. Nothing is added
// to it now. Each copy reads it, and an upload goes once every copy has forgotten it.

import { ROOT } from "../work/root.js";
import { Uploads } from "./database.js";

const common = new Uploads("fewfolio");

/** @param {string} path Of a copy of the app. */
const keyOf = (path) => `fewfolio-forgotten:${path}`;

/** @param {string} path */
function forgottenBy(path) {
  try {
    return localStorage.getItem(keyOf(path))?.split(" ") ?? [];
  } catch {
    return [];
  }
}

/** The paths of the copies that have left a database or an offline cache in this browser. */
async function copies() {
  const databases = await Promise.resolve()
    .then(() => indexedDB.databases())
    .catch(() => []);
  const cacheNames = await Promise.resolve()
    .then(() => caches.keys())
    .catch(() => []);
  const names = [...databases.map(({ name }) => name ?? ""), ...cacheNames];
  const places = names.filter((name) => name.startsWith("fewfolio ")).map((name) => name.split(" ")[1]);
  return places.map((place) => new URL(place, ROOT).pathname);
}

/** Those that this copy has not forgotten. */
export async function commonHashes() {
  const forgotten = forgottenBy(ROOT.pathname);
  return (await common.hashes()).filter((hash) => !forgotten.includes(hash));
}

/** @param {string} hash */
export const loadCommon = async (hash) => (forgottenBy(ROOT.pathname).includes(hash) ? undefined : common.get(hash));

/** @param {string} hash */
export async function forgetCommon(hash) {
  if (!(await commonHashes()).includes(hash)) return;
  const others = (await copies()).filter((path) => path !== ROOT.pathname);
  if (others.every((path) => forgottenBy(path).includes(hash))) {
    await common.delete(hash);
    return;
  }
  try {
    localStorage.setItem(keyOf(ROOT.pathname), [...forgottenBy(ROOT.pathname), hash].join(" "));
  } catch {
    // The upload stays in the list, which is the truth.
  }
}
