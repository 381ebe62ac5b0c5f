// The methods and the folded settings. The controls are built once, and kept up to date in place.

import { METHODS, placeOf, usualMethods } from "../methods.js";
import { state } from "../state.js";
import { change, draftMethods, run } from "../study.js";
import { button, byId, fill, fold, h, swatch } from "../ui/dom.js";
import { FOLDS } from "./fields.js";
import { settingRow } from "./inputs.js";

/** @import {About, MethodSettings, Settings, Tune} from "../engine.js" */

/** The paper's grid, for its methods with two penalties. @type {Tune} */
const PAPER_GRID = { lambda1: [1, 10, 20], lambda2: [800, 1000, 200], every: "once" };

const hasSectors = () => Boolean(state.dataset?.description.has_sectors);

/**
 * @param {MethodSettings} first
 * @param {MethodSettings} second
 */
const inTableOrder = (first, second) => placeOf(first.kind) - placeOf(second.kind);

/**
 * @param {About["kind"]} kind
 * @param {boolean} wanted
 */
function include(kind, wanted) {
  void change((settings) => {
    settings.methods = settings.methods.filter((method) => method.kind !== kind);
    if (!wanted) return;
    settings.methods.push({ kind });
    settings.methods.sort(inTableOrder);
  });
}

/** @param {About} about */
function methodRow({ kind, name, summary, needs_sectors }) {
  const box = h("input", { id: `method-${kind}`, type: "checkbox" });
  const note = h("small");
  box.onchange = () => include(kind, box.checked);
  const update = () => {
    const lacking = needs_sectors && !hasSectors();
    box.checked = draftMethods().some((method) => method?.kind === kind);
    box.disabled = lacking && !box.checked;
    note.textContent = lacking ? "Needs a file with ticker and sector columns." : summary;
  };
  const label = h("span", {}, swatch(`var(--${kind})`), name);
  return { element: h("label", { class: "method" }, box, label, note), update };
}

/** @param {About} about */
function tunedAsInPaper({ kind, penalties }) {
  if (penalties.length === 0) return { kind };
  const tune = penalties.length === 2 ? structuredClone(PAPER_GRID) : {};
  return /** @type {MethodSettings} */ ({ kind, tune });
}

/** Sets everything as the paper did. */
export function paperProtocol() {
  const { index, input, start, end } = state.settings;
  const papers = usualMethods(hasSectors(), "paper").filter((about) => about.from_paper);
  const methods = papers.map(tunedAsInPaper);
  /** @type {Settings} */
  const settings = {
    index,
    input,
    start,
    end,
    window: 750,
    rebalance: "monthly",
    capital: 1e6,
    fee_per_trade: 5,
    methods,
  };
  return run(state.source, settings);
}

function reset() {
  const { index, input } = state.settings;
  return run(state.source, { preset: "practical", index, input });
}

/** @returns {() => void} Brings the controls up to date. */
export function startSettings() {
  /** @type {{update: () => void}[]} */
  const rows = [];
  const folds = [];
  for (const [k, [title, specs]] of Object.entries(FOLDS).entries()) {
    const isMethods = k === 0;
    const own = [...(isMethods ? METHODS.map(methodRow) : []), ...specs.map(settingRow)];
    const elements = own.map((row) => row.element);
    folds.push(fold(isMethods ? "fold-methods" : `fold-${k - 1}`, title, elements));
    rows.push(...own);
  }
  const protocol = button("Paper's protocol", paperProtocol, {
    id: "paper-protocol",
    title: "750 days, monthly, 5 a trade, and the paper's four methods tuned on its grid",
  });
  const buttons = h(
    "div",
    { class: "row" },
    protocol,
    button("Reset", reset, { id: "reset", title: "Back to the settings of a new study" }),
  );
  fill(byId("settings"), h("h2", {}, "Settings"), folds, buttons);

  return () => {
    for (const row of rows) row.update();
  };
}
