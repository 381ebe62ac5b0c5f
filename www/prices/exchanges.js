// How Yahoo Finance and Google Finance name each market's index and stocks.

/**
 * @typedef {object} Exchange
 * @property {string} label
 * @property {string} yahooIndex
 * @property {string} suffix Yahoo's, after a ticker.
 * @property {string} googleIndex
 * @property {string} prefix Google's, before a ticker.
 */

/** @type {[label: string, yahooIndex: string, suffix: string, googleIndex: string, prefix: string][]} */
const ROWS = [
  ["United States, S&P 500", "^GSPC", "", "INDEXSP:.INX", ""],
  ["United States, Nasdaq-100", "^NDX", "", "INDEXNASDAQ:NDX", ""],
  ["United Kingdom, FTSE 100", "^FTSE", ".L", "INDEXFTSE:UKX", "LON:"],
  ["Germany, DAX", "^GDAXI", ".DE", "INDEXDB:DAX", "ETR:"],
  ["France, CAC 40", "^FCHI", ".PA", "INDEXEURO:PX1", "EPA:"],
  ["Italy, FTSE MIB", "FTSEMIB.MI", ".MI", "INDEXBIT:FTSEMIB", "BIT:"],
  ["Canada, S&P/TSX", "^GSPTSE", ".TO", "INDEXTSI:OSPTX", "TSE:"],
  ["Australia, ASX 200", "^AXJO", ".AX", "INDEXASX:XJO", "ASX:"],
  ["India, Nifty 50", "^NSEI", ".NS", "INDEXNSE:NIFTY_50", "NSE:"],
  ["Japan, Nikkei 225", "^N225", ".T", "INDEXNIKKEI:NI225", "TYO:"],
  ["Hong Kong, Hang Seng", "^HSI", ".HK", "INDEXHANGSENG:HSI", "HKG:"],
  ["Brazil, Ibovespa", "^BVSP", ".SA", "INDEXBVMF:IBOV", "BVMF:"],
  ["Other: tickers as they are typed", "", "", "", ""],
];

/** @type {Exchange[]} */
export const EXCHANGES = ROWS.map(([label, yahooIndex, suffix, googleIndex, prefix]) => ({
  label,
  yahooIndex,
  suffix,
  googleIndex,
  prefix,
}));

/** Funds write these classes of shares with no mark. */
const UNMARKED_CLASS = /^(BRK|BF)([AB])$/;

/**
 * A ticker without its exchange, and with `mark` before its class of shares.
 * @param {string} ticker
 * @param {Exchange} exchange
 * @param {string} mark
 */
function local(ticker, { prefix, suffix }, mark) {
  let bare = ticker.startsWith(prefix) ? ticker.slice(prefix.length) : ticker;
  if (suffix && bare.endsWith(suffix)) bare = bare.slice(0, -suffix.length);
  if (suffix === ".HK") return bare.padStart(4, "0");
  // London pads short tickers with a dot.
  const marked = bare.replace(/\.$/, "").replace(UNMARKED_CLASS, "$1.$2");
  return marked.replace(/[./-](?=[A-Z]$|UN$)/, mark);
}

/**
 * @param {string} ticker
 * @param {Exchange} exchange
 */
export function atYahoo(ticker, exchange) {
  if (!exchange.yahooIndex || ticker.startsWith("^") || ticker === exchange.yahooIndex) return ticker;
  return local(ticker, exchange, "-") + exchange.suffix;
}

/**
 * @param {string} ticker
 * @param {Exchange} exchange
 */
export function atGoogle(ticker, exchange) {
  if (ticker === exchange.yahooIndex) return exchange.googleIndex;
  if (!exchange.googleIndex || ticker.includes(":")) return ticker;
  return exchange.prefix + local(ticker, exchange, ".");
}
