// The address bar, which always holds the study on display and the place in it.

import { Files } from "../fewfolio.js";
import { announce, state } from "./state.js";
import { json } from "./work/json.js";

/** @import {Study} from "./engine.js" */
/** @import {Result} from "./types.js" */

const PLACE_KEYS = ["view", "method", "date", "step", "k", "lambda1", "lambda2", "colour", "embed"];

/** The version and payload of the study that was last opened or written. */
let current = "";
let timer = 0;

/**
 * @param {Result} result
 * @returns {Required<Study>}
 */
export const studyOf = ({ dataset, report }) => ({
  settings: report.settings,
  data: dataset.origin,
  fingerprint: report.fingerprint,
});

/** @param {Study} study */
export function fragmentOf(study) {
  const none = new Files();
  try {
    return none.to_fragment(json(study));
  } finally {
    none.free();
  }
}

/**
 * The place comes before the payload, so that a link that is cut anywhere fails its checksum.
 * @param {string} fragment
 * @param {Record<string, string>} [place]
 */
export function linkTo(fragment, place = state.place) {
  const [version, ...payload] = fragment.split("&");
  const parts = [version, new URLSearchParams(place).toString(), ...payload];
  return `${location.href.split("#")[0]}#${parts.filter(Boolean).join("&")}`;
}

/** @param {boolean} push */
function write(push) {
  clearTimeout(timer);
  try {
    if (linkTo(current) !== location.href) history[push ? "pushState" : "replaceState"](null, "", linkTo(current));
  } catch {
    // Safari limits how often the address may change; the next change catches up.
  }
}

/**
 * @param {Result} result
 * @param {boolean} push Whether Back should return to the study before.
 */
export function record(result, push) {
  const { settings, data } = studyOf(result);
  const first = !current;
  current = fragmentOf({ settings, data });
  write(push && !first);
}

/**
 * Goes to another view or step, as a new entry in the history.
 * @param {Record<string, string>} place
 */
export function go(place) {
  state.place = place;
  write(true);
  announce("place");
}

/**
 * Notes a selection within the view. Sliders call this often, so the address follows later.
 * @param {Record<string, string>} selection
 */
export function select(selection) {
  Object.assign(state.place, selection);
  clearTimeout(timer);
  timer = window.setTimeout(() => write(false), 400);
}

/**
 * Takes the place from the address.
 * @returns {string | undefined} The study's fragment, if it is not the one on display.
 */
export function follow() {
  clearTimeout(timer);
  const pairs = location.hash.slice(1).split("&");
  const isPlace = (/** @type {string} */ pair) => PLACE_KEYS.includes(pair.split("=")[0]);
  state.place = Object.fromEntries(new URLSearchParams(pairs.filter(isPlace).join("&")));
  const fragment = pairs.filter((pair) => !isPlace(pair)).join("&");
  if (state.result && (fragment === current || !fragment)) return undefined;
  current = fragment;
  return fragment;
}
