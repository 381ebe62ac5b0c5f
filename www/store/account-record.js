// The account as it is stored, and what is read from it.

import { migrate_settings } from "../../fewfolio.js";
import { json, parse } from "../work/json.js";

/** @import {Options, Origin, Settings} from "../engine.js" */
/** @import {Result} from "../types.js" */
/** @typedef {{name: string, base64: string, isRecord?: boolean}} StoredFile A record has the lots that a list left. */

/**
 * @typedef {object} Positions
 * @property {string} typed
 * @property {StoredFile | null} file It stands in for what is typed.
 * @property {StoredFile[]} more Further positions, lots or histories.
 */

/**
 * Format 3, which docs/account.md describes.
 * @typedef {Positions & {version: 3, cash: string, fractional: boolean, dates: {positions: string, cash: string},
 *   data: Origin, settings: Settings, method: string, pending?: Positions, isCashNew?: boolean, changed?: number,
 *   matches?: [line: string, stock: string][], reading?: Options}} Account
 */

/** @type {Positions} */
export const NO_POSITIONS = { typed: "", file: null, more: [] };

/** @param {Uint8Array} bytes */
export const encode = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

/** @param {string} base64 */
export const decode = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));

/** @type {(positions: Positions) => StoredFile[]} */
export const filesOf = ({ file, more }) => (file ? [file, ...more] : [...more]);

/** @type {(stored: any) => any} Format 1 has one file at most, and the settings of both older formats had other defaults. */
function migrated(stored) {
  if (stored.version === 1)
    return migrated({ ...stored, version: 2, more: [], pending: stored.pending && { ...stored.pending, more: [] } });
  if (stored.version === 2) return { ...stored, version: 3, settings: parse(migrate_settings(json(stored.settings))) };
  return stored;
}

/** @type {(text: string, key?: string) => Account | undefined} Nothing, unless it is whole. */
export function parseAccount(text, key) {
  try {
    const account = migrated(key ? JSON.parse(text)[key] : JSON.parse(text));
    const forms = [account, account.pending ?? account];
    for (const form of forms) for (const file of filesOf(form)) decode(file.base64);
    const texts = [...forms.map(({ typed }) => typed), account.cash, account.dates.cash, account.dates.positions];
    for (const [line, stock] of account.matches ?? []) texts.push(line, stock);
    const isWhole = texts.every((field) => typeof field === "string") && account.data && account.settings;
    return account.version === 3 && isWhole ? account : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The latest positions, whether or not they have given a list yet.
 * @type {(account: Account | undefined) => Positions}
 */
export const positionsOf = (account) =>
  account?.pending ?? { typed: account?.typed ?? "", file: account?.file ?? null, more: account?.more ?? [] };

/**
 * Cash counts only with the prices and the positions that it was given for. After either has changed, it may
 * have been invested already.
 * @type {(account: Account | undefined, result: Result) => string}
 */
export const cashOf = (account, { dataset }) =>
  account?.dates.cash === dataset.description.last_date ? account.cash : "";

/** @param {Result} result */
export const studyFields = ({ dataset, draft }) => ({ data: dataset.origin, settings: draft.settings });

/** @type {(account: Account, result: Result) => boolean} */
export const isOnItsData = ({ data }, { dataset }) => json(dataset.origin) === json(data);
