// The choice of which series is the index.

import { change } from "../study.js";
import { choice, field } from "./controls.js";

/**
 * @param {string} id
 * @param {string[]} candidates
 * @param {string} chosen
 */
export function indexPicker(id, candidates, chosen) {
  /** @type {[string, string][]} */
  const options = [
    ["equal-weight", "Equal weights of all the stocks"],
    ...candidates.map((name) => /** @type {[string, string]} */ ([name, name])),
  ];
  if (!chosen) options.unshift(["", "Choose…"]);
  const menu = choice(id, options, chosen, setIndex);
  return field("Index", menu);
}

/** @param {string} index */
function setIndex(index) {
  void change({ set: { key: "index", value: index || undefined } });
}
