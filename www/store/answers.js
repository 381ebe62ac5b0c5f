// What the person says of how files are written. That of the study goes into its settings, and the account keeps its own.

import { amend, takePositions } from "./account.js";
import { removeFiles } from "./data.js";
import { complain } from "./messages.js";
import { go } from "./navigation.js";
import { forFiles, memoryOf, remember } from "./recall.js";
import { edited, previewsOf } from "./state.js";
import { change } from "./study.js";

/** @import {Edit, Preview, Role} from "../engine.js" */
/** @import {Store} from "./index.js" */
/** @import {Owner} from "./recall.js" */

/** @type {(store: Store, owner: Owner) => Preview[]} */
const previewsFor = ({ state }, owner) =>
  owner === "study" ? previewsOf(state) : (state.orders.reading?.previews ?? []);

/** @type {(store: Store, owner: Owner, ...edits: Edit[]) => unknown} */
function answer(store, owner, ...edits) {
  if (owner === "study") return change(store, ...edits);
  const before = store.state.account?.reading;
  const after = edited(store.state, edits, { input: before }).input;
  remember(store, owner, previewsFor(store, owner), before, after);
  return amend(store, () => ({ reading: after }));
}

/** @type {(store: Store, owner: Owner, preview: Preview, columns: object | null) => Edit} For all files with its headings. */
function forAlike(store, owner, { file, signature }, columns) {
  const alike = previewsFor(store, owner).filter((one) =>
    signature ? one.signature === signature : one.file === file,
  );
  return forFiles(Object.fromEntries(alike.map((one) => [one.file, { columns }])));
}

/** @type {(store: Store, owner: Owner, preview: Preview, heading: string, role: Role) => unknown} */
function nameColumn(store, owner, preview, heading, role) {
  // An account's files are read by what is remembered, which its own options then lack.
  const remembered = owner === "account" ? store.ports.columnNames.read().get(memoryOf(owner, preview)) : {};
  return answer(store, owner, forAlike(store, owner, preview, { ...remembered, [heading]: role }));
}

/** @type {(store: Store, owner: Owner, preview: Preview) => unknown} */
function forgetColumns(store, owner, preview) {
  store.ports.columnNames.write(memoryOf(owner, preview), undefined);
  if (owner === "account") store.set({ orders: { ...store.state.orders, asked: undefined, list: undefined } });
  const common = Object.fromEntries(preview.columns.map(({ heading }) => [heading, null]));
  return answer(store, owner, forAlike(store, owner, preview, null), {
    remedy: { key: "input.columns", value: common },
  });
}

/**
 * For files that were taken as market data, since their headings are unknown.
 * @type {(store: Store, sheets: string[]) => Promise<void>}
 */
async function moveToAccount(store, sheets) {
  const files = store.state.draft.source.files.filter(({ name }) => sheets.some((sheet) => sheet.startsWith(name)));
  try {
    await takePositions(store, files);
    removeFiles(store, files);
    go(store, { ...store.state.place, view: "buy" });
  } catch (error) {
    complain(store, error);
  }
}

export const ACTIONS = { answer, nameColumn, forgetColumns, moveToAccount };
