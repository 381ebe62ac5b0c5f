// One method's portfolio on one date, and its holdings and budgets over time.

import { h } from "preact";
import { useState } from "preact/hooks";
import { act } from "../app.js";
import { colourOf, penaltiesOf } from "../methods.js";
import { draftMethods, edited, placeInSettings, selectedMethod } from "../store/state.js";
import { useAnswer } from "../ui/answer.js";
import { penaltySlider, slider } from "../ui/controls.js";
import { hint, html, section, table } from "../ui/dom.js";
import { figure, ofReport } from "../ui/figure.js";
import { percent, roughPercent, whole } from "../ui/format.js";
import { json } from "../work/json.js";
import { ask } from "../work/pool.js";
import { inlineProblem, methodPicker, provenance, tiles, weightBar } from "./common.js";

/** @import {Budget, Exposure, Rebalance, Stock} from "../engine.js" */
/** @import {State} from "../store/state.js" */
/** @import {Result} from "../types.js" */
/** @import {Child} from "../ui/dom.js" */
/** @typedef {{lambda1?: number, lambda2?: number}} Penalties */

/**
 * `more` has further columns, by heading.
 * @type {<T extends Budget | Stock>(noun: string, parts: T[], more: Record<string, (part: T) => string>) => Child}
 */
function weights(noun, parts, more) {
  const largest = parts.reduce((most, part) => Math.max(most, part.weight, part.index_weight ?? 0), 0);
  const format = noun === "Stock" ? percent : roughPercent;
  const rows = parts
    .toSorted((a, b) => b.weight - a.weight)
    .map((part) => [
      part.name,
      weightBar(part.weight, part.index_weight ?? 0, largest, format(part.weight)),
      format(part.index_weight),
      ...Object.values(more).map((cell) => cell(part)),
    ]);
  const headings = [noun, "Portfolio", "Index", ...Object.keys(more)];
  return table(`Weight of each ${noun.toLowerCase()}`, headings, rows, noun === "Stock" ? "tall stocks" : "");
}

/** @type {(rebalance: Rebalance, exposure: Exposure) => Child} */
function holdings(rebalance, { sectors, clusters, stocks, cash }) {
  const isTraded = Boolean(rebalance.trade_date);
  const size = { Stocks: (/** @type {Budget} */ group) => whole(group.size) };
  const group = (/** @type {Stock} */ stock) => (sectors.length > 0 ? (stock.sector ?? "–") : stock.cluster);
  const inCash = cash >= 0.0005 ? `, with ${roughPercent(cash)} in cash` : "";
  const meaning = isTraded
    ? `This is what was held after the trades${inCash}.`
    : "These are target weights, not yet traded.";
  return [
    tiles([
      ["Stocks held", `${whole(rebalance.holdings)} of ${whole(rebalance.eligible)}`],
      ["Error in sample", percent(rebalance.in_sample_error)],
      ["Turnover", isTraded ? roughPercent(rebalance.turnover) : "…"],
      ["Fees", isTraded ? whole(rebalance.fees) : "…"],
    ]),
    html`
      <div class="grid">
        ${weights("Stock", stocks, { Group: group })}
        <div>${sectors.length > 0 && weights("Sector", sectors, size)}${weights("Cluster", clusters, size)}</div>
      </div>`,
    hint(`${meaning} The Index column, and the tick on each bar, is an estimate from returns alone.`),
  ];
}

/** @type {(result: Result, method: number) => Child} */
function overTime(result, method) {
  const { name } = result.report.methods[method];
  const counts = figure(ofReport(result, { kind: "holdings" }), {
    id: "holdings",
    height: 280,
    caption: "Number of holdings",
  });
  const caption = `${name}: error in and out of sample`;
  const errors = figure(ofReport(result, { kind: "errors", method }), { id: "errors", height: 280, caption });
  return section(
    "Over time",
    figure(ofReport(result, { kind: "budgets", method }), {
      id: "budgets",
      height: 360,
      caption: `${name}: target budgets of the groups`,
    }),
    html`<div class="grid">${counts}${errors}</div>`,
  );
}

/** @param {{state: State, result: Result}} props */
function Portfolio({ state, result }) {
  const { report, dataset } = result;
  const method = selectedMethod(state, result);
  const [place, { rebalances, kind }] = [placeInSettings(report, method), report.methods[method]];
  const traded = rebalances.find(({ date }) => date === state.place.date) ?? rebalances[rebalances.length - 1];
  // While a slider is away from the study's value, the portfolio is fitted afresh with its penalties.
  const [moved, setMoved] = useState(/** @type {{of?: object, penalties?: Penalties}} */ ({}));
  const penalties = moved.of === report.methods[method] ? moved.penalties : undefined;
  const editsFor = (/** @type {Penalties} */ given = {}) =>
    Object.entries(given).map(([key, value]) => ({ set: { method: place, key, value } }));

  const answer = useAnswer(
    async (signal) => {
      const settings = json(edited(state, editsFor(penalties), report.settings));
      const rebalance = penalties ? await ask(dataset, "preview", [settings, place, traded.date], { signal }) : traded;
      const exposure = await ask(dataset, "exposure", [settings, place, json(rebalance)], { signal });
      return { colour: colourOf(report.methods[method], report.methods), content: holdings(rebalance, exposure) };
    },
    [traded, penalties],
  );

  const keys = penaltiesOf(kind).filter((key) => key === "lambda1" || key === "lambda2");
  const fitted = Object.fromEntries(keys.map((key) => [key, traded[key] ?? 0]));
  const sliders = keys.map((key) => {
    const withValue = (/** @type {number} */ value) => ({ ...fitted, ...penalties, [key]: value });
    return penaltySlider(key, fitted[key], {
      value: penalties?.[key] ?? fitted[key],
      move: (value) => setMoved({ of: report.methods[method], penalties: withValue(value) }),
      settle: (value) =>
        draftMethods(state)[place]?.kind === kind && act.change(...editsFor(withValue(value))).then(() => setMoved({})),
    });
  });
  const move = (/** @type {Rebalance} */ { date }) => act.select({ date });
  const dates = slider({
    id: "date",
    label: "Rebalance",
    stops: rebalances,
    value: traded,
    write: ({ date }) => date,
    move,
  });
  return html`
    ${provenance(dataset)}
    <div class="controls">${methodPicker(state, result)}${dates}${sliders}</div>
    <div id="portfolio" aria-busy=${!answer.isCurrent} style=${{ "--method": answer.value?.colour }}>
      ${answer.error ? inlineProblem(state, answer.error) : answer.value?.content}
    </div>
    ${overTime(result, method)}`;
}

/** @type {import("./common.js").View} */
export const portfolioView = (state, result) => h(Portfolio, { state, result });
