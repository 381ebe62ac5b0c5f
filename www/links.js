// Links to a result. Each keeps the study's way to its data: enclosed, on the web, or by its hash.

import { Files } from "../fewfolio.js";
import { publicAddresses } from "./markets/catalogue.js";
import { problemOf } from "./work/failures.js";
import { json } from "./work/json.js";
import { sideLane, sizeOf } from "./work/pool.js";

/** @import {Origin, SharedStudy} from "./engine.js" */
/** @import {InputFile, Result, Route} from "./types.js" */
/** @typedef {{fragment: string, holdsData: boolean}} Link */

/** Larger data never fits a link, so it is not even tried. */
const WORTH_TRYING = 16 * 2 ** 20;

/**
 * @param {SharedStudy} study
 * @param {InputFile[]} enclosed
 * @returns {Route}
 */
export function routeOf({ data }, enclosed) {
  const { names = [], urls = [] } = data.files ?? {};
  return { isEnclosed: enclosed.length > 0, web: urls.length > 0 ? { names, urls } : undefined };
}

/**
 * @param {Origin} origin
 * @param {Route} route
 * @returns {Origin}
 */
export function originBy(origin, { web }) {
  const { files } = origin;
  return files ? { files: { ...files, urls: publicAddresses(files.hash, files.names), ...web } } : origin;
}

/**
 * @param {Result} result
 * @param {Route} [route]
 * @returns {SharedStudy}
 */
export const studyOf = ({ dataset, report, headline }, route = dataset.source.route ?? {}) => ({
  settings: report.settings,
  data: originBy(dataset.origin, route),
  fingerprint: report.fingerprint,
  headline,
});

/**
 * A link that encloses nothing.
 * @param {SharedStudy} study
 */
export function fragmentOf(study) {
  const none = new Files();
  try {
    return none.to_fragment(json(study));
  } finally {
    none.free();
  }
}

/**
 * A link with the data inside. It fails if the data is too large, or holds positions.
 * @param {Result} result
 */
export async function enclosingFragment(result) {
  const { files } = result.dataset.source;
  if (sizeOf(files) > WORTH_TRYING) throw new Error("The data is too large for a link. Share a study file instead.");
  return sideLane.ask(null, "fragment", [files, json(studyOf(result))]);
}

/**
 * The link that the address bar and every Copy button give.
 * @param {Result} result
 * @returns {Promise<Link>}
 */
export async function linkOf(result) {
  const plain = { fragment: fragmentOf(studyOf(result)), holdsData: false };
  if (!result.dataset.source.route?.isEnclosed) return plain;
  try {
    return { fragment: await enclosingFragment(result), holdsData: true };
  } catch (error) {
    if (problemOf(error).kind === "cancelled") throw error;
    // A study file can hold more than a link can.
    return plain;
  }
}
