// A shared study that does not contain its data waits until its files come.

import { check_hash } from "../../fewfolio.js";
import { marketOf } from "../markets/catalogue.js";
import { problemOf } from "../work/failures.js";
import { json } from "../work/json.js";
import { complain, say, withdraw } from "./messages.js";
import { start } from "./study.js";
import { perform } from "./tasks.js";
import { storeUpload } from "./uploads.js";

/** @import {SharedStudy} from "../engine.js" */
/** @import {Market} from "../markets/catalogue.js" */
/** @import {InputFile} from "../types.js" */
/** @import {Store} from "./index.js" */

/**
 * Runs the waiting study if the draft has its files, and otherwise asks for them.
 * @param {Store} store
 */
export async function awaitFiles(store) {
  const { claim, source } = store.state.draft;
  if (!claim) return;
  if (source.files.length === 0) return askForFiles(store, claim);
  const hashOf = store.ports.engine.hashOf.bind(null, source.files);
  const hash = await perform(store, "study", {}, (work) => work.until(hashOf(work)));
  if (store.state.draft.source !== source) return;
  try {
    check_hash(json(claim), hash);
  } catch (error) {
    if (source.files.length < (claim.data.files?.count ?? 0)) return askForFiles(store, claim);
    // On other files, no correction explains another result.
    const runAnyway = () => runAsShared(store, { ...claim, corrections: [] }, undefined);
    const buttons = { "Run it on these files anyway": runAnyway };
    return say(store, "request", { tone: "error", message: problemOf(error).message, buttons });
  }
  await runAsShared(store, claim, store.state.draft.route);
}

/**
 * Only the study's own settings can be checked, so any edits wait until it has run.
 * @type {(store: Store, claim: SharedStudy, route: import("../types.js").Route | undefined) => Promise<unknown>}
 */
function runAsShared(store, claim, route) {
  const { source, settings, earlier, isGiven, isOwn } = store.state.draft;
  const shared = { source, route, settings: claim.settings, claim, isOwn, isGiven: true };
  const running = start(store, { ...shared, earlier }, { isFromAddress: true });
  const applyEdits = () => start(store, { source, route, settings, earlier: [...(earlier ?? []), shared] });
  const message = "The study runs with its own settings, so that it can be checked. Your changes were set aside.";
  if (!isGiven) say(store, "change", { tone: "note", message, buttons: { "Apply my changes": applyEdits } });
  return running;
}

/** @type {(store: Store, study: SharedStudy) => void} */
function askForFiles(store, study) {
  const { hash, count = 0, names = [], urls = [] } = study.data.files ?? {};
  const market = marketOf(hash);
  const use = (/** @type {InputFile[]} */ files) => start(store, { ...store.state.draft, source: { files } });
  if (market) return offerMarket(store, market, use);
  if (urls.length > 0) {
    const message = `This study's data is at ${urls.join(" and ")}. Fetching it tells that site your IP address; nothing else is sent.`;
    const fetch = () => fetchAndUse(store, store.ports.network.fetchAll.bind(null, urls, names), use);
    return say(store, "request", { tone: "note", message, buttons: { "Fetch the data": fetch } });
  }
  const listed = names.join(", ") + (count > names.length ? ` and ${count - names.length} more` : "");
  const message = `This study does not contain its data. Add ${listed}. Fewfolio checks that the data is unchanged.`;
  return say(store, "request", { tone: "note", message, asksForFiles: true });
}

/**
 * Nothing is fetched until the person agrees.
 * @type {(store: Store, market: Market, use: (files: InputFile[]) => unknown) => void}
 */
export function offerMarket(store, market, use) {
  const fetchAndStore = async (/** @type {import("./tasks.js").Work} */ work) => {
    const files = await store.ports.network.fetchMarket(market, work);
    await storeUpload(store, market.hash, files);
    return files;
  };
  say(store, "request", { tone: "note", offer: { market, fetch: () => fetchAndUse(store, fetchAndStore, use) } });
}

/** @type {(store: Store, fetch: (work: import("./tasks.js").Work) => Promise<InputFile[]>, use: (files: InputFile[]) => unknown) => Promise<void>} */
async function fetchAndUse(store, fetch, use) {
  const { source } = store.state.draft;
  withdraw(store, "problem");
  try {
    const files = await perform(store, "fetch", { name: "Fetching the data" }, (work) => work.until(fetch(work)));
    // The person may have gone on to other data meanwhile.
    if (store.state.draft.source === source) await use(files);
  } catch (error) {
    complain(store, error);
  }
}
