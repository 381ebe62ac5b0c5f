// The ways a study begins: an example, a public market, the user's files, a link or a study file.

import { check_hash, is_study_file } from "../fewfolio.js";
import { ownSources, remembered, takePositions } from "./account/index.js";
import { findPositions } from "./account/sorting.js";
import { follow, go, isOwnAddress } from "./address.js";
import { fetchAll } from "./fetching.js";
import { originBy, routeOf } from "./links.js";
import { marketOf } from "./markets/catalogue.js";
import { offerMarket } from "./markets/offer.js";
import { offerPrices } from "./prices/dialog.js";
import { findSettings } from "./settings-file.js";
import { announce, state } from "./state.js";
import { load } from "./storage/index.js";
import { complain, run } from "./study.js";
import { busy } from "./ui/busy.js";
import { banner, dismiss } from "./ui/banners.js";
import { problemOf } from "./work/failures.js";
import { json } from "./work/json.js";
import { sideLane, hashOf } from "./work/pool.js";

/** @import {Origin, Settings, SharedStudy} from "./engine.js" */
/** @import {Market} from "./markets/catalogue.js" */
/** @import {Manner} from "./study.js" */
/** @import {InputFile, Source} from "./types.js" */

/** @param {string} size */
const simulated = (size) => ({ simulated: { generator: 1, size, seed: 0 } });

/** @type {Record<string, {label: string, origin: Origin}>} */
export const EXAMPLES = {
  quick: { label: "Simulated: 180 stocks, 7 years", origin: simulated("quick") },
  paper: { label: "Simulated: 852 stocks, 18 years", origin: simulated("paper") },
  sp500: { label: "Real: 20 stocks, S&P 500", origin: { example: "sp500" } },
};

/** The files of the latest drop, which can stand alone if they clash with the earlier ones. @type {InputFile[]} */
export let lastAdded = [];

/**
 * A new study starts from the practical preset. Only a person's own costs carry over to other data.
 * @returns {Settings}
 */
function carriedOver() {
  const { capital, fee_per_trade, fee_bps } = state.settings;
  return { preset: "practical", capital, fee_per_trade, fee_bps };
}

/** @param {string} name */
export const openExample = (name) => run({ example: EXAMPLES[name].origin, files: [] }, carriedOver());

/** @param {Market} market One that is not stored yet is only offered. */
export async function openMarket(market) {
  const start = (/** @type {InputFile[]} */ files) => run({ example: null, files, hash: market.hash }, carriedOver());
  const stored = await load(market.hash);
  return stored ? start(stored) : offerMarket(market, start);
}

/** @param {string} hash */
export async function openStored(hash) {
  const market = marketOf(hash);
  if (market) return openMarket(market);
  const files = await load(hash);
  return files ? openFiles(files) : complain("These files are no longer stored in this browser. Add them again.");
}

/**
 * @param {InputFile[]} files
 * @returns {Source}
 */
function ownSource(files) {
  const source = { example: null, files };
  ownSources.add(source);
  return source;
}

/**
 * Fresh prices take the settings of a remembered account, but for those that describe the old files.
 * @param {InputFile[]} files
 */
export function openFiles(files) {
  if (!remembered?.data.files) return run(ownSource(files), carriedOver());
  const settings = structuredClone(remembered.settings);
  const { exclude, keep, repair } = settings.input ?? {};
  const input = settings.input && { exclude, keep, repair };
  return run(ownSource(files), {
    ...settings,
    input,
    periods_per_year: undefined,
    calendar_years: undefined,
    end: undefined,
  });
}

/** A visit with no study in its address goes back to the account, if there is one. */
async function openAccount() {
  if (!remembered) return openExample("quick");
  const { data, settings, method } = structuredClone(remembered);
  const files = data.files ? await load(data.files.hash) : [];
  if (!files) {
    await openExample("quick");
    return banner("request", "note", "Your account is remembered, but its prices are not. Drop in fresh ones.");
  }
  if (!state.place.view) state.place = method ? { view: "buy", method } : { view: "buy" };
  announce("place");
  return run({ example: data.files ? null : data, files }, settings);
}

/** @param {InputFile} file */
async function isStudyFile({ bytes }) {
  const start = new Response(/** @type {BodyInit} */ (bytes.slice(0, 16)));
  try {
    return is_study_file(new Uint8Array(await start.arrayBuffer()));
  } catch {
    // Reading it as data will say what is wrong.
    return false;
  }
}

/**
 * A study file opens, positions go to the account, and settings are applied. The rest join the data.
 * @param {InputFile[]} added
 */
export async function addFiles(added) {
  for (const file of added.slice(0, 20)) if (await isStudyFile(file)) return open(file, { push: true });
  try {
    const positions = await findPositions(added);
    if (positions) {
      await takePositions(positions);
      if (state.place.view !== "buy") go({ ...state.place, view: "buy" });
    }
    const given = await findSettings(added);
    const data = added.filter((file) => file !== positions && file !== given?.file);
    return await (given ? applySettings(given, data) : addData(data));
  } catch (error) {
    return complain(error);
  }
}

/**
 * @param {{file: InputFile, settings: Settings}} given
 * @param {InputFile[]} data Files that came with the settings take the place of those on display.
 */
async function applySettings({ file, settings }, data) {
  const before = state.result;
  await run(data.length > 0 ? ownSource(data) : state.source, settings, { shared: true });
  if (state.result !== before) banner("request", "good", `The settings in ${file.name} are applied.`);
}

/**
 * Why the files look like another market than the one on display, in words.
 * @param {InputFile[]} added
 * @param {import("./engine.js").Description} shown
 */
async function signOfAnotherMarket(added, shown) {
  const task = busy("Looking at the files", () => sideLane.cancel());
  try {
    return await sideLane.ask(null, "signOfAnotherMarket", [added, json(shown)], task.progress);
  } finally {
    task.end();
  }
}

/** @param {InputFile[]} added A file of the same name is replaced. */
async function addData(added) {
  if (added.length === 0) return;
  const names = new Set(added.map((file) => file.name));
  const { source, dataset, awaited } = state;
  const kept = source.example ? [] : source.files.filter((file) => !names.has(file.name));
  const join = () => setFiles([...kept, ...added]);
  lastAdded = added;
  if (kept.length === 0 && !awaited) {
    await openFiles(added);
    if (added.length === 1 && state.dataset === dataset) await offerPrices(added[0]);
    return;
  }
  const sign = !awaited && dataset?.source === source && (await signOfAnotherMarket(added, dataset.description));
  if (!sign) {
    await join();
    return;
  }
  const what = added.length === 1 ? added[0].name : "This drop";
  const actions = { "Replace the data": () => void openFiles(added), "Add to it": () => void join() };
  banner("request", "note", `${what} looks like another market: ${sign}.`, actions);
}

/** @param {InputFile[]} files */
export async function setFiles(files) {
  const study = state.awaited;
  if (!study) return files.length > 0 ? run(ownSource(files), structuredClone(state.settings)) : openExample("quick");
  /** @type {Source} */
  const source = { example: null, files };
  state.source = source;
  announce("draft");
  try {
    check_hash(json(study), await hashOf(source));
  } catch (error) {
    const short = files.length < (study.data.files?.count ?? 0);
    const actions = { "Run it on these files anyway": () => void replay(study, source, { push: false }) };
    return short ? ask(study) : banner("request", "error", problemOf(error).message, actions);
  }
  source.route = routeOf(study, []);
  return replay(study, source, { push: false });
}

/** Opens whatever the address bar holds. */
export async function openAddress() {
  const fragment = follow();
  announce("place");
  if (fragment)
    await open({ name: "link", bytes: new TextEncoder().encode(fragment) }, { push: false, isOwn: isOwnAddress() });
  else if (fragment === "") await openAccount();
}

/**
 * @param {InputFile} file A link or a study file.
 * @param {Manner} manner
 */
async function open(file, manner) {
  try {
    const { study, files } = await sideLane.ask(null, "open", [file]);
    const source = await sourceOf(study, files);
    if (source) {
      source.route = routeOf(study, files);
      return await replay(study, source, manner);
    }
    Object.assign(state, { source: { example: null, files: [] }, settings: study.settings, awaited: study });
    announce("draft");
    ask(study);
  } catch (error) {
    complain(error);
  }
}

/**
 * @param {SharedStudy} study
 * @param {Source} source
 * @param {Manner} manner
 */
const replay = (study, source, manner) => run(source, study.settings, { ...manner, claimed: study, shared: true });

/**
 * A study's data, if it is at hand.
 * @param {SharedStudy} study
 * @param {InputFile[]} enclosed The engine has checked them against their hash.
 * @returns {Promise<Source | undefined>}
 */
async function sourceOf(study, enclosed) {
  const shown = state.result?.dataset;
  const route = routeOf(study, enclosed);
  if (shown && json(originBy(shown.origin, route)) === json(originBy(study.data, route))) return shown.source;
  const hash = study.data.files?.hash;
  if (!hash) return { example: study.data, files: [] };
  if (enclosed.length > 0) return { example: null, files: enclosed, hash };
  const stored = await load(hash);
  return stored && { example: null, files: stored };
}

/** @param {SharedStudy} study */
function ask(study) {
  const { hash, count = 0, names = [], urls = [] } = study.data.files ?? {};
  const market = marketOf(hash);
  const listed = names.join(", ") + (count > names.length ? ` and ${count - names.length} more` : "");
  const leave = { "Open an example instead": () => void openExample("quick") };
  if (market) {
    offerMarket(market, setFiles, leave);
  } else if (urls.length > 0) {
    const message = `This study's data is at ${urls.join(" and ")}. Fetching it tells that site your IP address; nothing else is sent.`;
    banner("request", "note", message, {
      "Fetch the data": () => void fetchAll(urls, names).then(setFiles, complain),
      ...leave,
    });
  } else {
    const choose = () => document.getElementById("files")?.click();
    const message = `This study does not contain its data. Add ${listed}. Fewfolio checks that the data is unchanged.`;
    banner("request", "note", message, { "Choose files": choose, ...leave });
  }
  dismiss("problem");
}
