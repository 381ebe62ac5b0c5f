// What to buy now: shares for a given capital, or trades from current holdings.

import { field } from "../ui/controls.js";
import { button, coalesced, download, fill, h, hint, table } from "../ui/dom.js";
import { decimal, percent, quantity, whole } from "../ui/format.js";
import { json } from "../work/json.js";
import { desk } from "../work/pool.js";
import { inlineProblem, methodPicker, placeInSettings, provenance, selectedMethod, tiles } from "./common.js";
import { findingList } from "./findings.js";

/** @import {OrderLine, Orders} from "../engine.js" */
/** @import {InputFile, Result} from "../types.js" */

// These outlive each render, so that nothing typed is lost.
const cash = h("input", { id: "cash", type: "number", min: 0, step: "any" });
const typed = h("textarea", { id: "holdings", rows: 3, placeholder: "AAPL 12\nMSFT 30" });
const picker = h("input", { id: "holdings-file", type: "file", hidden: true });
const [chosen, problem, slot] = [h("span"), h("div"), h("div", { id: "orders" })];
/** @type {InputFile | undefined} */
let file;
/** The market that the list on display is for. @type {object | undefined} */
let listed;

/** @returns {InputFile[]} */
function holdings() {
  if (file) return [file];
  return typed.value.trim() ? [{ name: "Current holdings", bytes: new Blob([typed.value]) }] : [];
}

/**
 * @param {OrderLine} line
 * @param {boolean} amounts Whether quantities are money.
 */
function row(line, amounts) {
  const size = amounts ? decimal : quantity;
  const verb = line.trade > 0 ? "Buy" : "Sell";
  const trade = line.trade === 0 ? "Keep" : `${verb} ${size(Math.abs(line.trade))}`;
  return [
    line.name,
    h("b", {}, trade),
    ...(amounts ? [] : [decimal(line.price), size(line.quantity)]),
    decimal(line.amount),
    percent(line.weight),
    percent(line.target),
    decimal(line.fee),
  ];
}

/**
 * @param {Orders} orders
 * @param {string} method
 */
function render(orders, method) {
  const { amounts, lines } = orders;
  fill(
    slot,
    h(
      "div",
      { class: "heading" },
      h("h2", {}, `${method}, fitted on the window that ends ${orders.date}`),
      button("Download CSV", () => download("fewfolio-orders.csv", orders.csv), {
        id: "download-orders",
        class: "primary",
      }),
    ),
    tiles([
      ["Stocks held", whole(orders.holdings)],
      ["Invested", decimal(orders.invested)],
      [`Fees on ${whole(orders.trades)} trades`, decimal(orders.fees)],
      ["Leftover cash", decimal(orders.cash)],
    ]),
    orders.findings.length > 0 && findingList(orders.findings, "order"),
    table(
      "Trades and holdings",
      ["Stock", "Trade", ...(amounts ? [] : ["Price", "Shares after"]), "Amount", "Weight", "Target", "Fee"],
      lines.map((line) => row(line, amounts)),
    ),
    hint(
      amounts
        ? "The files hold returns, so this lists amounts, not shares."
        : "Prices are the last in your files. Adjusted prices can differ from today's quotes.",
      " A backtest is no promise, and this is not investment advice.",
    ),
  );
}

/** @param {Result} result */
export function buyView({ report, dataset }) {
  const method = selectedMethod(report);
  const place = placeInSettings(report, method);
  if (listed !== dataset) fill(slot, hint("Working it out…"));
  listed = dataset;
  const controls = h("div", { class: "controls top-aligned" });
  const removeFile = () => {
    file = undefined;
    void refresh();
  };
  const refresh = coalesced(async () => {
    const usual = holdings().length > 0 ? 0 : Number(report.settings.capital);
    const invested = cash.value ? cash.valueAsNumber : usual;
    cash.placeholder = String(usual);
    typed.disabled = Boolean(file);
    fill(chosen, file && [` ${file.name} `, button("Remove", removeFile, { class: "link" })]);
    slot.ariaBusy = "true";
    try {
      const orders = await desk.ask(dataset, "orders", [json(report.settings), place, invested, holdings()]);
      if (controls.isConnected) {
        render(orders, report.methods[method].name);
        fill(problem);
      }
    } catch (error) {
      if (controls.isConnected) fill(problem, inlineProblem(error));
    }
    slot.ariaBusy = "false";
  });
  cash.onchange = typed.onchange = refresh;
  picker.onchange = () => {
    file = picker.files?.[0] && { name: picker.files[0].name, bytes: picker.files[0] };
    picker.value = "";
    void refresh();
  };
  void refresh();
  const unit = dataset.description.from_returns ? "amount" : "shares";
  const current = field("Current holdings, if any", typed);
  current.append(
    h(
      "small",
      {},
      `A ticker and its ${unit} on each line, or `,
      button("choose a CSV", () => picker.click(), { class: "link" }),
      ".",
      chosen,
    ),
    picker,
  );
  fill(controls, methodPicker(report), field("Cash to invest", cash, "On top of any holdings."), current);
  return [provenance(dataset), controls, problem, slot];
}
