// Files and folders dropped anywhere on the page, and cells pasted into it.

import { addFiles } from "../opening.js";
import { state } from "../state.js";
import { complain } from "../study.js";

/** @import {InputFile} from "../types.js" */

/** `.git` is hidden, but `.SPX.csv` is an index. */
const HIDDEN = /(^|\/)\.[^./]*(\/|$)/;

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<InputFile[]>}
 */
async function walk(entry) {
  if (entry.isFile) {
    const bytes = await new Promise((resolve, reject) =>
      /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject),
    );
    return [{ name: entry.fullPath.slice(1), bytes }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {FileSystemEntry[]} */
  const inside = [];
  for (let batch; (batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject))).length > 0;)
    inside.push(...batch);
  const visible = inside.filter(({ name }) => !HIDDEN.test(name)).sort((a, b) => (a.name < b.name ? -1 : 1));
  return (await Promise.all(visible.map(walk))).flat();
}

/** @param {Iterable<File>} files */
export const named = (files) =>
  [...files]
    .map((file) => ({ name: file.webkitRelativePath || file.name, bytes: file }))
    .filter(({ name }) => !HIDDEN.test(name));

/** @param {string} text */
export function addPasted(text) {
  const taken = new Set(state.source.files.map((file) => file.name));
  let number = 1;
  while (taken.has(`Pasted cells ${number}`)) number += 1;
  return addFiles([{ name: `Pasted cells ${number}`, bytes: new Blob([text]) }]);
}

export function acceptDrops() {
  const highlight = (/** @type {boolean} */ over) => document.body.classList.toggle("dropping", over);
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    highlight(true);
  });
  document.addEventListener("dragleave", (event) => event.relatedTarget || highlight(false));
  document.addEventListener("drop", (event) => {
    highlight(false);
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    const entries = [...event.dataTransfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
    const files = entries.some((entry) => entry.isDirectory)
      ? Promise.all(entries.map(walk))
      : Promise.resolve([named(event.dataTransfer.files)]);
    files.then((lists) => addFiles(lists.flat()), complain);
  });
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (event.target instanceof HTMLElement && event.target.matches("input, textarea")) return;
    if (text.trim().includes("\n")) void addPasted(text);
    else void addFiles(named(event.clipboardData?.files ?? []));
  });
}
