// The researcher's view: a period, the full comparison, variants, years, and the paper's claims.

import { marketOf } from "../../markets/catalogue.js";
import { creditOf } from "../../markets/offer.js";
import { PERIOD } from "../../panel/fields.js";
import { settledRow } from "../../panel/inputs.js";
import { button, download, fold, h, hint, section } from "../../ui/dom.js";
import { figure } from "../../ui/figure.js";
import { json } from "../../work/json.js";
import { provenance } from "../common.js";
import { MAIN, PAPERS, RISK, comparison, fullComparison, glossary } from "../comparison.js";
import { alerts } from "../findings.js";
import { gapsSection, scorecardSection, yearsSection } from "./evidence.js";
import { variantsSection } from "./variants.js";

/** @import {Report} from "../../engine.js" */
/** @import {Result} from "../../types.js" */

/** @param {Result} result */
function exportButtons({ dataset, viewer }) {
  const market = marketOf(dataset.origin.files?.hash);
  const texts = () => viewer.publish(json(dataset.origin), market ? `${market.name}. ${creditOf(market)}` : "");
  const name = dataset.origin.simulated ? "fewfolio-simulated-table" : "fewfolio-table";
  return h(
    "div",
    { class: "row exports" },
    button("Save as Markdown", () => download(`${name}.md`, texts()[0], "text/markdown"), { id: "export-markdown" }),
    button("Save as LaTeX", () => download(`${name}.tex`, texts()[1], "text/x-tex"), { id: "export-latex" }),
  );
}

/** @param {Report} report */
function aboutIntervals({ dates, rows_per_year }) {
  const caution =
    dates.length < 0.95 * rows_per_year ? " With under a year of backtest they are rough, and too narrow." : "";
  return hint(`From ${dates[0]} to ${dates.at(-1)}, after fees. The small figures are 90% intervals.${caution}`);
}

/** @param {Result} result */
export function researchView(result) {
  const { report, viewer, dataset } = result;
  const period = PERIOD.map((spec) => settledRow({ ...spec, help: "" }, `period-${spec.key}`));
  const papers = report.methods.map(({ name }, method) =>
    figure(viewer.picture({ kind: "paper", method }), { id: `paper-${method + 1}`, height: 330, caption: name }),
  );
  return [
    h("div", { class: "controls" }, period, exportButtons(result)),
    provenance(dataset),
    alerts(report),
    fullComparison(report),
    aboutIntervals(report),
    fold("risk", "Return, risk and concentration", comparison(report, "Return, risk and concentration", RISK)),
    fold("meanings", "What the columns mean", glossary([...MAIN, ...PAPERS, ...RISK])),
    variantsSection(report),
    gapsSection(result),
    yearsSection(report),
    scorecardSection(report),
    section("Each method, as the paper draws it", h("div", { class: "grid" }, papers)),
  ];
}
