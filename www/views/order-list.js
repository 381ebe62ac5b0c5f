// A list of orders: its sentence, its trades, and the account before and after them.

import { account, edit } from "../account/index.js";
import { button, download, fill, fold, h, hint, section, table } from "../ui/dom.js";
import { counted, decimal, percent, quantity, roughPercent, whole } from "../ui/format.js";
import { bar, tiles } from "./common.js";
import { findingList } from "./findings.js";

/** @import {Finding, OrderLine, Orders, SectorShare} from "../engine.js" */

/**
 * @param {OrderLine[]} lines
 * @param {boolean} amounts Whether quantities are money.
 */
function tradeTable(lines, amounts) {
  const size = amounts ? decimal : quantity;
  /** @param {OrderLine} line */
  function row(line) {
    const [verb, style] = line.trade > 0 ? ["Buy", "buy"] : ["Sell", "sell"];
    const order = h("b", { class: style }, `${verb} ${size(Math.abs(line.trade))}`);
    const priced = amounts ? [] : [decimal(line.price), decimal(Math.abs(line.trade) * line.price)];
    return [line.name, order, ...priced, decimal(line.fee), size(line.quantity)];
  }
  const headings = ["Stock", "Order", ...(amounts ? [] : ["Price", "Amount"]), "Fee", "Held after"];
  return table("Trades", headings, lines.map(row), "trades");
}

/** @param {Orders} orders */
function holdingsFold({ lines, amounts }) {
  const size = amounts ? decimal : quantity;
  const bySize = [...lines].sort((a, b) => b.amount - a.amount);
  /** @param {OrderLine} line */
  const row = (line) => [line.name, size(line.held), size(line.quantity), decimal(line.amount), percent(line.weight)];
  const headings = ["Stock", "Before", "After", "Worth after", "Weight"];
  return fold("all-holdings", "Every holding, before and after", table("Holdings", headings, bySize.map(row)));
}

/** @param {Orders} orders */
function sectorSection({ balance: { sectors, error_before } }) {
  if (sectors.length === 0)
    return hint("Add a file with ticker and sector columns to see the account against the index's sectors.");
  const largest = Math.max(...sectors.flatMap(({ before, after, index }) => [before, after, index]));
  const cell = (/** @type {number} */ weight, /** @type {number} */ index) =>
    h("span", { class: "weight" }, bar(weight, index, largest), roughPercent(weight));
  const wasHeld = error_before !== null;
  /** @param {SectorShare} share */
  const row = ({ name, before, after, index }) => [
    name,
    ...(wasHeld ? [cell(before, index)] : []),
    cell(after, index),
    roughPercent(index),
  ];
  const bySize = [...sectors].sort((a, b) => b.index - a.index);
  const headings = ["Sector", ...(wasHeld ? ["Before"] : []), "After", "Index"];
  return section(
    "Against the index's sectors",
    table("Sectors", headings, bySize.map(row), "sectors"),
    hint("The tick marks the index's share, as estimated from its returns."),
  );
}

/** @param {string} date Of the last prices. */
function oldPositions(date) {
  const given = account.dates.positions;
  const hasPositions = account.file || account.typed.trim();
  if (!hasPositions || !given || given >= date) return undefined;
  const words = `These positions were given with the prices of ${given}. If you have traded since, add current ones.`;
  return h("div", { class: "alert warning", id: "old-positions" }, h("p", {}, h("b", {}, "Warning. "), words));
}

/**
 * Makes the account after the trades the person's positions.
 * @param {Orders} orders
 * @param {string} csv
 */
function markAsMade({ date }, csv) {
  const file = { name: `After the trades of ${date}`, bytes: new TextEncoder().encode(csv) };
  edit({ file, typed: "", cash: "" });
}

/**
 * @param {Orders} orders
 * @param {string} csv
 * @param {string} indexName
 */
export function orderList(orders, csv, indexName) {
  const { amounts, lines } = orders;
  const trades = lines.filter((line) => line.trade !== 0);
  const names = [indexName, ...lines.map((line) => line.name)];
  const isElsewhere = (/** @type {Finding} */ { kind, subjects }) =>
    kind === "suspect_price" && !subjects.some((name) => names.includes(name));
  const elsewhere = orders.findings.filter(isElsewhere);
  const findings = orders.findings.filter((finding) => finding.kind !== "simulated" && !isElsewhere(finding));
  const save = () => download("fewfolio-orders.csv", csv);
  const actions = h(
    "div",
    { class: "row" },
    trades.length > 0 && button("I made these trades", () => markAsMade(orders, csv), { id: "made-orders" }),
    button("Download CSV", save, { id: "download-orders", class: "primary" }),
  );
  return [
    h("p", { class: "answer", role: "status" }, orders.summary),
    oldPositions(orders.date),
    findings.length > 0 && findingList(findings, "order"),
    h(
      "div",
      { class: "heading" },
      h("h2", {}, `${orders.method}, at the prices of `, h("time", {}, orders.date)),
      actions,
    ),
    trades.length > 0 && tradeTable(trades, amounts),
    tiles([
      ["Stocks held", whole(lines.filter((line) => line.quantity > 0).length)],
      ["Invested", decimal(orders.invested)],
      [`Fees on ${counted(trades.length, "trade")}`, decimal(orders.fees)],
      ["Cash left", decimal(orders.cash)],
    ]),
    holdingsFold(orders),
    elsewhere.length > 0 &&
      fold(
        "other-warnings",
        `${counted(elsewhere.length, "warning")} about stocks that are not listed`,
        findingList(elsewhere, "other"),
      ),
    sectorSection(orders),
    hint(
      amounts
        ? "The files hold returns, so this lists amounts, not shares."
        : "Prices are the last in your files. Adjusted prices can differ from today's quotes.",
      " A backtest is no promise, and this is not investment advice.",
    ),
  ];
}

/**
 * The last list stays in view after an error, but cannot be acted on.
 * @param {HTMLElement} slot
 */
export function markOutOfDate(slot) {
  const answer = slot.querySelector(".answer");
  if (!answer) return fill(slot);
  if (!slot.classList.contains("stale")) answer.prepend(h("em", { class: "tag warm" }, "Out of date"), " ");
  slot.classList.add("stale");
  for (const action of slot.querySelectorAll("button")) action.disabled = true;
}
