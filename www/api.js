// `window.fewfolio`: the page's engine, for scripts.

import { announce, state } from "./state.js";
import { compute } from "./study.js";
import { failure } from "./work/failures.js";
import { json, parse } from "./work/json.js";
import * as pool from "./work/pool.js";

/** @import {Inspection, Report, Settings} from "./engine.js" */
/** @import {InputFile} from "./types.js" */

/** @param {InputFile} file */
const isFile = (file) =>
  typeof file?.name === "string" && (file.bytes instanceof Uint8Array || file.bytes instanceof Blob);

/** @param {InputFile[]} files Whatever the script passed. */
function checked(files) {
  if (!Array.isArray(files) || !files.every(isFile))
    throw failure({ message: "Give the files as [{name, bytes}], with a Uint8Array for the bytes." });
  return files.map(({ name, bytes }) => ({ name, bytes }));
}

/**
 * A failed call is the script's to report, and leaves the panel as it was.
 * @param {InputFile[]} files
 * @param {Settings} settings
 */
async function run(files, settings) {
  const before = { source: state.source, settings: state.settings };
  const source = { example: null, files: checked(files) };
  const copy = parse(json(settings));
  try {
    return await compute(source, copy, { shared: true, fresh: true, strict: true });
  } catch (error) {
    if (state.source === source) {
      Object.assign(state, before);
      announce("draft");
    }
    throw error;
  }
}

/** @param {Promise<unknown>} ready Resolves once the page has asked for its first study. */
export function createApi(ready) {
  let queue = ready;
  /**
   * Calls wait their turn, so that each gets an answer.
   * @template T
   * @param {() => Promise<T>} work
   */
  function inTurn(work) {
    const answer = queue.then(work);
    queue = answer.catch(() => {});
    return answer;
  }
  return {
    /** @type {(files: InputFile[], settings?: Settings) => Promise<Report>} */
    run: (files, settings) => inTurn(() => run(files, settings ?? {})),
    /** @type {(files: InputFile[], settings?: Settings) => Promise<Inspection>} */
    inspect: (files, settings) => inTurn(() => pool.inspect(checked(files), settings ?? {})),
    get report() {
      return state.result?.report ?? null;
    },
  };
}
