// Variants side by side: duplicate a method, name it, and change its settings.

import { most_methods } from "../../../fewfolio.js";
import { colourOf } from "../../methods.js";
import { fieldsOf } from "../../panel/fields.js";
import { settledRow } from "../../panel/inputs.js";
import { change, draftMethods } from "../../study.js";
import { button, fold, h, hint, reveal, section, swatch } from "../../ui/dom.js";
import { placeInSettings } from "../common.js";

/** @import {MethodSettings, Report} from "../../engine.js" */

/** @param {number} method */
async function duplicate(method) {
  const copy = draftMethods().length;
  await change({ duplicate: { method } });
  reveal(`variant-${copy}-name`);
}

/**
 * @param {number} place
 * @param {string} name
 * @param {string[]} names Of all the methods.
 */
function editor(place, name, names) {
  const remove = () => change({ remove: { method: place } });
  return h(
    "div",
    { class: "row" },
    button("Duplicate", () => duplicate(place), {
      id: `duplicate-${place}`,
      class: "quiet",
      "aria-label": `Duplicate ${name}`,
      disabled: names.length >= most_methods(),
    }),
    button("Remove", remove, { class: "quiet", "aria-label": `Remove ${name}`, disabled: names.length === 1 }),
  );
}

/**
 * @param {MethodSettings["kind"]} kind
 * @param {number} place
 */
function controls(kind, place) {
  const rows = fieldsOf(kind).map((spec) => settledRow({ ...spec, place }, `variant-${place}-${spec.key}`));
  return h("div", { class: "overrides" }, rows);
}

/** @param {Report} report */
export function variantsSection(report) {
  const listed = report.settings.methods;
  // A method that failed is listed too, so that it can be mended or removed.
  const finished = new Map(report.methods.map((method, place) => [placeInSettings(report, place), method]));
  const names = listed.map(
    (_, place) => (finished.get(place) ?? report.failures.find(({ method }) => method === place))?.name ?? "",
  );
  const items = listed.map(({ kind }, place) => {
    const method = finished.get(place);
    const details = fold(`variant-${place}`, names[place], controls(kind, place));
    details.firstElementChild?.prepend(swatch(method ? colourOf(method, report.methods) : "var(--rule)"));
    return h("li", {}, details, editor(place, names[place], names));
  });
  return section(
    "Variants",
    hint(
      "Duplicate a method and change a setting, to see both in every table and chart. Fees and the schedule are common to all.",
    ),
    h("ul", { id: "variants" }, items),
  );
}
