// The paper's own results, beside the same measures on the data that is loaded.

import { hint, html, table } from "../ui/dom.js";
import { PAPERS } from "./comparison.js";

/** Its table: the S&P 500 from 2000 to 2018, on CRSP's prices. */
const PUBLISHED = [
  { kind: "baseline", name: "Baseline", negative: 145.35, positive: 5.36, sum: 150.71, mean: 0.0386 },
  { kind: "ridge", name: "Ridge", negative: 131.56, positive: 5.28, sum: 136.84, mean: 0.0351 },
  { kind: "sector", name: "Sector", negative: 397.22, positive: 16.69, sum: 413.91, mean: 0.1061 },
  { kind: "cluster", name: "Cluster", negative: 21.42, positive: 237.17, sum: 258.59, mean: 0.0663 },
];

/** @param {import("../engine.js").Report} report */
export function papersTable({ methods, index_name, dates }) {
  const headings = ["Method", ...PAPERS.map(([, heading]) => heading)];
  /** @type {(name: string, figures: object) => string[]} */
  const cells = (name, figures) => [name, ...PAPERS.map(([key, , format]) => format(Object(figures)[key]))];
  const own = PUBLISHED.flatMap(({ kind }) => methods.find((method) => method.kind === kind) ?? []);
  const here = `Here: ${index_name}, ${dates[0]} to ${dates.at(-1)}`;
  const side = (/** @type {string} */ title, /** @type {string[][]} */ rows) =>
    rows.length > 0 && html`<div><h3>${title}</h3>${table(title, headings, rows)}</div>`;
  return [
    html`
      <div class="grid" id="papers-table">
        ${side(
          "The paper: S&P 500, 2000 to 2018",
          PUBLISHED.map((row) => cells(row.name, row)),
        )}
        ${side(
          here,
          own.map(({ name, metrics }) => cells(name, metrics)),
        )}
      </div>`,
    hint(
      "Negative and Positive add up the daily gaps behind the index and ahead of it, so they grow with the length of a backtest. Compare the pattern, and the means.",
    ),
  ];
}
