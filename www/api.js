// `window.fewfolio`: the page's engine, for scripts.

import { act, getState } from "./app.js";
import { checkedFiles } from "./files.js";
import { readingOf } from "./store/state.js";
import { failure, problemOf } from "./work/failures.js";
import { json, parse } from "./work/json.js";
import { inspect } from "./work/pool.js";

/** @import {Inspection, Report, Settings} from "./engine.js" */
/** @import {InputFile} from "./types.js" */

/** @param {InputFile} file The script may reuse its array, while the page goes on with the study. */
const kept = ({ name, bytes }) => ({ name, bytes: bytes instanceof Blob ? bytes : bytes.slice() });

/** @type {(files: InputFile[], settings: Settings) => Promise<Report>} */
async function run(files, settings) {
  try {
    return (await act.runForScript({ files: checkedFiles(files).map(kept) }, parse(json(settings)))).report;
  } catch (error) {
    throw error instanceof Error ? error : failure(problemOf(error));
  }
}

/** @param {Promise<unknown>} ready Resolves once the page has asked for its first study. */
export function createApi(ready) {
  let queue = ready;
  /**
   * Calls wait their turn, so that each gets an answer.
   * @type {<T>(work: () => Promise<T>) => Promise<T>}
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
    inspect: (files, settings) => inTurn(() => inspect(checkedFiles(files), readingOf(settings ?? {}))),
    get report() {
      return getState().result?.report ?? null;
    },
  };
}
