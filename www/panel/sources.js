// The data: the examples and markets, the drop zone, and the user's files.

import { h } from "preact";
import { useState } from "preact/hooks";
import { act } from "../app.js";
import { MARKETS, bytesOf, marketOf } from "../markets/catalogue.js";
import { addPasted, named } from "../page/drops.js";
import { EXAMPLES } from "../store/opening.js";
import { filePicker, optionsOf } from "../ui/controls.js";
import { button, byId, hint, html, link, reveal, row } from "../ui/dom.js";
import { byteSize, counted } from "../ui/format.js";
import { json } from "../work/json.js";
import { storedData } from "./stored.js";

/** @import {State} from "../store/state.js" */
/** @import {InputFile} from "../types.js" */

/** More files than this are counted, not listed. */
const LISTED = 200;

/**
 * Before 18.4, iOS accepts `webkitdirectory` and ignores it, so the attribute cannot tell. Only iOS knows this
 * property of CSS, and `Iterator` came in the same version.
 */
const HAS_FOLDER_PICKER = !CSS.supports("-webkit-touch-callout", "none") || "Iterator" in globalThis;

/**
 * The value of the option that is in use, or none for the person's own data.
 * @param {State} state
 */
function chosenData({ draft: { source, claim }, dataset }) {
  if (source.example) return Object.keys(EXAMPLES).find((name) => json(EXAMPLES[name].origin) === json(source.example));
  return marketOf((dataset?.source === source ? dataset.origin : claim?.data)?.files?.hash)?.id;
}

/** @param {State} state */
function dataPicker(state) {
  const chosen = chosenData(state);
  const examples = Object.entries(EXAMPLES).map(([name, { label }]) => [name, label]);
  const markets = MARKETS.map((market) => {
    const cost = state.stored.includes(market.hash) ? "stored" : byteSize(bytesOf(market));
    return [market.id, `${market.name}, ${market.extent} (${cost})`];
  });
  /** @param {import("../ui/controls.js").Entry} event */
  function choose({ currentTarget: { value } }) {
    const market = MARKETS.find(({ id }) => id === value);
    if (value) void (market ? act.openStored(market.hash) : act.openExample(value));
  }
  return html`
    <select id="example" value=${chosen ?? ""} onChange=${choose}>
      ${!chosen && optionsOf([["", state.draft.source.example ? "Simulated: from a link" : "Your files"]])}
      <optgroup label="Examples">${optionsOf(examples)}</optgroup>
      <optgroup label="Real markets, fetched when you ask">${optionsOf(markets)}</optgroup>
    </select>`;
}

function DropZone() {
  const [isPasting, setPasting] = useState(false);
  function togglePasting() {
    setPasting(!isPasting);
    reveal("cells");
  }
  function addCells() {
    const cells = /** @type {HTMLTextAreaElement} */ (byId("cells"));
    if (cells.value.trim()) void addPasted(cells.value);
    cells.value = "";
    setPasting(false);
  }
  const add = (/** @type {File[]} */ files) => act.addFiles(named(files));
  const choosers = [
    button("Files…", () => byId("files").click()),
    HAS_FOLDER_PICKER && button("Folder…", () => byId("folder").click()),
  ];
  return html`
    <div class="drop">
      <p><strong>Drop price files here</strong><br />CSV, Excel, R, Parquet or zip</p>
      ${row(choosers, button("Paste", togglePasting))}
      <div class="pasting" hidden=${!isPasting}>
        <textarea id="cells" rows="4" aria-label="Cells from a spreadsheet" placeholder="Paste cells, with their header row" />
        ${button("Add these cells", addCells)}
      </div>
      ${hint("No files? ", link("Start from tickers", act.openRecipe, { id: "from-tickers" }))}
      ${filePicker("files", add, { multiple: true })}
      ${filePicker("folder", add, { multiple: true, webkitdirectory: true })}
    </div>`;
}

/** @param {InputFile} file */
const fileItem = (file) => html`
  <li>
    <span title=${file.name}>${file.name}</span>
    ${button("×", () => act.removeFiles([file]), { class: "quiet", "aria-label": `Remove ${file.name}` })}
  </li>`;

/** @param {State} state */
export function sourcesPanel(state) {
  const { files } = state.draft.source;
  const isUnsaved = state.unsaved && state.unsaved === state.dataset?.origin.files?.hash;
  return html`
    <h2><label for="example">Data</label></h2>
    ${dataPicker(state)}${h(DropZone, {})}
    ${files.length > 0 && html`<ul class="files">${files.slice(0, LISTED).map(fileItem)}</ul>`}
    ${
      files.length > 1 &&
      hint(
        `${counted(files.length, "file")}. `,
        link("Remove all", () => act.removeFiles(files)),
      )
    }
    ${isUnsaved && hint("These files are not stored in this browser, so a reload asks for them again.")}
    ${storedData(state)}`;
}
