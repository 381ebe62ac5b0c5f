// The guesses about a file that the user can override, and the label of each choice.

/** @import {DateOrder, Decimal, Layout, Values} from "../engine.js" */
/** @typedef {{key: "layout" | "values" | "date_order" | "decimal" | "separator" | "encoding" | "field", label: string, options: Record<string, string>}} Override */

/** @type {Record<Layout, string>} */
const LAYOUTS = {
  wide: "Wide",
  long: "Long",
  transposed: "Dates across",
  sectors: "Sectors",
  membership: "Membership",
  dividends: "Dividends",
  ignore: "Ignore",
};

/** @type {Record<Values, string>} */
export const VALUES = {
  prices: "Prices",
  returns: "Simple returns",
  percent_returns: "Returns in percent",
  log_returns: "Log returns",
  percent_log_returns: "Log returns in percent",
  gross_returns: "Gross returns",
};

/** @type {Record<DateOrder, string>} */
const DATE_ORDERS = { dmy: "Day first", mdy: "Month first", ymd: "Year first" };

/** @type {Record<Decimal, string>} */
const DECIMALS = { ".": "Point", ",": "Comma" };

const SEPARATORS = { ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar", " ": "Space" };

const ENCODINGS = [
  "UTF-8",
  "UTF-16LE",
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "macintosh",
  "Shift_JIS",
  "GBK",
  "Big5",
  "EUC-KR",
];

/** @param {string[]} names */
export const selfLabelled = (names) => Object.fromEntries(names.map((name) => [name, name]));

/** @type {Override[]} */
export const OVERRIDES = [
  { key: "layout", label: "Layout", options: LAYOUTS },
  { key: "values", label: "Values", options: VALUES },
  { key: "date_order", label: "Dates", options: DATE_ORDERS },
  { key: "decimal", label: "Decimal mark", options: DECIMALS },
  { key: "separator", label: "Separator", options: SEPARATORS },
  { key: "encoding", label: "Encoding", options: selfLabelled(ENCODINGS) },
];

/** Its options are each file's own. @type {Override} */
export const FIELD = { key: "field", label: "Column to read", options: {} };
