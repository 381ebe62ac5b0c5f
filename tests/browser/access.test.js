// Every view, in light and dark, wide and narrow.

import assert from "node:assert/strict";
import axe from "axe-core";
import { CLEAN, SHORT, browserTest, folder, recomputed, upload } from "./helpers.js";

/** What to click, and what shows that the view is complete. */
const TOUR = [
  ["#tab-results", "#chart-overlay"],
  ["#tab-portfolio", "#portfolio table"],
  ["#tab-buy", "#orders table"],
  ["#tab-tuning", "#chart-tuning-4"],
  ["#tab-lesson", "#chart-alike"],
  ["#step-diversity", "#chart-similarity"],
  ["#step-findings", ".stage table"],
  ...["returns", "correlations", "eigenvalues", "embedding", "weights"].map((step) => [
    `#step-${step}`,
    `#chart-${step}`,
  ]),
  ["#step-backtest", "#chart-fees"],
  ["#present", ".board canvas"],
  ["#stop-presenting", "#chart-fees"],
  ["#print-handout", "#chart-fees"],
  ["#tab-research", "#chart-paper-6"],
  ["#tab-data", "#chart-coverage"],
  ["#tab-share", "#save-study"],
];

async function openTables(page, where) {
  for (const toggle of await page.locator("figcaption button[aria-expanded=false]").elementHandles())
    await toggle.click();
  assert.equal(await page.locator("figure:has(tbody td)").count(), await page.locator("canvas").count(), where);
}

async function audit(page, where) {
  // A slide has no chart tools. Its step has the same charts, with their tables.
  if (where !== "#present") await openTables(page, where);
  await page.evaluate(() => {
    document.querySelectorAll("details").forEach((fold) => (fold.open = true));
    // The first rows stand for the rest, which would only slow the audit.
    document.querySelectorAll("figure tbody tr:nth-child(n + 4)").forEach((row) => row.remove());
  });
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  assert.deepEqual(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
    where,
  );
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${where} scrolls sideways`);
}

for (const [colorScheme, width] of [
  ["light", 1300],
  ["dark", 1300],
  ["light", 380],
]) {
  browserTest(
    `no view has a serious violation or a chart without a table: ${colorScheme}, ${width} px`,
    async ({ open }) => {
      const page = await open(SHORT, { colorScheme, viewport: { width, height: 900 }, script: axe.source });
      await page.click("#tab-tuning");
      await recomputed(page, () => page.click("#tune"));
      for (const [click, ready] of TOUR) {
        await page.click(click);
        await page.waitForSelector(ready);
        await audit(page, click);
      }
      await upload(page, CLEAN);
      await page.waitForSelector("#link-data");
      await audit(page, "sharing an upload");
      const profile = { colorScheme, viewport: { width, height: 900 }, script: axe.source, ready: "#claims" };
      await audit(await open(await page.inputValue("#link"), profile), "a link's claims");
      await page.click("#tab-data");
      await page.setInputFiles("#files", folder("refuse_no_index"));
      await page.waitForSelector("#pick-index");
      await audit(page, "an error");
    },
  );
}
