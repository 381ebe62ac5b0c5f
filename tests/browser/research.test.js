// The researcher's view: periods, variants, settings files, exports, and Undo.

import assert from "node:assert/strict";
import {
  CLEAN,
  LIGHT,
  SHORT,
  browserTest,
  downloaded,
  fingerprint,
  recomputed,
  report,
  setField,
  textFile,
  upload,
} from "./helpers.js";

async function research(open, start) {
  const page = await open(start);
  await page.click("#task-research");
  await page.waitForSelector("#scorecard");
  return page;
}

browserTest("a period narrows the backtest, its years and its link", async ({ open }) => {
  const page = await research(open);
  await setField(page, "#period-start", "2004");
  await setField(page, "#period-end", "2005-06");
  const { dates } = await report(page);
  assert.deepEqual([dates[0], dates.at(-1)], ["2004-01-30", "2005-06-30"]);
  assert.equal(await page.locator(".years tbody tr").count(), 2);
  assert.equal(await fingerprint(await open(page.url(), { ready: "#scorecard" })), await fingerprint(page));
});

browserTest("a variant has its own name and colour everywhere, and exports as text", async ({ open }) => {
  const page = await research(open, SHORT);
  await recomputed(page, () => page.click("#duplicate-3"));
  await page.selectOption("#method", { label: "Cluster (2)" });
  assert.match(await page.textContent("#gaps"), /Cluster and Cluster \(2\) cannot be told apart/);
  const name = "<b>K|1</b> & 5%";
  await setField(page, "#variant-6-name", name);
  await setField(page, "#variant-6-clusters", "1");
  const { methods, fingerprint: print } = await report(page);
  assert.equal(methods[6].metrics.holdings, methods[0].metrics.holdings);
  assert.notEqual(methods[6].metrics.holdings, methods[3].metrics.holdings);

  const colours = await page.$$eval(".comparison .swatch", (all) => all.map((one) => getComputedStyle(one).background));
  assert.equal(new Set(colours).size, 7);
  for (const table of [".comparison", ".years"]) assert.ok((await page.textContent(table)).includes(name));
  for (const [format, escaped] of [
    ["markdown", "| &lt;b&gt;K\\|1&lt;/b&gt; &amp; 5% |"],
    ["latex", "K\\textbar{}1\\textless{}/b\\textgreater{} \\& 5\\% &"],
  ]) {
    const text = String(await downloaded(page, () => page.click(`#export-${format}`)));
    for (const part of [escaped, print, "simulated, not real", "arXiv:1809.01989"])
      assert.ok(text.includes(part), part);
  }
  await page.click("#tab-results");
  await page.locator("#chart-overlay").hover();
  assert.ok((await page.textContent(".readout:visible")).includes(name));
});

browserTest("a settings file is applied, and a bad one is named", async ({ open }) => {
  const page = await open(LIGHT);
  await upload(page, CLEAN);
  await upload(page, textFile("mine.json", '{"fee_bps": 12, "methods": [{"kind": "ridge", "name": "Mine"}]}'));
  const applied = await report(page);
  assert.deepEqual([applied.index_name, applied.settings.fee_bps, applied.methods[0].name], ["SP500", 12, "Mine"]);
  await page.setInputFiles("#files", textFile("mine.json", '{"fee_bsp": 12}'));
  assert.match(await page.textContent("[role=alert]"), /mine\.json.*fee_bsp/);
  assert.equal(await fingerprint(page), applied.fingerprint);
});

browserTest("every change can be undone, a reset too", async ({ open }) => {
  const page = await open();
  assert.ok(await page.isHidden("#undo"));
  const prints = [await fingerprint(page)];
  await setField(page, "#max-holdings", "12");
  const rivals = (await report(page)).methods.slice(4).map(({ kind, metrics }) => [kind, metrics.holdings]);
  assert.deepEqual(Object.fromEntries(rivals), { compact: 12, largest: 12 });
  prints.push(await fingerprint(page));
  await setField(page, "#set-fee_bps", "30");
  prints.push(await fingerprint(page));
  await recomputed(page, () => page.click("#reset"));
  assert.equal(await fingerprint(page), prints[0]);
  for (const expected of prints.toReversed()) {
    await recomputed(page, () => page.click("#undo"));
    assert.equal(await fingerprint(page), expected);
  }
  assert.ok(await page.isHidden("#undo"));
});

browserTest(
  "a sweep gives the same figures after a reload, since the address holds only what was chosen",
  async ({ open }) => {
    const page = await open(LIGHT);
    await upload(page, "tests/defaults/dividends_unpaid/prices.csv");
    await page.click("#tab-research");
    async function swept(key, values) {
      await page.selectOption("#sweep-key", key);
      await page.fill("#sweep-values", values);
      await recomputed(page, () => page.click("#run-sweep"));
      const { sweep } = await report(page);
      await recomputed(page, () => page.click("#clear-sweep"));
      return sweep.map(({ methods }) => methods.map(({ metrics }) => metrics.final_value));
    }
    const [first] = (await report(page)).dates;
    const both = async () => [await swept("preset", "paper, practical"), await swept("end", first)];
    const before = await both();
    assert.notDeepEqual(before[0][0], before[0][1]);
    await page.reload();
    await page.waitForSelector("#run-sweep");
    assert.deepEqual(await both(), before);
  },
);
