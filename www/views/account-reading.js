// What became of each line of a person's positions, and the boxes that match a line to a stock by hand.

import { act } from "../app.js";
import { box } from "../ui/controls.js";
import { fold, hint, html, link } from "../ui/dom.js";
import { counted, decimal, quantity } from "../ui/format.js";
import { longTable } from "../ui/long-table.js";

/** @import {AccountReading, LineRead} from "../engine.js" */
/** @import {Dataset} from "../types.js" */
/** @import {Child} from "../ui/dom.js" */
/** @typedef {Map<string, string>} Matches */

/** @type {(line: LineRead, key: string, matches: Matches, id: string) => Child} */
function stockBox({ name, stock }, key, matches, id) {
  /** @param {string} text An empty box takes back a choice, or else leaves the line alone. */
  const enter = (text) => act.matchLine(key, text.trim() || (matches.has(key) ? undefined : ""));
  const value = stock ?? matches.get(key) ?? "";
  const words = { placeholder: "Which stock?", "aria-label": `The stock that ${name} is` };
  return [
    box({ id, key, value, enter, list: "stock-names", autocomplete: "off", spellcheck: false, ...words }),
    matches.has(key) && link("Undo", () => act.matchLine(key, undefined)),
  ];
}

/** @type {(title: string, lines: LineRead[], matches: Matches) => Child} */
function lineTable(title, lines, matches) {
  const id = title.toLowerCase().replace(" ", "-");
  /** @type {(line: LineRead, place: number) => Child[]} */
  function cells(line, place) {
    const { name, description, reason, row, key, stock } = line;
    const source = [description, reason, `row\u00a0${row}`].filter(Boolean).join(" · ");
    const match = key === undefined ? stock !== name && stock : stockBox(line, key, matches, `match-${id}-${place}`);
    const heading = html`<div class="line"><div>${name}<small>${source}</small></div>${match && html`<div>${match}</div>`}</div>`;
    return [heading, quantity(line.quantity), decimal(line.worth)];
  }
  return lines.length > 0 && longTable(title, [title, "Quantity", "Worth"], lines, cells, "read");
}

/** @param {LineRead[]} lines */
function skippedTable(lines) {
  /** @param {LineRead} line */
  const cells = ({ name, row, reason }) => [[name, html`<small>row ${row}</small>`], reason];
  return lines.length > 0 && longTable("Skipped", ["Skipped", "Why"], lines, cells, "read skipped");
}

/** @type {(read: AccountReading, dataset: Dataset, matches: Matches) => Child} */
export function accountReading(read, { description }, matches) {
  const open = read.left_alone.filter(({ key }) => key !== undefined).length;
  const title = open > 0 ? `See every line, or match ${counted(open, "line")} to a stock` : "See every line";
  const names = description.candidates.filter((name) => name !== description.index_name);
  const hasBoxes = open > 0 || read.stocks.some(({ key }) => key !== undefined);
  return [
    html`<p id="read-summary"><b>What was read. </b>${read.summary}</p>`,
    fold(
      "read-lines",
      title,
      open > 0 && hint("If a line is one of the stocks in your prices, type that stock beside it. This is remembered."),
      lineTable("Left alone", read.left_alone, matches),
      lineTable("Stocks", read.stocks, matches),
      lineTable("Cash", read.cash, matches),
      skippedTable(read.skipped),
    ),
    hasBoxes && html`<datalist id="stock-names">${names.map((name) => html`<option value=${name} />`)}</datalist>`,
  ];
}
