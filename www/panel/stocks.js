// The page's main control: how many stocks Compact may hold.

import { state } from "../state.js";
import { change } from "../study.js";
import { byId, fill, h } from "../ui/dom.js";

/** @import {MethodSettings, Settings} from "../engine.js" */

/** @param {MethodSettings} method */
const isCompact = (method) => method?.kind === "compact";

/** @param {Settings | undefined} settings */
const limitIn = (settings) => settings?.methods?.find?.(isCompact)?.max_holdings;

/** @param {number | undefined} limit */
const setLimit = (limit) => change({ holdings: { limit } });

/** @returns {() => void} Brings the control up to date. */
export function startStocks() {
  const number = h("input", {
    id: "max-holdings",
    type: "number",
    min: 1,
    step: 1,
    inputmode: "numeric",
    "aria-label": "Number of stocks",
  });
  const range = h("input", { type: "range", min: 1, max: 100, "aria-label": "Number of stocks, as a slider" });
  range.oninput = () => (number.value = range.value);
  range.onchange = () => setLimit(range.valueAsNumber);
  number.onchange = () => setLimit(number.value ? number.valueAsNumber : undefined);
  const help = h("small", {}, "The limit for Compact, our own method, and for its rival, Largest.");
  fill(byId("stocks"), h("h2", {}, "Track the index with"), h("p", {}, number, h("span", {}, "stocks")), range, help);
  return () => {
    const limit = limitIn(state.settings) ?? limitIn(state.result?.report.settings);
    const eligible = state.result?.report.methods[0].rebalances[0].eligible ?? 100;
    range.max = String(Math.max(Math.min(eligible, 150), limit ?? 2));
    range.value = String(limit ?? 40);
    if (document.activeElement !== number || !number.value) number.value = String(limit ?? "");
  };
}
