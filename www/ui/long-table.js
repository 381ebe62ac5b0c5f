// A table that may run to thousands of rows. Drawing them all takes longer than computing them, so that waits for a click.

import { h } from "preact";
import { useState } from "preact/hooks";
import { hint, link, table } from "./dom.js";
import { whole } from "./format.js";

/** @import {Child} from "./dom.js" */

const FIRST_ROWS = 100;

/** @param {{count: number, tableOf: (rows: number) => Child}} props */
function LongTable({ count, tableOf }) {
  const [isWhole, setWhole] = useState(false);
  const isCut = !isWhole && count > FIRST_ROWS;
  const showAll = link("Show all", () => setWhole(true));
  return [
    tableOf(isCut ? FIRST_ROWS : count),
    isCut && hint(`These are the first ${FIRST_ROWS} of ${whole(count)} rows. `, showAll),
  ];
}

/** @type {<Item>(label: string, headings: Child[], items: Item[], cells: (item: Item, place: number) => Child[], style?: string) => Child} */
export function longTable(label, headings, items, cells, style) {
  const tableOf = (/** @type {number} */ rows) => table(label, headings, items.slice(0, rows).map(cells), style);
  return h(LongTable, { count: items.length, tableOf });
}
