// What the person says of how files are written. That of the study goes into its settings, and the account keeps its own.

import { amend, takePositions } from "./account.js";
import { removeFiles } from "./data.js";
import { complain } from "./messages.js";
import { go } from "./navigation.js";
import { forFiles } from "./recall.js";
import { edited, previewsOf } from "./state.js";
import { change } from "./study.js";

/** @import {Edit, Preview, Role} from "../engine.js" */
/** @import {Store} from "./index.js" */
/** @typedef {"study" | "account"} Owner Whose files they are. */

/** @type {(store: Store, owner: Owner) => Preview[]} */
const previewsFor = ({ state }, owner) =>
  owner === "study" ? previewsOf(state) : (state.orders.reading?.previews ?? []);

/** @type {(store: Store, owner: Owner) => import("../engine.js").Options | undefined} */
const inputOf = ({ state }, owner) => (owner === "study" ? state.draft.settings.input : state.account?.reading);

/** @type {(store: Store, owner: Owner, edit: Edit) => unknown} Any roles that it gives are remembered. */
function answer(store, owner, edit) {
  const [previews, before] = [previewsFor(store, owner), inputOf(store, owner)];
  const after = edited(store.state, [edit], { input: before }).input;
  for (const { file, signature } of new Map(previews.map((one) => [one.signature, one])).values()) {
    const [old, columns] = [before, after].map((input) => input?.files?.[file]?.columns);
    if (signature && JSON.stringify(old) !== JSON.stringify(columns)) store.ports.columnNames.write(signature, columns);
  }
  return owner === "study" ? change(store, edit) : amend(store, () => ({ reading: after }));
}

/** @type {(store: Store, owner: Owner, preview: Preview, columns: object | null) => unknown} */
function nameAlike(store, owner, { file, signature }, columns) {
  const alike = previewsFor(store, owner).filter((one) =>
    signature ? one.signature === signature : one.file === file,
  );
  return answer(store, owner, forFiles(Object.fromEntries(alike.map((one) => [one.file, { columns }]))));
}

/**
 * It holds for all the files with the same headings.
 * @type {(store: Store, owner: Owner, preview: Preview, heading: string, role: Role) => unknown}
 */
function nameColumn(store, owner, preview, heading, role) {
  // An account's files are read by what is remembered, which its own options then lack.
  const remembered = owner === "account" ? store.ports.columnNames.read().get(preview.signature) : {};
  return nameAlike(store, owner, preview, { ...remembered, [heading]: role });
}

/** @type {(store: Store, owner: Owner, preview: Preview) => unknown} */
function forgetColumns(store, owner, preview) {
  store.ports.columnNames.write(preview.signature, undefined);
  store.set({ orders: { ...store.state.orders, asked: undefined, list: undefined } });
  return nameAlike(store, owner, preview, null);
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
