// The changes to the data that the user has chosen, each of which can be taken back.

import { state } from "../state.js";
import { change } from "../study.js";
import { button, h, hint, section } from "../ui/dom.js";

/** @import {Options, Split} from "../engine.js" */

/** @param {Options} changed */
const amend = (changed) =>
  change(...Object.entries(changed).map(([key, value]) => ({ set: { key: `input.${key}`, value } })));

/**
 * @param {string} words
 * @param {Options} undone
 */
function item(words, undone) {
  const undo = button("Undo", () => amend(undone), { class: "link", "aria-label": `Undo: ${words}` });
  return h("li", {}, words, " ", undo);
}

/** @param {Split} split */
function inWords({ name, date, ratio }) {
  return ratio === 1 ? `The move of ${name} on ${date} is real.` : `${name} split ${ratio} for 1 on ${date}.`;
}

/**
 * @template T
 * @param {T[]} list
 * @param {T} gone
 */
const without = (list, gone) => list.filter((entry) => entry !== gone);

export function corrections() {
  const { repair, index_shift, splits = [], exclude = [], keep = [] } = state.settings.input ?? {};
  const items = [
    repair && item("Prices that are wrong beyond doubt are repaired.", { repair: undefined }),
    Boolean(index_shift) && item("The index is moved by one row.", { index_shift: undefined }),
    ...splits.map((split) => item(inWords(split), { splits: without(splits, split) })),
    ...exclude.map((name) => item(`${name} is left out.`, { exclude: without(exclude, name) })),
    ...keep.map((name) => item(`${name} counts as a stock.`, { keep: without(keep, name) })),
  ];
  if (!items.some(Boolean)) return undefined;
  const list = h("ul", { id: "corrections", class: "notices" }, items);
  return section("Your corrections", list, hint("They are settings, so links carry them. Your files are unchanged."));
}
