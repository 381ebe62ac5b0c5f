// The methods and the folded settings. The controls are built once, and kept up to date in place.

import { state } from "../state.js";
import { change, defaultMethods, run } from "../study.js";
import { choice, field } from "../ui/controls.js";
import { button, byId, fill, fold, h } from "../ui/dom.js";
import { swatch } from "../ui/figure.js";
import { FOLDS, METHODS } from "./fields.js";

/** @import {MethodSettings, Settings} from "../types.js" */
/** @import {Field} from "./fields.js" */

/** @returns {MethodSettings[]} */
const draftMethods = () => (Array.isArray(state.settings.methods) ? state.settings.methods : defaultMethods());

/**
 * @param {Settings | undefined} settings
 * @param {Field} spec
 */
function valueIn(settings, { kind, key }) {
  const owner = kind ? settings?.methods?.find?.((method) => method?.kind === kind) : settings;
  return key === "rebalance.rows" ? owner?.rebalance?.rows : owner?.[key];
}

/**
 * @param {Field} spec
 * @param {unknown} value
 */
function set({ kind, key }, value) {
  void change((settings) => {
    const owner = kind ? settings.methods.find((method) => method.kind === kind) : settings;
    if (!owner) return;
    if (key === "rebalance.rows") owner.rebalance = value === undefined ? undefined : { rows: value };
    else owner[key] = value === "rows" ? { rows: 20 } : value;
    // A penalty that is given is no longer tuned.
    if (key.startsWith("lambda")) delete owner.tune;
  });
}

/**
 * Moves the decimal point in the text, which keeps 0.07 from becoming 7.000000000000001.
 * @param {number} value
 * @param {number} places
 */
function shifted(value, places) {
  const [digits, power] = value.toExponential().split("e");
  return Number(`${digits}e${Number(power) + places}`);
}

/**
 * @param {Field} spec
 * @returns {HTMLInputElement | HTMLSelectElement}
 */
function control(spec) {
  const id = ["set", spec.kind, spec.key].filter(Boolean).join("-").replace(".", "-");
  if (spec.options) return choice(id, spec.options, "", (value) => set(spec, value || undefined));
  const type = spec.type === "flag" ? "checkbox" : spec.type === "list" ? "text" : "number";
  const input = h("input", { id, type, step: type === "number" && "any", placeholder: spec.blank });
  input.onchange = () => {
    if (type === "checkbox") set(spec, input.checked);
    else if (!input.value.trim()) set(spec, undefined);
    else if (type === "text")
      set(
        spec,
        input.value
          .split(/[,;]/)
          .map((name) => name.trim())
          .filter(Boolean),
      );
    else set(spec, spec.type === "percent" ? shifted(input.valueAsNumber, -2) : input.valueAsNumber);
  };
  return input;
}

/**
 * @param {Field} spec
 * @param {HTMLInputElement | HTMLSelectElement} input
 */
function refresh(spec, input) {
  const rowsOverridden = spec.key === "rebalance.rows" && state.settings.rebalance && !state.settings.rebalance.rows;
  const value =
    valueIn(state.settings, spec) ?? (rowsOverridden ? undefined : valueIn(state.result?.report.settings, spec));
  input.disabled = Boolean(spec.kind) && !draftMethods().some((method) => method?.kind === spec.kind);
  if (input instanceof HTMLSelectElement)
    input.value = typeof value === "object" ? "rows" : (value ?? input.options[0].value);
  else if (spec.type === "flag") input.checked = Boolean(value);
  else if (input === document.activeElement && input.value) return;
  else if (Array.isArray(value)) input.value = value.join(", ");
  else input.value = String(spec.type === "percent" && typeof value === "number" ? shifted(value, 2) : (value ?? ""));
}

/** @param {string} kind */
function methodRow(kind) {
  const box = h("input", { id: `method-${kind}`, type: "checkbox" });
  const about = h("small");
  const order = Object.keys(METHODS);
  box.onchange = () =>
    void change((settings) => {
      const others = settings.methods.filter((method) => method.kind !== kind);
      settings.methods = box.checked
        ? [...others, { kind }].sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind))
        : others;
    });
  const update = () => {
    const lacking = kind === "sector" && !state.dataset?.description.has_sectors;
    box.checked = draftMethods().some((method) => method?.kind === kind);
    box.disabled = lacking && !box.checked;
    about.textContent = lacking ? "Needs a file with ticker and sector columns." : METHODS[kind].about;
  };
  return {
    element: h("label", { class: "method" }, box, h("span", {}, swatch(`var(--${kind})`), METHODS[kind].name), about),
    update,
  };
}

/** Sets everything as the paper did. */
export function paperProtocol() {
  const tune = { lambda1: [1, 10, 20], lambda2: [800, 1000, 200], every: "once" };
  const methods = defaultMethods()
    .filter(({ kind }) => kind !== "compact")
    .map(({ kind }) => (kind === "baseline" ? { kind } : { kind, tune: kind === "ridge" ? {} : { ...tune } }));
  const { index, input } = state.settings;
  return run(state.source, {
    index,
    input,
    window: 750,
    rebalance: "monthly",
    capital: 1e6,
    fee_per_trade: 5,
    methods,
  });
}

/** @returns {() => void} Brings the controls up to date. */
export function startSettings() {
  const rows = Object.keys(METHODS).map(methodRow);
  const controls = new Map(
    Object.values(FOLDS)
      .flat()
      .map((spec) => [spec, control(spec)]),
  );
  const labelled = (/** @type {Field} */ spec) =>
    field(spec.label, /** @type {HTMLElement} */ (controls.get(spec)), spec.help);
  const reset = () => run(state.source, { index: state.settings.index, input: state.settings.input });
  fill(
    byId("settings"),
    h("h2", {}, "Settings"),
    fold(
      "fold-methods",
      "Methods",
      rows.map((row) => row.element),
    ),
    Object.entries(FOLDS).map(([title, specs], k) => fold(`fold-${k}`, title, specs.map(labelled))),
    h(
      "div",
      { class: "row" },
      button("Paper's protocol", paperProtocol, {
        id: "paper-protocol",
        title: "750 days, monthly, 5 a trade, and the paper's four methods tuned on its grid",
      }),
      button("Reset", reset),
    ),
  );
  return () => {
    for (const row of rows) row.update();
    for (const [spec, input] of controls) refresh(spec, input);
  };
}
