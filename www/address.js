// The address bar, which always holds the study on display and the place in it.

import { announce, state } from "./state.js";

/** @import {Link} from "./links.js" */

const PLACE_KEYS = ["view", "method", "date", "step", "k", "lambda1", "lambda2", "colour", "embed", "present"];

/** The version and payload of the study that was last opened or written. */
let current = "";
let timer = 0;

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

/**
 * The place on display, less some of its keys.
 * @param {...string} keys
 */
export const placeWithout = (...keys) =>
  Object.fromEntries(Object.entries(state.place).filter(([key]) => !keys.includes(key)));

/** @param {boolean} push */
function write(push) {
  clearTimeout(timer);
  try {
    const isNew = push && linkTo(current) !== location.href;
    history[isNew ? "pushState" : "replaceState"]({ isOwn: current === state.link?.fragment }, "", linkTo(current));
  } catch {
    // Safari limits how often the address may change; the next change catches up.
  }
}

/** Whether this page wrote the address, so that it is the person's own study and nobody's link. */
export const isOwnAddress = () => Boolean(history.state?.isOwn);

/**
 * @param {Link} link
 * @param {boolean} push Whether Back should return to the study before.
 */
export function record(link, push) {
  const first = !current;
  state.link = link;
  current = link.fragment;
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
