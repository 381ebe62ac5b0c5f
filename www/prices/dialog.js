// The dialog that turns a list of tickers, or a fund's file, into a way to get their prices.

import { banner, dismiss } from "../ui/banners.js";
import { choice, field } from "../ui/controls.js";
import { button, download, h, hint } from "../ui/dom.js";
import { counted } from "../ui/format.js";
import { sideLane, sizeOf } from "../work/pool.js";
import { EXCHANGES } from "./exchanges.js";
import { parseTickers, pythonScript, sheetsTemplate } from "./recipes.js";

/** @import {InputFile} from "../types.js" */

/** No fund's list is larger. */
const MOST_BYTES = 8 * 2 ** 20;
const YEARS = ["5", "10"];

/** @param {InputFile} file */
async function tickersIn(file) {
  return sizeOf([file]) > MOST_BYTES ? [] : sideLane.ask(null, "fundTickers", [[file]]).catch(() => []);
}

/** @param {InputFile} file It gave no market. If it is a fund's, all that it lacks is prices. */
export async function offerPrices(file) {
  const tickers = await tickersIn(file);
  if (tickers.length === 0) return;
  dismiss("problem");
  const message = `${file.name} lists a fund's ${counted(tickers.length, "stock")}. Add their prices, and the fund becomes the index.`;
  banner("request", "note", message, { "Get their prices": () => openRecipes(tickers) });
}

const box = h("textarea", { id: "tickers", rows: 4, placeholder: "AAPL MSFT BRK.B …", oninput: review });
const status = h("small", { id: "tickers-status", role: "status" });
const exchange = choice(
  "exchange",
  EXCHANGES.map(({ label }, place) => [String(place), label]),
  "0",
  review,
);
const years = choice(
  "years",
  YEARS.map((number) => [number, `${number} years`]),
  YEARS[0],
  review,
);
const withIndex = h("input", { id: "with-index", type: "checkbox", checked: true });
const fundFile = h("input", { id: "fund-file", type: "file", hidden: true, onchange: readFund });
const savers = [
  button("Download the template", () => download("fewfolio-template.csv", sheetsTemplate(wish())), { id: "sheets" }),
  button("Download the script", () => download("get_prices.py", pythonScript(wish()), "text/x-python"), {
    id: "script",
  }),
];

const wish = () => ({
  tickers: parseTickers(box.value).tickers,
  exchange: EXCHANGES[Number(exchange.value)],
  withIndex: withIndex.checked,
  years: Number(years.value),
});

function review() {
  const { tickers, refused } = parseTickers(box.value);
  const leftOut = refused.length > 0 ? ` Left out, as no ticker is spelt so: ${refused.slice(0, 8).join(" ")}` : "";
  status.textContent = box.value.trim() ? `${counted(tickers.length, "ticker")}.${leftOut}` : "";
  for (const saver of savers) saver.disabled = tickers.length === 0;
  withIndex.disabled = !wish().exchange.yahooIndex;
}

/** @param {string[]} tickers A fund's. It is the index, and an index among the prices would win over it. */
function takeFund(tickers) {
  box.value = tickers.map((ticker) => ticker.replace(/ (?=[A-Z]$)/, ".").split(" ")[0]).join(" ");
  withIndex.checked = false;
  review();
  status.append(" Drop the fund's file together with the prices.");
}

async function readFund() {
  const [file] = fundFile.files ?? [];
  if (!file) return;
  const tickers = await tickersIn({ name: file.name, bytes: file });
  fundFile.value = "";
  if (tickers.length > 0) takeFund(tickers);
  else status.textContent = `${file.name}: no list of holdings was found. It needs tickers, with weights or values.`;
}

/**
 * @param {string} title
 * @param {string[]} steps
 * @param {string} caution
 * @param {HTMLElement} saver
 */
function way(title, steps, caution, saver) {
  const items = steps.map((step) => h("li", {}, step));
  return h("div", { class: "card" }, h("h3", {}, title), h("ol", {}, items), hint(caution), saver);
}

const SHEETS_STEPS = [
  "In a new sheet, choose File, Import, and upload the template.",
  "When it has filled, download it as CSV.",
  "Drop that file on this page.",
];
const PYTHON_STEPS = ["Run: pip install yfinance", "Run: python get_prices.py", "Drop prices.csv on this page."];

const dialog = h(
  "dialog",
  { id: "recipes", "aria-labelledby": "recipes-title", ondrop: () => close() },
  h(
    "div",
    { class: "heading" },
    h("h2", { id: "recipes-title" }, "From tickers to prices"),
    button("×", close, { class: "quiet", "aria-label": "Close" }),
  ),
  h("p", {}, "Fewfolio calls no price service. It writes a template or a script, which you run yourself."),
  h(
    "div",
    {},
    field("Tickers", box),
    h(
      "div",
      { class: "heading" },
      status,
      button("Take them from a fund's file", () => fundFile.click(), { class: "link" }),
    ),
  ),
  h(
    "div",
    { class: "controls" },
    field("Market", exchange),
    field("History", years),
    h("label", { class: "option" }, withIndex, "Include its index"),
  ),
  h(
    "div",
    { class: "ways" },
    way("Google Sheets", SHEETS_STEPS, "Closes without dividends. Google lacks some markets.", savers[0]),
    way("Python", PYTHON_STEPS, "Adjusted closes from Yahoo Finance, for personal use.", savers[1]),
  ),
  fundFile,
);

function close() {
  dialog.close();
}

/** @param {string[]} [ofFund] */
export function openRecipes(ofFund) {
  document.body.append(dialog);
  if (ofFund) takeFund(ofFund);
  else review();
  dialog.showModal();
  box.focus();
}
