// The paper's thesis, tested at equal numbers of holdings.

import { act } from "../../app.js";
import { fold, guarded, hint, section } from "../../ui/dom.js";
import { figure } from "../../ui/figure.js";
import { useOnce, viewerOf } from "../../work/owned.js";
import { fullComparison } from "../comparison.js";
import { alerts } from "../findings.js";

const ABOUT =
  "More stocks always track more closely, so the fair test gives each rival as many: no diversity term, the paper's term, that term centred on the index, and Compact.";

/** @type {import("../common.js").View} */
export function fairTestSection(state, result) {
  const title = "Does diversity help?";
  if (state.fairTest?.result !== result)
    return section(
      title,
      hint(ABOUT),
      guarded("Run the fair test", act.runFairTest, { id: "run-fair-test", class: "primary" }),
    );
  const { parts, report } = state.fairTest;
  const make = () => useOnce(viewerOf(parts), (viewer) => viewer.picture({ kind: "fair_test" }));
  return section(
    title,
    hint(ABOUT, " The last two claims below compare each pair on the same resamples."),
    alerts(state, { failures: report.failures, findings: [] }),
    figure(
      { make, from: [parts] },
      { id: "fair-test", height: 520, caption: "Tracking error against the number of holdings" },
    ),
    fold("fair-figures", "Every figure of the fair test", fullComparison(report)),
  );
}
