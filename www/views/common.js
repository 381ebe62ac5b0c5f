// What several views share.

import { select } from "../address.js";
import { marketOf } from "../markets/catalogue.js";
import { creditOf } from "../markets/offer.js";
import { colourOf } from "../methods.js";
import { explain } from "../remedies.js";
import { announce, state } from "../state.js";
import { choice, field } from "../ui/controls.js";
import { h, hint, swatch } from "../ui/dom.js";
import { problemOf } from "../work/failures.js";

/** @import {MethodReport, Report} from "../engine.js" */
/** @import {Dataset, Result} from "../types.js" */

/**
 * The selected method's place in the report; Compact's unless one was chosen.
 * @param {Result} result
 */
export function selectedMethod({ report, headlineMethod }) {
  const chosen = Number(state.place.method);
  return report.methods[chosen] ? chosen : headlineMethod;
}

/**
 * A method's place in the settings, which also list those that failed.
 * @param {Report} report
 * @param {number} method Its place in the report.
 */
export function placeInSettings({ settings, failures }, method) {
  const failed = failures.map((failure) => failure.method);
  return [...settings.methods.keys()].filter((place) => !failed.includes(place))[method];
}

/** @param {string} method Its place in the report. */
function chooseMethod(method) {
  select({ method });
  announce("place");
}

/** @param {Result} result */
export function methodPicker(result) {
  /** @type {[string, string][]} */
  const options = result.report.methods.map(({ name }, k) => [String(k), name]);
  return field("Method", choice("method", options, String(selectedMethod(result)), chooseMethod));
}

/**
 * @param {MethodReport} method
 * @param {Report} report
 */
export const methodName = (method, { methods }) =>
  h(
    "span",
    { class: "name" },
    swatch(colourOf(method, methods)),
    method.name,
    method.kind === "compact" && h("em", { class: "tag", title: "Our method, not the paper's" }, "ours"),
  );

/**
 * The label that an example's data must carry.
 * @param {Dataset} dataset
 */
export function provenance({ origin }) {
  if (origin.simulated)
    return hint(
      h("em", { class: "tag warm" }, "Simulated data"),
      " These stocks are invented. Drop in your own prices, or pick a real market.",
    );
  const market = marketOf(origin.files?.hash);
  if (market) return hint(h("em", { class: "tag" }, market.name), ` ${creditOf(market)}`);
  if (!origin.example) return undefined;
  const credit = h("a", { href: "www/examples/CREDIT.txt", target: "_blank" }, "skfolio");
  return hint(
    h("em", { class: "tag warm" }, "Example data"),
    " From the ",
    credit,
    " package: stale, and for examples only, not for investment, trading or commercial use. Sectors are model-labelled. These are survivors, with dividends, so they tend to outrun the price index.",
  );
}

/** @param {unknown} error */
export function inlineProblem(error) {
  const problem = problemOf(error);
  if (problem.kind === "cancelled") return hint("Cancelled.");
  return h("div", { class: "banner error", role: "alert" }, h("p", {}, explain(problem)));
}

/** @param {[string, string][]} figures Each label and its value. */
export const tiles = (figures) =>
  h(
    "dl",
    { class: "tiles" },
    figures.map(([label, value]) => h("div", {}, h("dt", {}, label), h("dd", {}, value))),
  );

/**
 * A weight as a bar, with a tick at the index's estimate.
 * @param {number} weight
 * @param {number} index_weight
 * @param {number} largest
 */
export function bar(weight, index_weight, largest) {
  const element = h("span", { class: "bar", "aria-hidden": "true" });
  for (const [name, value] of Object.entries({ weight, index_weight, largest }))
    element.style.setProperty(`--${name}`, String(value));
  return element;
}
