// From tickers to a template and a script that ask others for the prices. Fewfolio asks nobody.

import { atGoogle, atYahoo } from "./exchanges.js";

/** @import {Exchange} from "./exchanges.js" */
/** @typedef {{tickers: string[], exchange: Exchange, withIndex: boolean, years: number}} Wish */

/** Nothing that can end a string or start a formula. */
const TICKER = /^[A-Z0-9^.][A-Z0-9.:&_/=-]{0,29}$/;
const HEADINGS = ["TICKER", "TICKERS", "SYMBOL", "SYMBOLS"];

/**
 * @param {string} text Tickers with spaces, commas, semicolons or lines between them.
 * @returns {{tickers: string[], refused: string[]}}
 */
export function parseTickers(text) {
  const words = text.toUpperCase().split(/[\s,;]+/);
  const unquoted = words.map((word) => word.replace(/^[["']+|["'\]]+$/g, ""));
  const different = [...new Set(unquoted)].filter((word) => word && !HEADINGS.includes(word));
  return {
    tickers: different.filter((word) => TICKER.test(word)),
    refused: different.filter((word) => !TICKER.test(word)),
  };
}

/**
 * @param {Wish} wish
 * @param {(ticker: string, exchange: Exchange) => string} spell
 */
function symbols({ tickers, exchange, withIndex }, spell) {
  const all = withIndex && exchange.yahooIndex ? [exchange.yahooIndex, ...tickers] : tickers;
  return [...new Set(all.map((ticker) => spell(ticker, exchange)))];
}

/** @param {string} text */
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

/**
 * @param {number} column From 0.
 * @returns {string}
 */
function letters(column) {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : letters(Math.floor(column / 26) - 1) + last;
}

/**
 * A CSV file with each ticker above a formula, which fills two columns with dates and closes.
 * @param {Wish} wish
 */
export function sheetsTemplate(wish) {
  const all = symbols(wish, atGoogle);
  // As a formula's string, 0700 keeps its zero and MAR1 does not become a date.
  const names = all.map((symbol) => `=${quoted(symbol)}`);
  // Sheets takes semicolons in every locale, and commas only in some.
  const period = `TODAY()-${366 * wish.years};TODAY()`;
  const formulas = all.map((_, place) => `=GOOGLEFINANCE(${letters(2 * place)}1;"close";${period})`);
  return [names, formulas].map((cells) => `${cells.map(quoted).join(",,")},\n`).join("");
}

/** @param {Wish} wish */
export function pythonScript(wish) {
  const lines = symbols(wish, atYahoo).map((symbol) => `    ${JSON.stringify(symbol)},`);
  return `# Saves closes and adjusted closes from Yahoo Finance as prices.csv, for Fewfolio.
# The two together tell the dividends.
# It needs: pip install yfinance
import yfinance

TICKERS = [
${lines.join("\n")}
]

prices = yfinance.download(TICKERS, period="${wish.years}y", auto_adjust=False)[["Adj Close", "Close"]]
prices.to_csv("prices.csv")
missing = [ticker for ticker in prices["Close"] if prices["Close"][ticker].isna().all()]
print("Saved prices.csv. Tickers with no prices:", ", ".join(missing) or "none")
`;
}
