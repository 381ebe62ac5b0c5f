// The tax of a list of orders: the lots to sell, what not to buy, and tax against tracking error.

import { Picture } from "../../fewfolio.js";
import { act } from "../app.js";
import { currentRefusal } from "../store/orders.js";
import { checkbox, choice, field } from "../ui/controls.js";
import { download, fold, guarded, hint, html, link, row, section } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { capitalised, counted, decimal, percent, quantity, whole } from "../ui/format.js";
import { longTable } from "../ui/long-table.js";

/** @import {CurvePoint, HeldLot, Listed, SoldLot} from "../engine.js" */
/** @import {Result} from "../types.js" */
/** @import {Child} from "../ui/dom.js" */

/** @param {number | null} amount */
const ifKnown = (amount) => (amount === null ? "Unknown" : decimal(amount));

/** @param {HeldLot} lot */
const lotCells = ({ name, bought, quantity: shares, cost }) => [
  name,
  bought ?? "Unknown",
  quantity(shares),
  ifKnown(cost),
];
const LOT_HEADINGS = ["Stock", "Bought", "Shares", "Cost each"];

/** @type {import("./common.js").View} It outlasts an error, which it may be needed to mend. */
export function agreement(state, { report }) {
  const { list, asked } = state.orders;
  const isWithdrawalRefused = currentRefusal(state) && Number(asked?.cash) < 0;
  if (!report.settings.tax || !(isWithdrawalRefused || list?.orders.unknown_cost?.length)) return undefined;
  const box = checkbox("sell-unknown", Boolean(asked?.sellsUnknownCost), act.sellUnknownCost);
  return html`<div class="field"><label class="option">${box}Sell stocks of unknown cost too, without knowing their tax</label></div>`;
}

/** @param {SoldLot[]} lots */
function soldLots(lots) {
  /** @param {SoldLot} lot */
  const cells = (lot) => [...lotCells(lot), capitalised(lot.term), ifKnown(lot.gain), ifKnown(lot.tax)];
  return [
    longTable("Lots to sell", [...LOT_HEADINGS, "Term", "Gain", "Tax"], lots, cells, "sold-lots"),
    hint("Choose these lots at your broker. Each one's tax is before the year's gains and losses are netted."),
  ];
}

/** @type {(list: Listed, result: Result) => Child} */
function tradeOff({ orders, curve_chart }, { report }) {
  const points = orders.tax_curve;
  if (!points || !curve_chart)
    return guarded("Weigh tax against tracking", () => act.showTaxCurve(true), { id: "show-tax-curve" });
  /** @param {CurvePoint} point */
  const option = ({ aversion, tax, tracking_error, trades }) => [
    String(aversion),
    `Tax ${whole(tax)}, error ${percent(tracking_error)}, ${counted(trades, "trade")}`,
  ];
  const pick = (/** @type {string} */ aversion) =>
    act.change({ set: { key: "tax.aversion", value: Number(aversion) } });
  const picker = choice("tax-point", points.map(option), String(report.settings.tax?.aversion), pick);
  const drawing = { make: () => new Picture(curve_chart), from: [curve_chart] };
  return html`
    <div class="trade-off">
      ${figure(drawing, { id: "tax-curve", height: 300, caption: "Tax now against tracking error" })}
      ${field("Pick a point", picker, "It sets the aversion to tax, for the backtest too.")}
    </div>`;
}

/** @type {(list: Listed, result: Result) => Child} */
export function taxOfList(list, result) {
  const { lots, sold_lots, do_not_buy, tax_note } = list.orders;
  if (!sold_lots || !do_not_buy) {
    const sells = list.orders.lines.some(({ trade }) => trade < 0);
    const turnOn = link("Count the tax", () => act.change({ set: { key: "tax.rules", value: "us" } }), {
      id: "count-tax",
    });
    return sells && hint("In a taxable account, these sales may be taxed. ", turnOn);
  }
  const blocked = (/** @type {(typeof do_not_buy)[0]} */ { name, until }) => [name, until];
  const save = () => download("fewfolio-gains.csv", list.gains_csv ?? "");
  return section(
    "Tax",
    sold_lots.length > 0 && soldLots(sold_lots),
    do_not_buy.length > 0 && [
      longTable("Stocks not to buy", ["Do not buy", "Until after"], do_not_buy, blocked, "fund blocked"),
      hint(
        "A purchase in any account, even a reinvested dividend, would put off the loss. Count 30 days from the day that you sell.",
      ),
    ],
    lots && fold("all-lots", "Every lot, before these trades", longTable("Lots", LOT_HEADINGS, lots, lotCells)),
    row(lots && tradeOff(list, result), guarded("Gains for Form 8949", save, { id: "download-gains" })),
    hint(tax_note),
  );
}
