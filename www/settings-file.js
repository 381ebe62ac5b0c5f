// Finds a file of settings in a drop.

import { read_settings } from "../fewfolio.js";
import { failure, problemOf } from "./work/failures.js";
import { parse } from "./work/json.js";
import { sizeOf } from "./work/pool.js";

/** @import {InputFile} from "./types.js" */

const MOST_BYTES = 2 ** 20;

/**
 * Other JSON may come along with data, and is left for the reader to skip.
 * @param {InputFile[]} files
 */
export async function findSettings(files) {
  for (const file of files) {
    if (!/\.json$/i.test(file.name) || sizeOf([file]) > MOST_BYTES) continue;
    const isMeant = files.length === 1 || /settings/i.test(file.name);
    try {
      const settings = parse(read_settings(await new Response(/** @type {BodyInit} */ (file.bytes)).text()));
      if (isMeant || Object.keys(settings).length > 0) return { file, settings };
    } catch (error) {
      if (isMeant) throw failure({ message: `${file.name} was read as settings. ${problemOf(error).message}` });
    }
  }
  return undefined;
}
