// Roles that were given to columns before, for files with the same headings.

import { json } from "../work/json.js";

/** @import {Edit, Options, Preview} from "../engine.js" */
/** @import {Store} from "./index.js" */
/** @typedef {"study" | "account"} Owner Whose files they are. */

/** @type {(files: Record<string, unknown>) => Edit} It adds to each file's options. A null takes one out. */
export const forFiles = (files) => ({ remedy: { key: "input.files", value: files } });

/** @type {(owner: Owner, preview: Preview) => string} Positions must not pass for a fund because they were named. */
export const memoryOf = (owner, { signature }) => `${owner} ${signature}`;

/** @type {(input: Options | undefined, preview: Preview) => Options["columns"]} Its own, and those for all files that fit it. */
export function rolesIn(input, { file, columns }) {
  const common = Object.entries(input?.columns ?? {}).filter(([key]) => columns.some(({ heading }) => heading === key));
  const roles = { ...Object.fromEntries(common), ...input?.files?.[file]?.columns };
  return Object.keys(roles).length > 0 ? roles : undefined;
}

/** @type {(store: Store, owner: Owner, previews: Preview[], before?: Options, after?: Options) => void} Whatever has changed. */
export function remember({ ports }, owner, previews, before, after) {
  for (const preview of previews.filter(({ signature, columns }) => signature && columns.length > 0)) {
    const roles = rolesIn(after, preview);
    if (json(roles) !== json(rolesIn(before, preview))) ports.columnNames.write(memoryOf(owner, preview), roles);
  }
}

/**
 * By file, for those whose columns have not been named.
 * @type {(store: Store, owner: Owner, previews: Preview[], input?: Options) => Record<string, Options> | undefined}
 */
export function recalled({ ports }, owner, previews, input) {
  const known = ports.columnNames.read();
  const unnamed = previews.filter((one) => known.has(memoryOf(owner, one)) && !rolesIn(input, one));
  const entries = unnamed.map((one) => [one.file, { columns: known.get(memoryOf(owner, one)) }]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
