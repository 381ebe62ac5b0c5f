// `window.fewfolio`: the page's engine, for scripts.

import { announce, state } from "./state.js";
import { compute } from "./study.js";
import { failure } from "./work/lane.js";
import * as pool from "./work/pool.js";

/** @import {InputFile, Settings} from "./types.js" */

/** @param {InputFile[]} files */
function sourceOf(files) {
  const isFile = (/** @type {InputFile} */ file) =>
    typeof file?.name === "string" && (file.bytes instanceof Uint8Array || file.bytes instanceof Blob);
  if (!Array.isArray(files) || !files.every(isFile))
    throw failure({ message: "Give the files as [{name, bytes}], with a Uint8Array for the bytes." });
  return { example: null, files: files.map(({ name, bytes }) => ({ name, bytes })) };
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
    /** @type {(files: InputFile[], settings?: Settings) => Promise<unknown>} */
    run: (files, settings) =>
      inTurn(async () => {
        const before = { source: state.source, settings: state.settings };
        const source = sourceOf(files);
        return compute(source, JSON.parse(pool.json(settings ?? {})), { shared: true, fresh: true }).catch((error) => {
          if (state.source === source) restore(before);
          throw error;
        });
      }),
    /** @type {(files: InputFile[], settings?: Settings) => Promise<unknown>} */
    inspect: (files, settings) =>
      inTurn(async () =>
        JSON.parse(await pool.desk.ask(await pool.read(sourceOf(files), settings ?? {}, () => {}), "inspect", [])),
      ),
    get report() {
      return state.result?.report ?? null;
    },
  };
}

/**
 * A script's failed call is the script's to report, and leaves the panel as it was.
 * @param {Pick<typeof state, "source" | "settings">} draft
 */
function restore(draft) {
  Object.assign(state, draft);
  announce("draft");
}
