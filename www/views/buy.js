// What to trade now: the account's form, and the orders that follow from it.

import { account, edit, expireCash, forgetAccount, holdings } from "../account/index.js";
import { remember, remembered, revision, takePositions, unsaved } from "../account/index.js";
import { on } from "../state.js";
import { complain } from "../study.js";
import { field } from "../ui/controls.js";
import { button, coalesced, fill, h, hint } from "../ui/dom.js";
import { whole } from "../ui/format.js";
import { json } from "../work/json.js";
import { sideLane } from "../work/pool.js";
import { inlineProblem, methodPicker, placeInSettings, provenance, selectedMethod } from "./common.js";
import { markOutOfDate, orderList } from "./order-list.js";

/** @import {Result} from "../types.js" */

// These outlive each render, so that nothing half typed is lost.
const cash = h("input", { id: "cash", type: "number", step: "any" });
const typed = h("textarea", { id: "holdings", rows: 2, placeholder: "AAPL 12\nMSFT 30" });
const picker = h("input", { id: "holdings-file", type: "file", hidden: true });
const fractional = h("input", { id: "fractional", type: "checkbox" });
const [source, memory, problem] = [h("small"), h("p", { class: "hint" }), h("div")];
const slot = h("div", { id: "orders" });

/** The study on display. @type {Result | undefined} */
let shown;

cash.onchange = () => edit({ cash: cash.value });
typed.onchange = () => edit({ typed: typed.value });
fractional.onchange = () => edit({ fractional: fractional.checked });
picker.onchange = () => {
  const file = picker.files?.[0];
  if (file) takePositions({ name: file.name, bytes: file }).catch(complain);
  picker.value = "";
};

/** @param {Result} result */
function updateForm({ report, dataset }) {
  const { file } = account;
  if (cash !== document.activeElement) cash.value = account.cash;
  if (typed !== document.activeElement) typed.value = account.typed;
  cash.placeholder = holdings().length > 0 ? "0" : whole(report.settings.capital);
  fractional.checked = account.fractional;
  typed.hidden = Boolean(file);
  source.classList.toggle("chosen", Boolean(file));
  const choose = (/** @type {string} */ label) => button(label, () => picker.click(), { class: "link" });
  const remove = button("Remove", () => edit({ file: undefined }), { class: "link", id: "remove-holdings" });
  const unit = dataset.description.from_returns ? "amount" : "shares";
  if (file) fill(source, h("span", { title: file.name }, file.name), choose("Replace"), remove);
  else
    fill(source, "Drop or ", choose("choose your broker's file"), `, or type a ticker and its ${unit} on each line.`);
}

function updateMemory() {
  const forget = button("Forget my account", forgetAccount, { class: "link", id: "forget-account" });
  if (unsaved) fill(memory, "This browser could not store the account, so it will ask again next time.");
  else if (!remembered) fill(memory);
  else fill(memory, "This browser remembers the account and its settings. Positions never enter a link. ", forget);
}

/** @param {Result} result */
function askForOrders(result) {
  const { report, dataset } = result;
  const method = placeInSettings(report, selectedMethod(result));
  // An example's prices are old, and its label says so.
  const now = dataset.origin.files ? Date.now() : undefined;
  const added = account.cash ? Number(account.cash) : undefined;
  const request = { method, cash: added, fractional: account.fractional, now };
  return sideLane.ask(dataset, "orders", [json(report.settings), request, holdings()]);
}

const refresh = coalesced(async () => {
  const result = shown;
  if (!result) return;
  expireCash(result.report.dates.at(-1) ?? "");
  updateForm(result);
  slot.ariaBusy = "true";
  const asked = revision;
  try {
    const [orders, csv] = await askForOrders(result);
    // Otherwise another request is on its way.
    if (result !== shown || asked !== revision) return;
    remember(result, orders.date);
    fill(slot, orderList(orders, csv, result.report.index_name));
    fill(problem);
    slot.classList.remove("stale");
  } catch (error) {
    fill(problem, inlineProblem(error));
    markOutOfDate(slot);
  }
  slot.ariaBusy = "false";
});

on(["account"], () => slot.isConnected && refresh());
on(["storage"], updateMemory);

/** @param {Result} result */
export function buyView(result) {
  if (shown?.dataset !== result.dataset) {
    fill(slot, hint("Working it out…"));
    fill(problem);
  }
  shown = result;
  void refresh();
  updateMemory();
  const positions = field("Your positions, if any", typed);
  positions.append(source, picker);
  const money = field("New cash", cash, "Negative to withdraw.");
  const parts = h("label", { class: "option" }, fractional, "Allow parts of a share");
  const method = methodPicker(result);
  if (!result.dataset.description.from_returns) method.append(parts);
  const controls = h("div", { class: "controls top-aligned" }, positions, money, method);
  return [provenance(result.dataset), controls, memory, problem, slot];
}
