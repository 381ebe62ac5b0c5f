// The number of stocks, the methods and the folded settings.

import { h } from "preact";
import { useState } from "preact/hooks";
import { act } from "../app.js";
import { METHODS } from "../methods.js";
import { draftMethods } from "../store/state.js";
import { box, checkbox } from "../ui/controls.js";
import { button, fold, html, row, swatch } from "../ui/dom.js";
import { FOLDS, OUTER_FOLD, STOCKS } from "./fields.js";
import { settingRow, shownValue } from "./inputs.js";

/** @import {About} from "../engine.js" */
/** @import {State} from "../store/state.js" */
/** @import {Entry} from "../ui/controls.js" */

/** @param {{state: State}} props */
function Stocks({ state }) {
  const [dragged, setDragged] = useState(/** @type {string | undefined} */ (undefined));
  const value = dragged ?? String(shownValue(state, STOCKS) ?? "");
  const eligible = state.result?.report.methods[0].rebalances[0].eligible ?? 100;
  const max = Math.max(Math.min(eligible, 150), Number(shownValue(state, STOCKS) ?? 2));
  /** @param {string} text */
  function enter(text) {
    void act.change({ holdings: { limit: text ? Number(text) : undefined } });
    setDragged(undefined);
  }
  const number = {
    id: "max-holdings",
    type: "number",
    min: 1,
    step: 1,
    inputmode: "numeric",
    "aria-label": "Number of stocks",
  };
  return html`
    <h2>Track the index with</h2>
    <p>${box({ ...number, value, enter })}<span>stocks</span></p>
    <input type="range" min="1" max=${max} value=${value || 40} aria-label="Number of stocks, as a slider"
      onInput=${(/** @type {Entry} */ event) => setDragged(event.currentTarget.value)}
      onChange=${(/** @type {Entry} */ event) => enter(event.currentTarget.value)} />
    <small>The limit for Compact, our own method, and for its rival, Largest.</small>`;
}

/** @param {State} state */
export const stocksControl = (state) => h(Stocks, { state });

/** @type {(state: State, about: About) => import("../ui/dom.js").Child} */
function methodRow(state, { kind, name, summary, needs_sectors, needs_file }) {
  const isOn = draftMethods(state).some((method) => method.kind === kind);
  const isLacking = needs_file ? !isOn : needs_sectors && !state.dataset?.description.has_sectors;
  const need = needs_file
    ? "Drop a file of tickers and weights beside your prices."
    : "Needs a file with ticker and sector columns.";
  const include = (/** @type {boolean} */ wanted) => act.change({ include: { kind, wanted } });
  return html`
    <label class="method">
      ${checkbox(`method-${kind}`, isOn, include, { disabled: isLacking && !isOn })}
      <span>${swatch(`var(--${kind})`)}${name}</span>
      <small>${isLacking ? need : summary}</small>
    </label>`;
}

/** @param {State} state */
export function settingsPanel(state) {
  const { tax } = state.draft.settings;
  const taxRules = tax ? (tax.rules ?? "us") : "";
  const rowsOf = (/** @type {string} */ title) =>
    FOLDS[title].filter(({ under }) => !under || under.includes(taxRules)).map((spec) => settingRow(state, spec));
  const methods = METHODS.map((about) => methodRow(state, about));
  const titles = Object.keys(FOLDS).filter((title) => title !== "Methods");
  /** @type {(outer?: string) => import("../ui/dom.js").Child[]} */
  const foldsIn = (outer) =>
    titles
      .filter((title) => OUTER_FOLD[title] === outer)
      .map((title) => fold(`fold-${titles.indexOf(title)}`, title, rowsOf(title), foldsIn(title)));
  const folds = [fold("fold-methods", "Methods", methods, rowsOf("Methods")), ...foldsIn()];
  const protocol = button("Paper's protocol", () => act.change("paper_protocol"), {
    id: "paper-protocol",
    title: "The paper's rules: 750 days, monthly, 5 a trade, and its four methods tuned on its grid",
  });
  const reset = button("Reset", act.reset, {
    id: "reset",
    title: "Back to the settings of a new study",
  });
  return html`<h2>Settings</h2>${folds}${row(protocol, reset)}`;
}
