// The ways a study begins: an example, a public market, a stored upload, the account, a link or a study file.

import { marketOf } from "../markets/catalogue.js";
import { json } from "../work/json.js";
import { adoptStored } from "./account.js";
import { openFiles } from "./data.js";
import { restoreFund } from "./fund.js";
import { routeOf } from "./links.js";
import { complain, say } from "./messages.js";
import { writeAddress } from "./navigation.js";
import { edited, openingEdits } from "./state.js";
import { after, backToResult, start } from "./study.js";
import { perform } from "./tasks.js";
import { storedFiles, takeStock } from "./uploads.js";
import { offerMarket } from "./waiting.js";

/** @import {Origin} from "../engine.js" */
/** @import {Draft, InputFile, Source} from "../types.js" */
/** @import {Store} from "./index.js" */
/** @import {Work} from "./tasks.js" */

/** @param {string} size */
const simulated = (size) => ({ simulated: { generator: 1, size, seed: 0 } });

/** @type {Record<string, {label: string, origin: Origin}>} */
export const EXAMPLES = {
  quick: { label: "Simulated: 180 stocks, 7 years", origin: simulated("quick") },
  paper: { label: "Simulated: 852 stocks, 18 years", origin: simulated("paper") },
  sp500: { label: "Real: 20 stocks, S&P 500", origin: { example: "sp500" } },
};

/** @type {(store: Store, source: Source) => Promise<unknown>} */
function openNew(store, source) {
  const settings = edited(store.state, ["other_data", ...openingEdits(store.state, source)]);
  return start(store, after(store, { source, settings }));
}

/** @type {(store: Store, name: string) => Promise<unknown>} */
export const openExample = (store, name) => openNew(store, { example: EXAMPLES[name].origin, files: [] });

/**
 * Finds something, and opens it unless the person has gone on to anything else meanwhile.
 * @type {<T>(store: Store, find: (work: Work) => Promise<T>, open: (found: T) => unknown) => Promise<unknown>}
 */
const findAndOpen = (store, find, open) =>
  perform(store, "opening", {}, async (work) => {
    const found = await work.until(find(work));
    work.signal.throwIfAborted();
    return open(found);
  }).catch((error) => {
    const { result, tasks } = store.state;
    if (result && !tasks.study && !tasks.opening) store.set({ fragment: result.link.fragment });
    complain(store, error);
  });

/**
 * A market of the catalogue that is not stored yet is only offered.
 * @type {(store: Store, hash: string) => Promise<unknown>}
 */
function openStored(store, hash) {
  const market = marketOf(hash);
  /** @param {InputFile[] | undefined} files */
  function open(files) {
    if (files) return market ? openNew(store, { files }) : openFiles(store, files);
    if (market) return offerMarket(store, market, (fetched) => openNew(store, { files: fetched }));
    return complain(store, "These files are no longer stored in this browser. Add them again.");
  }
  return findAndOpen(store, () => storedFiles(store, hash), open);
}

/**
 * The source of a study's data, if that is at hand.
 * @type {(store: Store, data: Origin, enclosed?: InputFile[]) => Promise<Source | undefined>}
 */
async function sourceOf(store, data, enclosed = []) {
  const shown = store.state.result?.dataset;
  if (shown && json(shown.origin) === json(data.files ? { files: { ...data.files, urls: [] } } : data))
    return shown.source;
  if (!data.files) return { example: data, files: [] };
  const files = enclosed.length > 0 ? enclosed : await storedFiles(store, data.files.hash);
  return files && { files };
}

/**
 * Goes back to the account's study, or to the first example if there is none.
 * @param {Store} store
 */
export function openAccount(store) {
  const { account } = store.state;
  if (!account) return openExample(store, "quick");
  const { data, settings, method } = account;
  /** @param {Source | undefined} source */
  function open(source) {
    if (!source) {
      const opening = store.state.result ? undefined : openExample(store, "quick");
      say(store, "request", {
        tone: "note",
        message: "Your account is remembered, but its prices are not. Drop in fresh ones.",
      });
      return opening;
    }
    const { view = "buy" } = store.state.place;
    if (view === "buy") store.set({ place: method ? { view, method } : { view } });
    return start(store, after(store, { source, settings, isGiven: true }), { isFromAddress: true });
  }
  return findAndOpen(store, () => sourceOf(store, data), open);
}

/**
 * @param {Store} store
 * @param {InputFile} file A link or a study file.
 * @param {{isFromAddress?: boolean, isOwn?: boolean}} [manner]
 */
export function openStudy(store, file, { isFromAddress, isOwn } = {}) {
  /** @type {(work: Work) => Promise<Draft>} */
  async function find(work) {
    const { study, files } = await store.ports.engine.ask(null, "open", [file], work);
    const source = await sourceOf(store, study.data, files);
    const shared = {
      settings: study.settings,
      claim: study,
      isOwn,
      route: routeOf(study, files),
      isGiven: true,
    };
    return source ? { ...shared, source } : { ...shared, source: { files: [] }, isWaiting: true };
  }
  return findAndOpen(store, find, (draft) => start(store, after(store, draft), { isFromAddress }));
}

/**
 * Opens whatever the address bar holds.
 * @param {Store} store
 */
function followAddress(store) {
  const { fragment, place, isOwn } = store.ports.address.read();
  const { result, fragment: before } = store.state;
  store.set({ place, fragment: fragment || before });
  if (!fragment) return result ? writeAddress(store, "replace") : openAccount(store);
  if (fragment === before) return undefined;
  if (fragment === result?.link.fragment) return backToResult(store);
  const link = { name: "link", bytes: new TextEncoder().encode(fragment) };
  return openStudy(store, link, { isFromAddress: true, isOwn });
}

/** @param {Store} store */
async function begin(store) {
  const { fund } = store.ports.address.read();
  adoptStored(store);
  await Promise.all([takeStock(store), followAddress(store), fund && restoreFund(store, fund)]);
}

export const ACTIONS = { begin, followAddress, openExample, openStored };
