// The person's positions: typed or in a file, with any further files of lots or transactions.

import { act } from "../app.js";
import { NO_POSITIONS, positionsOf } from "../store/account-record.js";
import { field, filePicker } from "../ui/controls.js";
import { byId, html, link } from "../ui/dom.js";

/** @import {Entry} from "../ui/controls.js" */

/** Past this many further files, the rest are only counted. */
const MOST_NAMED = 4;

/** @param {File[]} chosen */
const asInputs = (chosen) => chosen.map((file) => ({ name: file.name, bytes: file }));

/** @param {import("../store/account-record.js").StoredFile[]} files */
function furtherFiles(files) {
  /** @param {{name: string}} file */
  const named = ({ name }) =>
    html`<small class="chosen"><span title=${name}>${name}</span>${link("Remove", () => act.removeHoldings(name), { "aria-label": `Remove ${name}` })}</small>`;
  const rest = files.slice(MOST_NAMED);
  return [
    files.slice(0, MOST_NAMED).map(named),
    rest.length > 0 && html`<details><summary>${rest.length} more</summary>${rest.map(named)}</details>`,
  ];
}

/** @type {import("./common.js").View} */
export function positionsField({ account }, { dataset, report }) {
  const { typed, file, more } = positionsOf(account);
  const choose = (/** @type {string} */ label, id = "holdings-file") => link(label, () => byId(id).click());
  const remove = () => act.setPositions(NO_POSITIONS, "Your positions were removed.");
  const isTaxed = Boolean(report.settings.tax);
  const unit = dataset.description.from_returns ? "amount" : "shares";
  const lineHolds = isTaxed ? "a ticker, its shares, their date and the cost of one" : `a ticker and its ${unit}`;
  const source = file
    ? html`<small class="chosen"><span title=${file.name}>${file.name}</span>${choose("Replace")}${link("Remove", remove, { id: "remove-holdings" })}</small>`
    : html`<small>Drop or ${choose("choose your broker's file")}, or type ${lineHolds} on each line.</small>`;
  const onInput = (/** @type {Entry} */ event) => act.setPositions({ typed: event.currentTarget.value, file: null });
  const rows = Math.min(Math.max(typed.split("\n").length, 2), 8);
  const example = isTaxed ? "AAPL 12 2021-03-15 121.50\nMSFT 30 2024-06-03 413.00" : "AAPL 12\nMSFT 30";
  const box = html`<textarea id="holdings" rows=${rows} placeholder=${example} hidden=${Boolean(file)} value=${typed} onInput=${onInput} />`;
  return field(
    "Your positions, if any",
    box,
    undefined,
    source,
    furtherFiles(more),
    isTaxed &&
      (file || typed.trim()) &&
      html`<small>${choose("Add lots, a history or another account", "more-holdings")}</small>`,
    filePicker("holdings-file", (chosen) => act.choosePositions(asInputs(chosen)), { multiple: true }),
    filePicker("more-holdings", (chosen) => act.addHoldings(asInputs(chosen)), { multiple: true }),
  );
}
