// What several views share.

import { act } from "../app.js";
import { linkTo } from "../browser/address.js";
import { FIRST_MARKET, creditOf, marketOf } from "../markets/catalogue.js";
import { colourOf } from "../methods.js";
import { isFund, selectedMethod } from "../store/state.js";
import { copier } from "../ui/clipboard.js";
import { choice, field } from "../ui/controls.js";
import { hint, html, link, swatch, tag } from "../ui/dom.js";
import { problemOf } from "../work/failures.js";
import { questionList } from "./questions.js";
import { explain } from "./remedies.js";

/** @import {MethodReport, Report} from "../engine.js" */
/** @import {State} from "../store/state.js" */
/** @import {Dataset, Result} from "../types.js" */
/** @import {Child} from "../ui/dom.js" */
/** @typedef {(state: State, result: Result) => Child} View */

const EXAMPLE_TERMS =
  " package: stale, and for examples only, not for investment, trading or commercial use. Sectors are model-labelled. These are survivors, with dividends, so they tend to outrun the price index.";

/** @type {(state: State, result: Result, label?: string, ...more: Child[]) => Child} */
export function methodPicker(state, result, label = "Method", ...more) {
  const options = result.report.methods.flatMap((method, place) =>
    isFund(method) ? [] : [[String(place), method.name]],
  );
  return field(
    label,
    choice("method", options, String(selectedMethod(state, result)), act.selectMethod),
    undefined,
    more,
  );
}

/** @type {(method: MethodReport, report: Report) => Child} */
export const methodName = (method, { methods }) => html`
  <span class="name">
    ${swatch(colourOf(method, methods))}${method.name}
    ${method.kind === "compact" && html`<em class="tag" title="Our method, not the paper's">ours</em>`}
  </span>`;

/**
 * The label that an example's data must carry.
 * @param {Dataset} dataset
 */
export function provenance({ origin }) {
  if (origin.simulated)
    return hint(
      tag("Simulated data", "warm"),
      " These stocks are invented. ",
      link(`Try the real ${FIRST_MARKET.name}`, () => act.openStored(FIRST_MARKET.hash), { id: "real-market" }),
      ", or drop in your own prices.",
    );
  const market = marketOf(origin.files?.hash);
  if (market) return hint(tag(market.name), ` ${creditOf(market)}`);
  const credit = html`<a href="www/examples/CREDIT.txt" target="_blank">skfolio</a>`;
  return origin.example && hint(tag("Example data", "warm"), " From the ", credit, EXAMPLE_TERMS);
}

/** @type {(state: State, error: unknown, owner?: import("../store/recall.js").Owner) => Child} */
export function inlineProblem(state, error, owner = "study") {
  const problem = problemOf(error);
  if (problem.kind === "cancelled") return hint("Cancelled.");
  if (problem.questions?.length)
    return html`<div class="banner question" role="alert"><div>${questionList(state, problem.questions, owner)}</div></div>`;
  return html`<div class="banner error" role="alert"><p>${explain(state, problem)}</p></div>`;
}

/** @param {string[][]} figures Each label and its value. */
export const tiles = (figures) =>
  html`<dl class="tiles">${figures.map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`;

/**
 * A weight as a bar, with a tick at the index's estimate, and as a figure.
 * @type {(weight: number, index: number, largest: number, figure: string) => Child}
 */
export function weightBar(weight, index, largest, figure) {
  const style = { "--weight": weight, "--index_weight": index, "--largest": largest };
  return html`<span class="weight"><span class="bar" aria-hidden="true" style=${style} />${figure}</span>`;
}

/**
 * It says plainly what the link gives away, or what its reader will lack.
 * @type {(state: State, label: string, id: string) => Child}
 */
export function linkCopier({ result, place }, label, id) {
  function textOf() {
    if (!result) return "";
    const { files } = result.dataset.origin;
    const note = (/** @type {string} */ message) => act.say("link", { tone: "note", message });
    if (result.link.holdsData) note("This link holds the data. Anyone who has it has the prices.");
    else if (files && !result.draft.route?.web && !marketOf(files.hash))
      note("This link holds no data, so its reader needs your files. The Share view has other ways.");
    return linkTo(result.link.fragment, place);
  }
  return copier({ label, id, textOf });
}
