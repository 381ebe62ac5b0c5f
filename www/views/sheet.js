// A sheet's first rows as they were understood, with each column's role in a menu above it.

import { roles } from "../../fewfolio.js";
import { act } from "../app.js";
import { choice } from "../ui/controls.js";
import { hint, html, link, tag } from "../ui/dom.js";
import { counted } from "../ui/format.js";
import { parse } from "../work/json.js";

/** @import {Preview, PreviewColumn, Role} from "../engine.js" */
/** @import {Owner} from "../store/recall.js" */
/** @import {Child} from "../ui/dom.js" */

/** @type {(preview: Preview, owner: Owner) => Child} */
function firstRows(preview, owner) {
  const options = parse(roles(owner === "account"));
  const styleOf = (/** @type {PreviewColumn} */ { role }) => (role && role !== "ignore" ? "used" : "unused");
  /** @type {(column: PreviewColumn, place: number) => Child} */
  function heading(column, place) {
    const name = (/** @type {string} */ role) =>
      act.nameColumn(owner, preview, column.heading, /** @type {Role} */ (role));
    const label = { "aria-label": `The role of ${column.heading}` };
    const menu = choice(`role-${preview.file}-${place}`, options, column.role ?? "ignore", name, label);
    return html`<th scope="col" class=${styleOf(column)}>${menu}<span>${column.heading}</span></th>`;
  }
  /** @type {(number: number, place: number) => Child} */
  const line = (number, place) =>
    html`<tr><th scope="row">${number}</th>${preview.columns.map((column) => html`<td class=${styleOf(column)}>${column.cells[place]}</td>`)}</tr>`;
  return html`
    <div class="scroll" role="group" aria-label="The first rows of ${preview.file}" tabindex="0">
      <table>
        <thead><tr><th scope="col">Row</th>${preview.columns.map(heading)}</tr></thead>
        <tbody>${preview.rows.map(line)}</tbody>
      </table>
    </div>`;
}

/**
 * `facts` follow its dialect. `isNamed` says that the person has given it roles.
 * @type {(preview: Preview, owner: Owner, isNamed: boolean, facts?: string[]) => Child}
 */
export function sheetPreview(preview, owner, isNamed, facts = []) {
  const rest = preview.columns_left_out > 0 && `It has ${counted(preview.columns_left_out, "more column")}. `;
  const forget = link("Forget them", () => act.forgetColumns(owner, preview));
  const named = isNamed && ["Your roles are remembered for files with these headings. ", forget];
  return [
    html`<p class="dialect">${[...preview.dialect, ...facts].map((phrase) => tag(phrase, "plain"))}</p>`,
    preview.columns.length > 0 && firstRows(preview, owner),
    (rest || named) && hint(rest, named),
  ];
}

/** @type {(file: string, about: string | undefined, isOpen: boolean, ...content: Child[]) => Child} */
export const sheetCard = (file, about, isOpen, ...content) => html`
  <details class="sheet" key=${file} ref=${(/** @type {HTMLDetailsElement | null} */ card) => isOpen && openOnce(card)}>
    <summary>${file}${about && html` <span>${about}</span>`}</summary>${content}
  </details>`;

/** Those that have been opened for the person, who may then fold them. @type {WeakSet<HTMLDetailsElement>} */
const opened = new WeakSet();

/** @param {HTMLDetailsElement | null} card */
function openOnce(card) {
  if (!card || opened.has(card)) return;
  opened.add(card);
  card.open = true;
}
