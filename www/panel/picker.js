// The choice of data: the built-in examples, and the public markets of the catalogue.

import { MARKETS, bytesOf, marketOf } from "../markets/catalogue.js";
import { EXAMPLES, openExample, openMarket } from "../opening.js";
import { state } from "../state.js";
import { h } from "../ui/dom.js";
import { byteSize } from "../ui/format.js";
import { json } from "../work/json.js";

/** @import {Market} from "../markets/catalogue.js" */

/** @param {Market} market */
function labelOf(market) {
  const cost = state.stored.includes(market.hash) ? "stored" : byteSize(bytesOf(market));
  return `${market.name}, ${market.extent} (${cost})`;
}

/** The value of the option that is in use, or none for the person's own data. */
function current() {
  const { source, awaited } = state;
  if (source.example) return Object.keys(EXAMPLES).find((name) => json(EXAMPLES[name].origin) === json(source.example));
  return marketOf(source.files.length > 0 ? source.hash : awaited?.data.files?.hash)?.id;
}

/** @param {string} value */
function choose(value) {
  const market = MARKETS.find(({ id }) => id === value);
  if (market) void openMarket(market);
  else if (value) void openExample(value);
}

export function dataPicker() {
  const chosen = current();
  const option = (/** @type {string} */ value, /** @type {string} */ label) =>
    h("option", { value, selected: value === chosen }, label);
  const examples = Object.entries(EXAMPLES).map(([name, { label }]) => option(name, label));
  const markets = MARKETS.map((market) => option(market.id, labelOf(market)));
  const select = h(
    "select",
    { id: "example", onchange: () => choose(select.value) },
    !chosen && option("", state.source.example ? "Simulated: from a link" : "Your files"),
    h("optgroup", { label: "Examples" }, examples),
    h("optgroup", { label: "Real markets, fetched when you ask" }, markets),
  );
  return select;
}
