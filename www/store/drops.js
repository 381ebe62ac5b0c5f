// Files that the person adds or removes. Each is told apart, and goes where it belongs.

import { is_study_file, read_settings } from "../../fewfolio.js";
import { bytesOf, copiesOf, headOf, sizeOf, textOf } from "../files.js";
import { failure, problemOf } from "../work/failures.js";
import { parse } from "../work/json.js";
import { isAccountFile, restoreAccount } from "./account-file.js";
import { positionsOf } from "./account-record.js";
import { setPositions, takePositions } from "./account.js";
import { addData, openFiles } from "./data.js";
import { complain, say, withdraw } from "./messages.js";
import { go } from "./navigation.js";
import { openAccount, openStudy } from "./opening.js";
import { after, start } from "./study.js";
import { perform } from "./tasks.js";

/** @import {Settings} from "../engine.js" */
/** @import {InputFile} from "../types.js" */
/** @import {Store} from "./index.js" */
/** @import {Work} from "./tasks.js" */

/** Among more files than this, or of a larger one, only the head is looked at. */
const FEW_FILES = 20;
const SMALL_BYTES = 2 ** 21;
const HEAD_BYTES = 4096;

/** @type {(files: InputFile[], test: (head: Uint8Array) => boolean) => Promise<InputFile | undefined>} */
async function findByHead(files, test) {
  for (const file of files) if (test(await bytesOf(headOf(file, 64)))) return file;
  return undefined;
}

/** @type {(store: Store, files: InputFile[], work: Work) => Promise<InputFile[]>} */
async function findPositions(store, files, work) {
  const isWhole = (/** @type {InputFile} */ file) => files.length <= FEW_FILES && sizeOf([file]) <= SMALL_BYTES;
  const samples = files.map((file) => (isWhole(file) ? file : headOf(file, HEAD_BYTES)));
  const names = await store.ports.engine.ask(null, "positions", [samples], work);
  return files.filter((file) => names.includes(file.name));
}

/**
 * Other JSON may come along with data, and is left for the reader to skip.
 * @type {(files: InputFile[]) => Promise<{file: InputFile, settings: Settings} | undefined>}
 */
async function findSettings(files) {
  for (const file of files) {
    if (!/\.json$/i.test(file.name) || sizeOf([file]) > SMALL_BYTES) continue;
    const isMeant = files.length === 1 || /settings/i.test(file.name);
    try {
      const settings = parse(read_settings(await textOf(file)));
      if (isMeant || Object.keys(settings).length > 0) return { file, settings };
    } catch (error) {
      if (isMeant) throw failure({ message: `${file.name} was read as settings. ${problemOf(error).message}` });
    }
  }
  return undefined;
}

/**
 * Files that came with the settings take the place of those on display.
 * @type {(store: Store, given: {file: InputFile, settings: Settings}, data: InputFile[]) => Promise<void>}
 */
async function applySettings(store, { file, settings }, data) {
  const { source, route } = store.state.draft;
  const shown = data.length > 0 ? { source: { files: data } } : { source, route };
  if (await start(store, after(store, { ...shown, settings, isGiven: true })))
    say(store, "change", { tone: "good", message: `The settings in ${file.name} are applied.` });
}

/**
 * Tickers and shares alone could be a fund's too, so the person is told, and can say otherwise.
 * @type {(store: Store, files: InputFile[], work: Work) => Promise<void>}
 */
async function takeAsPositions(store, files, work) {
  const [file] = files;
  const asFund = files.length > 1 ? [] : await work.until(store.ports.engine.ask(null, "listedStocks", [files], work));
  const before = store.state.account;
  await takePositions(store, files);
  if (asFund.length === 0 || asFund.some((stock) => stock.sector)) return;
  const taken = positionsOf(store.state.account).file;
  function takeAsFund() {
    withdraw(store, "positions");
    if (positionsOf(store.state.account).file?.base64 === taken?.base64) setPositions(store, positionsOf(before));
    perform(store, "drop", {}, (next) => addData(store, [file], next)).catch((error) => complain(store, error));
  }
  const message = `${file.name} lists tickers and shares, and was taken as your positions.`;
  say(store, "positions", { tone: "note", message, buttons: { "It is a fund's holdings": takeAsFund } });
}

/** @type {(store: Store, copying: Promise<InputFile[]>, work: Work) => Promise<void>} */
async function sort(store, copying, work) {
  let files = await work.until(copying);
  const study = await work.until(findByHead(files, is_study_file));
  if (study) return void openStudy(store, study);
  const saved = await work.until(findByHead(files, isAccountFile));
  files = files.filter((file) => file !== saved);
  const positions = await work.until(findPositions(store, files, work));
  const given = await work.until(findSettings(files));
  const data = files.filter((file) => !positions.includes(file) && file !== given?.file);

  const isRestored = saved && restoreAccount(store, saved.name, await work.until(textOf(saved)));
  if (positions.length > 0) await takeAsPositions(store, positions, work);
  if ((isRestored || positions.length > 0) && store.state.place.view !== "buy")
    go(store, { ...store.state.place, view: "buy" });
  if (given) void applySettings(store, given, data);
  else if (data.length > 0) await (isRestored ? openFiles(store, data) : addData(store, data, work));
  else if (isRestored) void openAccount(store);
  return undefined;
}

/**
 * Drops are taken in turn, so that each joins what the last one left. Their bytes are copied at once.
 * @type {(store: Store, added: InputFile[]) => Promise<unknown>}
 */
function addFiles(store, added) {
  if (added.length === 0) return store.state.drops;
  const copying = copiesOf(added);
  // A failure is reported when this drop has its turn.
  copying.catch(() => {});
  const take = () => perform(store, "drop", { name: "Looking at the files" }, (work) => sort(store, copying, work));
  const turn = store.state.drops.then(take);
  store.set({ drops: turn.catch((error) => complain(store, error)) });
  return store.state.drops;
}

export const ACTIONS = { addFiles };
