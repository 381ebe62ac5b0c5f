// A list of orders: its sentence, its trades, and the account before and after them.

import { act } from "../app.js";
import { button, download, fold, guarded, hint, html, row, section, table, tag } from "../ui/dom.js";
import { counted, decimal, percent, quantity, roughPercent, whole } from "../ui/format.js";
import { longTable } from "../ui/long-table.js";
import { tiles, weightBar } from "./common.js";
import { findingList } from "./findings.js";
import { taxOfList } from "./order-tax.js";

/** @import {Finding, OrderLine, Orders, SectorShare} from "../engine.js" */
/** @import {State} from "../store/state.js" */
/** @import {Child} from "../ui/dom.js" */

/** @type {(label: string, orders: Orders) => string} A heading, with the account's currency if one is set. */
const inCurrency = (label, { currency }) => (currency ? `${label}, ${currency}` : label);

/** @type {(lines: OrderLine[], orders: Orders) => Child} */
function tradeTable(lines, orders) {
  const { amounts } = orders;
  const size = amounts ? decimal : quantity;
  /** @param {OrderLine} line */
  function cells(line) {
    const [verb, style] = line.trade > 0 ? ["Buy", "buy"] : ["Sell", "sell"];
    const order = html`<b class=${style}>${verb} ${size(Math.abs(line.trade))}</b>`;
    const price = [decimal(line.price), line.currency && html` <span class="unit">${line.currency}</span>`];
    const priced = amounts ? [] : [price, decimal(Math.abs(line.trade_amount))];
    return [line.name, order, ...priced, decimal(line.fee), size(line.quantity)];
  }
  const headings = ["Stock", "Order", ...(amounts ? [] : ["Price", inCurrency("Amount", orders)]), "Fee", "Held after"];
  return table("Trades", headings, lines.map(cells), "trades");
}

/** @param {Orders} orders */
function holdingsFold({ lines, amounts }) {
  const size = amounts ? decimal : quantity;
  const bySize = [...lines].sort((a, b) => b.amount - a.amount);
  /** @param {OrderLine} line */
  const cells = (line) => [line.name, size(line.held), size(line.quantity), decimal(line.amount), percent(line.weight)];
  const headings = ["Stock", "Before", "After", "Worth after", "Weight"];
  return fold("all-holdings", "Every holding, before and after", longTable("Holdings", headings, bySize, cells));
}

/** @param {Orders} orders */
function sectorSection({ balance: { sectors, error_before } }) {
  if (sectors.length === 0)
    return hint("Add a file with ticker and sector columns to see the account against the index's sectors.");
  const largest = Math.max(...sectors.flatMap(({ before, after, index }) => [before, after, index]));
  const cell = (/** @type {number} */ weight, /** @type {number} */ index) =>
    weightBar(weight, index, largest, roughPercent(weight));
  const wasHeld = error_before !== null;
  /** @param {SectorShare} share */
  const cells = ({ name, before, after, index }) => [
    name,
    ...(wasHeld ? [cell(before, index)] : []),
    cell(after, index),
    roughPercent(index),
  ];
  const bySize = [...sectors].sort((a, b) => b.index - a.index);
  const headings = ["Sector", ...(wasHeld ? ["Before"] : []), "After", "Index"];
  return section(
    "Against the index's sectors",
    table("Sectors", headings, bySize.map(cells), "sectors"),
    hint("The tick marks the index's share, as estimated from its returns."),
  );
}

/** @type {(state: State, date: string) => Child} `date` is that of the last prices. */
function oldPositions({ account }, date) {
  const given = account && !account.pending && (account.file || account.typed.trim()) && account.dates.positions;
  if (!given || given >= date) return undefined;
  const words = `These positions were given with the prices of ${given}. If you have traded since, add current ones.`;
  return html`<div class="alert warning" id="old-positions"><p><b>Warning. </b>${words}</p></div>`;
}

/** @param {Orders} orders */
function demonstration(orders) {
  if (!orders.demonstration) return undefined;
  const onward = button("Get current prices", act.openRecipe, { id: "current-prices" });
  return html`<div class="alert warning" id="demonstration"><div><p>${orders.demonstration}</p>${row(onward)}</div></div>`;
}

/** @type {(state: State, list: NonNullable<State["orders"]["list"]>, isOutOfDate: boolean) => Child} */
export function orderList(state, list, isOutOfDate) {
  const { orders, csv, inputs } = list;
  const { amounts, lines } = orders;
  const trades = lines.filter((line) => line.trade !== 0);
  const names = [inputs.result.report.index_name, ...lines.map((line) => line.name)];
  const isElsewhere = (/** @type {Finding} */ { kind, subjects }) =>
    kind === "suspect_price" && !subjects.some((name) => names.includes(name));
  const elsewhere = orders.findings.filter(isElsewhere);
  const isSaidAlready = (/** @type {Finding} */ { kind, subjects }) =>
    kind === "simulated" || (orders.demonstration && kind === "old_price" && subjects.length === 0);
  const findings = orders.findings.filter((finding) => !isSaidAlready(finding) && !isElsewhere(finding));
  const buttons = row(
    trades.length > 0 && guarded("I made these trades", act.recordTrades, { id: "made-orders" }),
    guarded("Download CSV", () => download("fewfolio-orders.csv", csv), { id: "download-orders", class: "primary" }),
  );
  const others = `${counted(elsewhere.length, "warning")} about stocks that are not listed`;
  return [
    html`<p class="answer" role="status">${isOutOfDate && [tag("Out of date", "warm"), " "]}${orders.summary}</p>`,
    orders.sold_lots?.length ? html`<p id="tax-summary">${orders.tax_summary}</p>` : undefined,
    demonstration(orders),
    oldPositions(state, orders.date),
    findings.length > 0 && findingList(state, findings, "order"),
    html`<div class="heading"><h2>${orders.method}, at the prices of ${/^\d+$/.test(orders.date) && "row "}<time>${orders.date}</time></h2>${buttons}</div>`,
    trades.length > 0 && tradeTable(trades, orders),
    tiles([
      ["Stocks held", whole(lines.filter((line) => line.quantity > 0).length)],
      [inCurrency("Invested", orders), decimal(orders.invested)],
      [`Fees on ${counted(trades.length, "trade")}`, decimal(orders.fees)],
      [inCurrency("Cash left", orders), decimal(orders.cash)],
    ]),
    holdingsFold(orders),
    taxOfList(list, inputs.result),
    elsewhere.length > 0 && fold("other-warnings", others, findingList(state, elsewhere, "other")),
    sectorSection(orders),
    hint(
      amounts
        ? "The files hold returns, so this lists amounts, not shares."
        : "Prices are the last in your files. Adjusted prices can differ from today's quotes.",
      " A backtest is no promise, and this is not investment advice.",
    ),
  ];
}
