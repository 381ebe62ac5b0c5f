// Links to a result. Each keeps the study's way to its data: enclosed, on the web, or by its hash.

import { Files } from "../../fewfolio.js";
import { sizeOf } from "../files.js";
import { json } from "../work/json.js";
import { useOnce } from "../work/owned.js";

/** @import {SharedStudy} from "../engine.js" */
/** @import {Control, InputFile, Link, Result, Route} from "../types.js" */
/** @import {Ports} from "./index.js" */
/** @typedef {Pick<Result, "draft" | "dataset" | "report" | "headline">} Shareable */

/** Larger data never fits a link, so it is not even tried. */
const WORTH_TRYING = 16 * 2 ** 20;

/** @type {(study: SharedStudy, enclosed: InputFile[]) => Route} */
export function routeOf({ data }, enclosed) {
  const { names = [], urls = [] } = data.files ?? {};
  return { isEnclosed: enclosed.length > 0, web: urls.length > 0 ? { names, urls } : undefined };
}

/** @type {(result: Shareable, route?: Route) => SharedStudy} */
export function studyOf(result, route = result.draft.route) {
  const { draft, dataset, report, headline } = result;
  const { files } = dataset.origin;
  const data = files ? { files: { ...files, ...route?.web } } : dataset.origin;
  return { settings: draft.settings, data, fingerprint: report.fingerprint, headline };
}

/**
 * A link that encloses nothing.
 * @param {SharedStudy} study
 */
export const fragmentOf = (study) => useOnce(new Files(), (none) => none.to_fragment(json(study)));

/**
 * A link with the data inside. It fails if the data is too large, or holds positions.
 * @type {(ask: Ports["engine"]["ask"], result: Shareable, control: Control) => Promise<string>}
 */
export async function enclosingFragment(ask, result, control) {
  const { files } = result.draft.source;
  if (sizeOf(files) > WORTH_TRYING) throw new Error("The data is too large for a link. Share a study file instead.");
  return ask(null, "fragment", [files, json(studyOf(result))], control);
}

/**
 * The link that the address bar and every Copy button give.
 * @type {(ask: Ports["engine"]["ask"], result: Shareable, control: Control) => Promise<Link>}
 */
export async function linkOf(ask, result, control) {
  // A study file can hold more than a link can, so enclosing may fail.
  const enclosing = result.draft.route?.isEnclosed && (await enclosingFragment(ask, result, control).catch(() => ""));
  return { fragment: enclosing || fragmentOf(studyOf(result)), holdsData: Boolean(enclosing) };
}
