// The researcher's view: a period, the full comparison, variants, years, and the paper's claims.

import { creditOf, marketOf } from "../../markets/catalogue.js";
import { PERIOD } from "../../panel/fields.js";
import { settingRow } from "../../panel/inputs.js";
import { download, fold, guarded, hint, html, section } from "../../ui/dom.js";
import { figure, ofReport } from "../../ui/figure.js";
import { json } from "../../work/json.js";
import { provenance } from "../common.js";
import { FULL, RISK, comparison, fullComparison, glossary } from "../comparison.js";
import { alerts } from "../findings.js";
import { papersTable } from "../papers-table.js";
import { gapsSection, scorecardSection, yearsSection } from "./evidence.js";
import { fairTestSection } from "./fair-test.js";
import { sweepSection } from "./sweep.js";
import { variantsSection } from "./variants.js";

/** @param {import("../../types.js").Result} result */
function exportButtons({ dataset, viewer }) {
  const market = marketOf(dataset.origin.files?.hash);
  const texts = () => viewer.publish(json(dataset.origin), market ? `${market.name}. ${creditOf(market)}` : "");
  const name = dataset.origin.simulated ? "fewfolio-simulated-table" : "fewfolio-table";
  return html`
    <div class="row exports">
      ${guarded("Save as Markdown", () => download(`${name}.md`, texts()[0], "text/markdown"), { id: "export-markdown" })}
      ${guarded("Save as LaTeX", () => download(`${name}.tex`, texts()[1], "text/x-tex"), { id: "export-latex" })}
    </div>`;
}

/** @param {import("../../engine.js").Report} report */
function aboutIntervals({ dates, rows_per_year }) {
  const caution =
    dates.length < 0.95 * rows_per_year ? " With under a year of backtest they are rough, and too narrow." : "";
  return hint(`From ${dates[0]} to ${dates.at(-1)}, after fees. The small figures are 90% intervals.${caution}`);
}

/** @type {import("../common.js").View} */
export function researchView(state, result) {
  const { report, dataset } = result;
  const period = PERIOD.map((spec) => settingRow(state, { ...spec, help: "" }, `period-${spec.key}`));
  const papers = report.methods.map(({ name }, method) =>
    figure(ofReport(result, { kind: "paper", method }), { id: `paper-${method + 1}`, height: 330, caption: name }),
  );
  return [
    html`<div class="controls">${period}${exportButtons(result)}</div>`,
    provenance(dataset),
    alerts(state, report),
    fullComparison(report),
    aboutIntervals(report),
    fold("risk", "Return, risk and concentration", comparison(result, "Return, risk and concentration", RISK)),
    fold("meanings", "What the columns mean", glossary([...FULL, ...RISK])),
    variantsSection(state, result),
    sweepSection(result),
    gapsSection(state, result),
    yearsSection(report),
    fairTestSection(state, result),
    scorecardSection(state, result),
    section("The paper's table, beside this one", papersTable(report)),
    section("Each method, as the paper draws it", html`<div class="grid">${papers}</div>`),
  ];
}
