// Warnings, repairs and failures, as the page shows them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { LIGHT, browserTest, callApi, fingerprint, recomputed, report, setField, upload } from "./helpers.js";

const prices = (name) => `tests/faults/${name}/prices.csv`;
const press = (page, label) => recomputed(page, () => page.getByRole("button", { name: label }).click());

/** How many colours a chart has, which is one or none if nothing was drawn. */
const colours = (page, selector) =>
  page.$eval(selector, (canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer)).size;
  });

browserTest("a bad print stands beside the answer, and its repair travels in the link", async ({ open }) => {
  const page = await open();
  assert.equal(await page.locator(".alert").count(), 0);
  await upload(page, prices("bad_print_100x"));
  assert.match(await page.innerText("#warnings"), /^Warning\. SAA rises .* on 2021-09-30/);
  assert.equal(await page.$eval("#notes", (fold) => fold.open), false);
  await page.waitForFunction(() => document.querySelector("#chart-warning-1").width > 300);
  assert.ok((await colours(page, "#chart-warning-1")) > 10);

  await press(page, "Repair the prices");
  const repaired = await report(page);
  assert.deepEqual(repaired.settings.input, { repair: true });
  assert.ok(repaired.methods.every(({ metrics }) => metrics.tracking_error < 0.1));
  assert.equal(await page.locator("#warnings .alert").count(), 0);

  await page.reload();
  await page.waitForSelector(".answer");
  assert.equal(await fingerprint(page), repaired.fingerprint);
  await page.click("#tab-data");
  await press(page, /^Undo: Prices/);
  assert.equal((await report(page)).findings[0].kind, "suspect_price");
});

browserTest("a split is confirmed, a stock left out, and an index lined up, each by a button", async ({ open }) => {
  for (const [files, label, input] of [
    [prices("split_3_for_2"), "Confirm the split", { splits: [{ name: "SAA", date: "2021-09-20", ratio: 1.5 }] }],
    [prices("split_3_for_2"), "Leave SAA out", { exclude: ["SAA"] }],
    [["Index", "stocks"].map((name) => `tests/faults/index_a_day_off/${name}.csv`), "Line up", { index_shift: 1 }],
  ]) {
    const page = await open(LIGHT);
    await upload(page, files);
    await press(page, label);
    assert.deepEqual((await report(page)).settings.input, input);
    assert.equal(await page.locator("#warnings .alert").count(), 0);
  }
});

browserTest("a method that fails loses only itself, except in a script's call", async ({ open }) => {
  const page = await open();
  await setField(page, "#set-capital", "10000");
  const { methods, failures } = await report(page);
  assert.equal(failures[0].name, "Baseline");
  assert.match(await page.innerText("#warnings"), /Failed\. Baseline: On .* the fees of .* Raise Capital/);
  assert.match(await page.innerText(".answer"), /Compact/);
  assert.equal(await page.locator(".comparison tbody tr").count(), methods.length + 1);

  // The other views find Compact, though its place in the report has moved.
  await page.click("#tab-buy");
  await page.waitForSelector("#download-orders");
  assert.ok(Number(await page.innerText("#orders .tiles dd")) <= 40);

  const settings = {
    capital: 40,
    whole_shares: false,
    methods: [{ kind: "ridge" }, { kind: "compact", max_holdings: 1 }],
  };
  await assert.rejects(callApi(page, "run", ["tests/faults/clean.csv"], settings), /Ridge: On .* exceed the capital/);
  assert.equal((await report(page)).failures[0].name, "Baseline");
});

browserTest("a new study and a call are practical, and a link of format 1 is not", async ({ open, site }) => {
  const page = await open();
  const rules = async () => {
    const { preset, unquoted } = (await report(page)).settings;
    return [preset, unquoted];
  };
  assert.deepEqual(await rules(), ["practical", "keep"]);
  await page.reload();
  await page.waitForSelector(".answer");
  await page.click("#fold-0-title");
  await recomputed(page, () => page.selectOption("#set-preset", "paper"));
  assert.deepEqual(await rules(), ["paper", "sell"]);

  await callApi(page, "run", ["tests/faults/clean.csv"], {});
  assert.deepEqual(await rules(), ["practical", "keep"]);
  const link = readFileSync("tests/fixtures/v1/simulated.link", "utf8").trim();
  await recomputed(page, () => page.goto(site.url + link.slice(link.indexOf("#"))));
  assert.deepEqual(await rules(), ["paper", "sell"]);
});
