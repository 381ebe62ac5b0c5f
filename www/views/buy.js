// What to trade now: the account's form, and the orders that follow from it.

import { act } from "../app.js";
import { accountFile } from "../store/account-file.js";
import { cashOf, positionsOf } from "../store/account-record.js";
import { TYPED, currentList, currentRefusal, isReadingCurrent } from "../store/orders.js";
import { rolesIn } from "../store/recall.js";
import { currentResult } from "../store/state.js";
import { checkbox, field } from "../ui/controls.js";
import { button, currentIf, download, hint, html, link, row } from "../ui/dom.js";
import { quantity, whole } from "../ui/format.js";
import { accountReading } from "./account-reading.js";
import { inlineProblem, methodPicker, provenance } from "./common.js";
import { orderList } from "./order-list.js";
import { positionsField } from "./positions.js";
import { sheetCard, sheetPreview } from "./sheet.js";
import { agreement } from "./order-tax.js";

/** @import {State} from "../store/state.js" */
/** @import {Entry} from "../ui/controls.js" */
/** @import {View} from "./common.js" */

const REMEMBERS =
  "This browser remembers the account, which never enters a link. Safari erases it after seven days without a visit, so save it to a file, and drop that back if it is gone. ";

/** @type {View} */
function form(state, result) {
  const { account } = state;
  const { typed, file, more } = positionsOf(account);
  const placeholder = file || typed.trim() || more.length > 0 ? "0" : whole(result.report.settings.capital);
  const onInput = (/** @type {Entry} */ event) => act.setCash(event.currentTarget.value);
  const cash = html`<input id="cash" type="number" step="any" placeholder=${placeholder} value=${cashOf(account, result)} onInput=${onInput} />`;
  const parts = html`<label class="option">${checkbox("fractional", Boolean(account?.fractional), act.countShares)}Allow parts of a share</label>`;
  return html`
    <div class="controls top-aligned">
      ${positionsField(state, result)}${field("New cash", cash, "Negative to withdraw.")}
      ${methodPicker(state, result, "Method", !result.dataset.description.from_returns && parts)}
    </div>`;
}

/** @type {View} */
function cashSetAside({ account }, result) {
  if (!account || !Number(account.cash) || cashOf(account, result)) return undefined;
  const amount = Number(account.cash);
  const [what, verb] = amount > 0 ? ["new cash", "invest"] : ["withdrawal", "withdraw"];
  const words = `The ${what} of ${quantity(Math.abs(amount))} was given for other positions or prices. It is left out, so that it is not counted twice.`;
  const buttons = [
    button(`It is still to ${verb}`, () => act.setCash(account.cash), { id: "keep-cash" }),
    button("Clear it", () => act.setCash("")),
  ];
  return html`<div class="alert" id="cash-aside" role="status"><div><p>${words}</p>${row(buttons)}</div></div>`;
}

/** @type {View} */
function sharesDiffer({ account }, { report, dataset }) {
  const fractional = Boolean(account?.fractional);
  if (dataset.description.from_returns || fractional !== Boolean(report.settings.whole_shares)) return undefined;
  const [orders, backtest] = fractional ? ["parts of a share", "whole shares"] : ["whole shares", "parts of a share"];
  const alike = link(`Backtest ${orders} too`, () => act.countShares(fractional), { id: "same-shares" });
  return hint(`The orders are in ${orders}, and the backtest in ${backtest}. `, alike);
}

/** @param {State} state */
function memory({ account, accountText, accountBefore }) {
  if (!account) return undefined;
  const save = link(
    "Save my account",
    () => download("fewfolio-account.json", accountFile(account), "application/json"),
    { id: "save-account" },
  );
  const forget = link("Forget my account", act.forgetAccount, { id: "forget-account" });
  return [
    hint(
      accountText
        ? REMEMBERS
        : "This browser could not store the account. Save it to a file, and drop that back next time. ",
      save,
      " · ",
      forget,
    ),
    accountBefore &&
      html`<p class="hint done" role="status">${accountBefore.deed} ${link("Take that back", act.undoAccount, { id: "undo-account" })}</p>`,
  ];
}

/** @type {View} */
function whatWasRead(state, { dataset }) {
  const { reading } = state.orders;
  if (!reading?.read || reading.inputs.result.dataset !== dataset) return undefined;
  const content = accountReading(reading.read, dataset, new Map(state.account?.matches));
  return html`<div id="read" key="read" class=${isReadingCurrent(state) ? "" : "stale"}>${content}</div>`;
}

/** @type {View} Those that the person has to look at are unfolded. */
function accountFiles(state) {
  const { previews = [], input } = state.orders.reading ?? {};
  const { questions = [], subject } = state.orders.refusal?.problem ?? {};
  const ofFiles = previews.filter(({ file }) => file !== TYPED);
  const cards = ofFiles.map((preview) => {
    const needsALook = subject === preview.file || questions.some(({ subjects }) => subjects.includes(preview.file));
    const isNamed = Boolean(rolesIn(input, preview));
    return sheetCard(preview.file, "as it was read", needsALook, sheetPreview(preview, "account", isNamed));
  });
  return html`<div id="account-files" key="account-files">${cards}</div>`;
}

/** @type {View} */
export function buyView(state, result) {
  const refusal = currentRefusal(state);
  const isCurrent = Boolean(currentList(state));
  const isWorking = currentResult(state) ? !isCurrent && !refusal : Boolean(state.tasks.study);
  const { list } = state.orders;
  const isOfThisData = list?.inputs.result.dataset === result.dataset;
  const content = isOfThisData
    ? orderList(state, list, !isCurrent && !isWorking)
    : isWorking && hint("Working it out…");
  return [
    provenance(result.dataset),
    form(state, result),
    cashSetAside(state, result),
    sharesDiffer(state, result),
    memory(state),
    whatWasRead(state, result),
    refusal && inlineProblem(state, refusal, "account"),
    accountFiles(state, result),
    agreement(state, result),
    html`<div id="orders" class=${isCurrent ? "" : "stale"} aria-busy=${isWorking}>${currentIf(isCurrent, content)}</div>`,
  ];
}
