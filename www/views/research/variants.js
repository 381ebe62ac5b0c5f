// Variants side by side: duplicate a method, name it, and change its settings.

import { most_methods } from "../../../fewfolio.js";
import { act } from "../../app.js";
import { colourOf } from "../../methods.js";
import { fieldsOf } from "../../panel/fields.js";
import { settingRow } from "../../panel/inputs.js";
import { draftMethods, placeInSettings } from "../../store/state.js";
import { fold, guarded, hint, html, reveal, row, section, swatch } from "../../ui/dom.js";

const ABOUT =
  "Duplicate a method and change a setting, to see both in every table and chart. Fees and the schedule are common to all.";

/** @type {(method: number, name: string, count: number) => import("../../ui/dom.js").Child} */
function buttons(method, name, count) {
  const duplicate = () => act.change({ duplicate: { method } }).then(() => reveal(`variant-${count}-name`));
  const duplicating = {
    id: `duplicate-${method}`,
    "aria-label": `Duplicate ${name}`,
    disabled: count >= most_methods(),
  };
  const removing = { "aria-label": `Remove ${name}`, disabled: count === 1 };
  return row(
    guarded("Duplicate", duplicate, { class: "quiet", ...duplicating }),
    guarded("Remove", () => act.change({ remove: { method } }), { class: "quiet", ...removing }),
  );
}

/** @type {import("../common.js").View} */
export function variantsSection(state, { report }) {
  const listed = report.settings.methods;
  const finished = new Map(report.methods.map((method, place) => [placeInSettings(report, place), method]));
  // While a method is being added or removed, the draft's places are not the report's.
  const isInStep = draftMethods(state).length === listed.length;
  const items = listed.map(({ kind }, place) => {
    const method = finished.get(place);
    // A method that failed is listed too, so that it can be mended or removed.
    const name = (method ?? report.failures.find((failure) => failure.method === place))?.name ?? "";
    const title = [swatch(method ? colourOf(method, report.methods) : "var(--rule)"), name];
    const rows = fieldsOf(kind).map((spec) => settingRow(state, { ...spec, place }, `variant-${place}-${spec.key}`));
    const controls = html`<div class="overrides" inert=${!isInStep}>${rows}</div>`;
    return html`<li>${fold(`variant-${place}`, title, controls)}${buttons(place, name, listed.length)}</li>`;
  });
  return section("Variants", hint(ABOUT), html`<ul id="variants">${items}</ul>`);
}
