// Roles that were given to columns before, for files with the same headings.

/** @import {Edit, Options, Preview} from "../engine.js" */
/** @import {Store} from "./index.js" */

/** @type {(files: Record<string, unknown>) => Edit} It adds to each file's options. A null takes one out. */
export const forFiles = (files) => ({ remedy: { key: "input.files", value: files } });

/**
 * @param {Store} store
 * @param {Preview[]} previews
 * @param {Options} [input]
 * @returns {Record<string, Options> | undefined} By file, for those whose columns have not been named.
 */
export function recalled({ ports }, previews, input) {
  const known = ports.columnNames.read();
  const unnamed = previews.filter(({ file, signature }) => known.has(signature) && !input?.files?.[file]?.columns);
  const entries = unnamed.map(({ file, signature }) => [file, { columns: known.get(signature) }]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
