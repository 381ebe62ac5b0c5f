// The backtest after tax: the answer, each method's money, and one method's years.

import { isFund, selectedMethod } from "../store/state.js";
import { fold, hint, html, section, table } from "../ui/dom.js";
import { percent, whole } from "../ui/format.js";
import { methodName, methodPicker } from "./common.js";
import { fundTable } from "./comparison.js";

/** @import {MethodReport, Report, TaxYear} from "../engine.js" */

const HEADINGS = [
  ["Tax", "All the years' tax with the stocks kept. A saving is negative."],
  ["Kept", "The last balance, less that tax."],
  ["Drag", "The yearly return that this tax takes."],
  ["Tax if sold", "The same with everything sold on the last day."],
  ["All sold", "The last balance, less that tax and the fees of selling."],
  ["Drag if sold", "The yearly return that this tax takes."],
];

/** @param {Report} report */
function everyMethod(report) {
  /** @param {MethodReport} method */
  function cells(method) {
    const ways = method.taxes ? [method.taxes.kept, method.taxes.sold] : [];
    return [
      methodName(method, report),
      ...ways.flatMap(({ tax, balance, drag }) => [whole(tax), html`<b>${whole(balance)}</b>`, percent(drag)]),
    ];
  }
  const headings = HEADINGS.map(([name, meaning]) => html`<abbr title=${meaning}>${name}</abbr>`);
  return table("The methods after tax", ["Method", ...headings], report.methods.map(cells), "after-tax");
}

/** @param {MethodReport} method */
function years({ name, taxes }) {
  if (!taxes?.years.length) return hint(`${name} sold nothing and was paid no dividend, so no year has tax.`);
  /** @param {TaxYear} year */
  const cells = ({ year, short, long, disallowed, dividends, tax, carried }) => [
    String(year),
    ...[short, long, disallowed, dividends, tax, carried].map((amount) => whole(amount)),
  ];
  const headings = ["Year", "Short-term gains", "Long-term gains", "Disallowed", "Dividends", "Tax", "Loss carried on"];
  return table(`${name}'s tax by year`, headings, taxes.years.map(cells), "tax-years");
}

/** @type {import("./common.js").View} */
export function afterTaxSection(state, result) {
  const { report, viewer } = result;
  const [answer, against] = [viewer.after_tax(), viewer.against_fund()];
  if (!answer) return undefined;
  return section(
    against ? "After tax, should I just buy the fund?" : "After tax",
    html`<p id="after-tax">${answer.summary}</p>`,
    everyMethod(report),
    against && fold("before-tax", "Before tax", fundTable(against.sides, report)),
    !report.methods.every(isFund) && html`<div class="controls">${methodPicker(state, result, "Each year of")}</div>`,
    years(report.methods[selectedMethod(state, result)]),
    hint(answer.note),
  );
}
