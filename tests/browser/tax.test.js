// A taxable account: the backtest after tax, lots from files, and what the browser keeps of them.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import {
  CLEAN,
  LIGHT,
  browserTest,
  downloaded,
  listed,
  recomputed,
  report,
  setField,
  textFile,
  type,
  upload,
} from "./helpers.js";

const lotFiles = (name) =>
  readdirSync(`tests/lots/${name}`).map((file) => textFile(file, readFileSync(`tests/lots/${name}/${file}`)));
const stored = (page) => page.evaluate(() => JSON.parse(Object.values(localStorage)[0]));

async function taxed(open) {
  const page = await open(LIGHT);
  await upload(page, CLEAN);
  await setField(page, "#set-fee_per_trade", "0");
  await setField(page, "#max-holdings", "3");
  assert.equal(await page.locator("#set-tax-aversion, #after-tax").count(), 0);
  await recomputed(page, () => page.selectOption("#set-tax-rules", "us"));
  return page;
}

browserTest(
  "the backtest answers after tax, exports its gains, and forgets tax when it is turned off",
  async ({ open }) => {
    const page = await taxed(open);
    await recomputed(page, () => page.check("#set-tax-gains_elsewhere"));
    await recomputed(page, () => page.selectOption("#set-rebalance", "weekly"));
    const { methods, settings } = await report(page);
    assert.equal(settings.tax.loss_limit, null);
    const { kept, sold } = methods.find(({ kind }) => kind === "compact").taxes;
    const [first, second] = [kept, sold].map(({ balance }) => Math.round(balance).toLocaleString("en-US"));
    assert.match(
      await page.textContent("#after-tax"),
      new RegExp(`leaves ${first} against .* kept, and ${second} against`),
    );
    assert.equal((await page.innerText("#view")).match(/no tax advice/g).length, 1);

    await page.selectOption("#method", { label: "Baseline" });
    await page.click("#tab-share");
    const [headings, ...rows] = String(await downloaded(page, () => page.click("#export-gains")))
      .trim()
      .split("\n");
    assert.match(headings, /^Description of property,Date acquired,Date sold or disposed of,Proceeds/);
    assert.ok(rows.length > 0);
    const gain = rows.reduce((sum, row) => sum + Number(row.split(",")[7]), 0);
    assert.ok(Math.abs(gain - methods[0].taxes.years[0].short) < 0.01 * rows.length);

    await recomputed(page, () => page.selectOption("#set-tax-rules", ""));
    assert.equal((await report(page)).settings.tax, undefined);
  },
);

browserTest("several files of lots give a harvest, which is remembered through newer positions", async ({ open }) => {
  const page = await taxed(open);
  await page.setInputFiles("#files", lotFiles("schwab_lots"));
  await listed(page, "Choose these lots");
  assert.match(await page.innerText(".sold-lots"), /ALFA\s+2023-11-02\s+19\s+44\.00\s+Short\s+−63\.65\s+−22\.28/);
  assert.match(await page.innerText(".blocked"), /ALFA\s+2024-03-30/);
  await page.click("#made-orders");
  await listed(page, "Nothing is worth trading");
  assert.deepEqual([(await stored(page)).version, (await stored(page)).more.length], [3, 1]);

  await page.reload();
  await listed(page, "2024-03-30");
  await page.setInputFiles("#holdings-file", textFile("new.csv", "Symbol,Quantity\nBRAV,7\nECHO,3\nCash,90000"));
  await listed(page, "Buy ");
  assert.doesNotMatch(await page.innerText(".trades"), /ALFA/);
  assert.equal(await page.locator("#sell-unknown").count(), 0);
  assert.match(String(await downloaded(page, () => page.click("#download-gains"))), /19 sh\. ALFA,11\/02\/2023/);
});

browserTest(
  "a large gain is held until its cost is known, and then a point on the curve sets the list",
  async ({ open }) => {
    const page = await taxed(open);
    await page.click("#tab-buy");
    await type(page, "#holdings", "ALFA 2000");
    await listed(page, "so they are not sold");
    await page.check("#sell-unknown");
    await listed(page, "The tax on these sales is not known");
    await type(page, "#holdings", "ALFA 2001");
    await listed(page, "so they are not sold");

    await type(page, "#holdings", "ALFA 2000 2020-01-02 10");
    await listed(page, "The sales realise a gain");
    await page.click("#show-tax-curve");
    await page.waitForSelector("#chart-tax-curve");
    const points = await page.locator("#tax-point option").allTextContents();
    assert.match(points.at(-1), /^Tax 0,/);
    await recomputed(page, () => page.selectOption("#tax-point", { index: points.length - 1 }));
    await listed(page, "Nothing is worth trading");
  },
);

browserTest("a long list of lots says that it is cut, and shows the rest on a click", async ({ open }) => {
  const page = await taxed(open);
  const lots = Array.from({ length: 130 }, (_, k) => `ALFA,10,2023-06-01,${50 + k}`);
  await page.setInputFiles(
    "#files",
    textFile("lots.csv", ["Ticker,Quantity,Date acquired,Cost per share", ...lots].join("\n")),
  );
  await listed(page, "Choose these lots");
  assert.equal(await page.locator(".sold-lots tbody tr").count(), 100);
  const note = page.locator(".sold-lots + .hint");
  assert.match(await note.textContent(), /the first 100 of 130 rows/);
  await note.getByText("Show all").click();
  await page.waitForSelector(".sold-lots tbody tr:nth-child(130)");
});

for (const name of ["account-file-v1.json", "account-file-v2.json", "account-file-v3.json"]) {
  browserTest(`${name} opens whole, and is stored as format 3`, async ({ open }) => {
    const page = await open(LIGHT);
    await page.setInputFiles("#files", [CLEAN, `tests/fixtures/${name}`]);
    await listed(page, "at the prices of 2024-02-29");
    const [{ fewfolio_account: saved }, now] = [JSON.parse(readFileSync(`tests/fixtures/${name}`)), await stored(page)];
    assert.deepEqual([now.version, now.file, now.more], [3, saved.file, saved.more ?? []]);
    const olderDefaults = saved.version < 3 ? { dividends: "as_given", whole_shares: false } : {};
    const settings = { ...olderDefaults, ...saved.settings };
    delete settings.settle;
    assert.deepEqual(now.settings, settings);
  });
}

for (const version of [2, 3]) {
  browserTest(`an account of format ${version} opens with its lots and its recent sale`, async ({ open, site }) => {
    const page = await open(LIGHT);
    await upload(page, CLEAN);
    await page.getByText("This browser stores 1 upload").waitFor();
    const account = readFileSync(`tests/fixtures/account-v${version}.json`, "utf8");
    await page.evaluate((text) => localStorage.setItem("fewfolio-account:/some/sub/path/", text), account);
    await page.goto("about:blank");
    await page.goto(site.url);
    await listed(page, "2024-03-30");
    assert.match(await page.textContent("#all-lots"), /BRAV2023-01-10790\.00/);
  });
}
