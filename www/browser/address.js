// The address bar, which holds the study on display and the place in it.

/** @typedef {Record<string, string>} Place The view, and what is selected in it. */

/**
 * @typedef {object} Address
 * @property {string} fragment The version and the payload of a study, or nothing.
 * @property {Place} place
 * @property {boolean} [isOwn] This page wrote it, so it is the person's own study and nobody's link.
 * @property {string} [fund] The hash of a fund's file that waits for its prices.
 */

const PLACE_KEYS = [
  "view",
  "method",
  "date",
  "step",
  "k",
  "lambda1",
  "lambda2",
  "colour",
  "stocks",
  "lambda",
  "centre",
  "embed",
  "present",
];

let timer = 0;

/**
 * The place comes before the payload, so that a link that is cut anywhere fails its checksum.
 * @type {(fragment: string, place: Place) => string}
 */
export function linkTo(fragment, place) {
  const [version, ...payload] = fragment.split("&");
  const parts = [version, new URLSearchParams(place).toString(), ...payload];
  return `${location.href.split("#")[0]}#${parts.filter(Boolean).join("&")}`;
}

/** @returns {Address} */
export function read() {
  clearTimeout(timer);
  const pairs = location.hash.slice(1).split("&");
  const isPlace = (/** @type {string} */ pair) => PLACE_KEYS.includes(pair.split("=")[0]);
  const place = Object.fromEntries(new URLSearchParams(pairs.filter(isPlace).join("&")));
  return { ...history.state, place, fragment: pairs.filter((pair) => !isPlace(pair)).join("&") };
}

/**
 * @param {Address} address
 * @param {"push" | "replace" | "soon"} how Sliders move often, so their changes are written soon and not at once.
 */
export function write(address, how) {
  clearTimeout(timer);
  if (how === "soon") {
    timer = setTimeout(write, 400, address, "replace");
    return;
  }
  const { fragment, place, isOwn, fund } = address;
  const link = linkTo(fragment, place);
  try {
    history[how === "push" && link !== location.href ? "pushState" : "replaceState"]({ isOwn, fund }, "", link);
  } catch {
    // Safari limits how often the address may change; the next change catches up.
  }
}
