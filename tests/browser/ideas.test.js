// A researcher's own ideas: weights, a matrix, a sweep, and the fair test.

import assert from "node:assert/strict";
import {
  CLEAN,
  LIGHT,
  MATCHES,
  SHORT,
  browserTest,
  downloaded,
  recomputed,
  report,
  textFile,
  upload,
} from "./helpers.js";

const values = ({ methods }) => methods.map(({ value }) => value);

browserTest("dropped weights are asked about, and change no other method", async ({ open }) => {
  const page = await open(LIGHT);
  await upload(page, CLEAN);
  const before = await report(page);
  await page.setInputFiles("#files", textFile("mine.csv", "ticker,weight\nALFA,0.6\nBRAV,0.4"));
  await page.getByRole("button", { name: "A fund's holdings" }).waitFor();
  await recomputed(page, () => page.getByRole("button", { name: "My portfolio" }).click());
  const after = await report(page);
  assert.deepEqual(values(after).slice(0, -1), values(before));
  assert.deepEqual(after.methods.at(-1).rebalances[0].weights, { ALFA: 0.6, BRAV: 0.4 });

  await page.setInputFiles("#files", textFile("a.csv", ",ALFA,BRAV\nALFA,1,0.2\nBRAV,0.7,1"));
  await page.getByRole("button", { name: "A similarity matrix" }).click();
  assert.match(await page.textContent("[role=alert]"), /a\.csv, row 3, column 2.*not symmetric/);
  assert.equal((await report(page)).fingerprint, after.fingerprint);
});

browserTest("a sweep has a chart, and travels in the link", async ({ open }) => {
  const page = await open(LIGHT);
  await upload(page, CLEAN);
  await page.click("#tab-research");
  await page.selectOption("#sweep-key", "fee_per_trade");
  await page.fill("#sweep-values", "0, 5, 50");
  await recomputed(page, () => page.click("#run-sweep"));
  await page.waitForSelector("#chart-sweep");
  const { sweep, methods } = await report(page);
  assert.deepEqual(
    sweep.map(({ value }) => value),
    [0, 5, 50],
  );
  assert.deepEqual(sweep[1].methods[0].metrics, methods[0].metrics);
  await page.reload();
  await page.waitForSelector(`${MATCHES}, #chart-sweep`);
  assert.deepEqual((await report(page)).sweep, sweep);
});

browserTest("the fair test fills in the claims on diversity", async ({ open }) => {
  const page = await open(SHORT);
  await page.click("#tab-research");
  const untested = () => page.locator("#scorecard").getByText("as in the fair test").count();
  await page.waitForSelector("#scorecard");
  assert.equal(await untested(), 2);
  await page.click("#run-fair-test");
  await page.waitForSelector("#chart-fair-test");
  assert.equal(await untested(), 0);
  await page.click("#tab-share");
  assert.match(String(await downloaded(page, () => page.click("#export-metrics"))), /effective_holdings,similarity\n/);
});

browserTest("the lesson's diversity step follows its sliders, and sets its formula in MathML", async ({ open }) => {
  const page = await open(SHORT);
  await page.click("#task-lesson");
  assert.match(await page.textContent(".lead"), /Diversity and Sparsity/);
  await page.click("#step-diversity");
  await page.waitForSelector('#finding:has-text("20 stocks")');
  await page.locator("#term-stocks").press("Home");
  await page.waitForSelector('#finding:text-matches("^2 stocks")');
  assert.equal(await page.$eval(".formula math", (math) => math instanceof MathMLElement), true);
});
