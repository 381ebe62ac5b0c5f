// Files and folders dropped anywhere on the page, and cells pasted into it.

import { act, getState } from "../app.js";

/** @import {InputFile} from "../types.js" */

/** `.git` is hidden, but `.SPX.csv` is an index. */
const HIDDEN = /(^|\/)\.[^./]*(\/|$)/;

/**
 * @param {FileSystemFileEntry} entry
 * @returns {Promise<File>}
 */
const fileOf = (entry) => new Promise((resolve, reject) => entry.file(resolve, reject));

/** @param {FileSystemDirectoryEntry} folder */
async function entriesOf(folder) {
  const reader = folder.createReader();
  /** @type {FileSystemEntry[]} */
  const entries = [];
  for (;;) {
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return entries;
    entries.push(...batch);
  }
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<InputFile[]>}
 */
async function walk(entry) {
  if (entry.isFile) {
    const bytes = await fileOf(/** @type {FileSystemFileEntry} */ (entry));
    return [{ name: entry.fullPath.slice(1), bytes }];
  }
  const inside = await entriesOf(/** @type {FileSystemDirectoryEntry} */ (entry));
  const visible = inside.filter(({ name }) => !HIDDEN.test(name));
  visible.sort((a, b) => (a.name < b.name ? -1 : 1));
  const lists = await Promise.all(visible.map(walk));
  return lists.flat();
}

/** @param {DataTransfer} transfer It must be read before the event ends. */
async function droppedFiles(transfer) {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return named(transfer.files);
  const lists = await Promise.all(entries.map(walk));
  return lists.flat();
}

/** @param {Iterable<File>} files */
export const named = (files) =>
  [...files]
    .map((file) => ({ name: file.webkitRelativePath || file.name, bytes: file }))
    .filter(({ name }) => !HIDDEN.test(name));

/** @param {string} text */
export function addPasted(text) {
  const taken = new Set(getState().draft.source.files.map((file) => file.name));
  let number = 1;
  while (taken.has(`Pasted cells ${number}`)) number += 1;
  return act.addFiles([{ name: `Pasted cells ${number}`, bytes: new Blob([text]) }]);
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
    droppedFiles(event.dataTransfer).then(act.addFiles, act.complain);
  });
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (event.target instanceof HTMLElement && event.target.matches("input, textarea")) return;
    if (text.trim().includes("\n")) void addPasted(text);
    else void act.addFiles(named(event.clipboardData?.files ?? []));
  });
}
