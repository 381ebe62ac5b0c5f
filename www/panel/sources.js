// The data: examples, the drop zone, and the user's files.

import { addFiles, setFiles } from "../opening.js";
import { openRecipes } from "../prices/dialog.js";
import { state } from "../state.js";
import { button, byId, fill, h, hint } from "../ui/dom.js";
import { counted } from "../ui/format.js";
import { addPasted, named } from "./drops.js";
import { dataPicker } from "./picker.js";
import { storedData } from "./stored.js";

/** @import {InputFile} from "../types.js" */

/** More files than this are counted, not listed. */
const LISTED = 200;

/** @param {Record<string, unknown>} attributes */
function picker(attributes) {
  const input = h("input", { type: "file", multiple: true, hidden: true, ...attributes });
  input.onchange = () => {
    void addFiles(named(input.files ?? []));
    input.value = "";
  };
  return input;
}

const [files, folder] = [picker({ id: "files" }), picker({ id: "folder", webkitdirectory: true })];
const cells = h("textarea", {
  id: "cells",
  rows: 4,
  "aria-label": "Cells from a spreadsheet",
  placeholder: "Paste cells, with their header row",
});
const pasting = h("div", { class: "pasting", hidden: true }, cells, button("Add these cells", addCells));
const zone = h(
  "div",
  { class: "drop" },
  h("p", {}, h("strong", {}, "Drop price files here"), h("br"), "CSV, Excel, zip or a study file"),
  h(
    "div",
    { class: "row" },
    button("Files…", () => files.click()),
    button("Folder…", () => folder.click()),
    button("Paste", togglePasting),
  ),
  pasting,
  hint(
    "No files? ",
    button("Start from tickers", () => openRecipes(), { class: "link", id: "from-tickers" }),
  ),
  files,
  folder,
);
const [examples, listing] = [h("div"), h("div")];

function togglePasting() {
  pasting.toggleAttribute("hidden");
  cells.focus();
}

function addCells() {
  if (cells.value.trim()) void addPasted(cells.value);
  cells.value = "";
  pasting.hidden = true;
}

/** @param {InputFile} file */
function remove(file) {
  const others = state.source.files.filter((other) => other !== file);
  return setFiles(others);
}

/** @param {InputFile} file */
function fileItem(file) {
  const remover = button("×", () => remove(file), { class: "quiet", "aria-label": `Remove ${file.name}` });
  return h("li", {}, h("span", { title: file.name }, file.name), remover);
}

export function renderSources() {
  if (!zone.isConnected)
    fill(byId("sources"), h("h2", {}, h("label", { for: "example" }, "Data")), examples, zone, listing);
  const { example } = state.source;
  const own = example ? [] : state.source.files;
  fill(examples, dataPicker());
  fill(
    listing,
    own.length > 0 && h("ul", { class: "files" }, own.slice(0, LISTED).map(fileItem)),
    own.length > 1 &&
      hint(
        `${counted(own.length, "file")}. `,
        button("Remove all", () => setFiles([]), { class: "link" }),
      ),
    state.unsaved &&
      own.length > 0 &&
      hint("These files are not stored in this browser, so a reload asks for them again."),
    storedData(),
  );
}
