// What several views share.

import { select } from "../address.js";
import { announce, state } from "../state.js";
import { choice, field } from "../ui/controls.js";
import { h, hint } from "../ui/dom.js";
import { swatch } from "../ui/figure.js";

/** @import {Dataset, MethodReport, Report} from "../types.js" */

/**
 * The selected method's place in the report; Compact's unless one was chosen.
 * @param {Report} report
 */
export function selectedMethod({ methods }) {
  const chosen = Number(state.place.method);
  return methods[chosen] ? chosen : headlineMethod(methods);
}

/** @param {MethodReport[]} methods */
export function headlineMethod(methods) {
  const places = ["compact", "cluster"].map((kind) => methods.findIndex((method) => method.kind === kind));
  return places.find((place) => place >= 0) ?? 0;
}

/** @param {Report} report */
export function methodPicker(report) {
  const choose = (/** @type {string} */ method) => (select({ method }), announce("place"));
  return field(
    "Method",
    choice(
      "method",
      report.methods.map(({ name }, k) => [String(k), name]),
      String(selectedMethod(report)),
      choose,
    ),
  );
}

/** @param {MethodReport} method */
export const methodName = ({ kind, name }) =>
  h(
    "span",
    { class: "name" },
    swatch(`var(--${kind})`),
    name,
    kind === "compact" && h("em", { class: "tag", title: "Our method, not the paper's" }, "ours"),
  );

/**
 * The label that an example's data must carry.
 * @param {Dataset} dataset
 */
export function provenance({ origin }) {
  if (origin.simulated)
    return hint(
      h("em", { class: "tag warm" }, "Simulated data"),
      " These stocks are invented. Drop in your own prices, or pick the real example.",
    );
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
export const inlineProblem = (error) =>
  Object(error).kind === "cancelled"
    ? hint("Cancelled.")
    : h("p", { class: "banner error", role: "alert" }, Object(error).message);

/** @param {[string, string][]} figures Each label and its value. */
export const tiles = (figures) =>
  h(
    "dl",
    { class: "tiles" },
    figures.map(([label, value]) => h("div", {}, h("dt", {}, label), h("dd", {}, value))),
  );
