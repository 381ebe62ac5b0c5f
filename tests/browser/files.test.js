// No file goes astray, and every change of files can be undone.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  CLEAN,
  LIGHT,
  browserTest,
  fileNames,
  fingerprint,
  folder,
  recomputed,
  report,
  setField,
  textFile,
  upload,
} from "./helpers.js";

const BAD_PRINT = "tests/faults/bad_print_100x/prices.csv";
const fund = (name, tickers) =>
  textFile(
    name,
    ["Ticker,Sector,Weight", ...tickers.map((ticker) => `${ticker},Tech,${100 / tickers.length}`)].join("\n"),
  );

async function corrected(open) {
  const page = await open(LIGHT);
  await upload(page, BAD_PRINT);
  await recomputed(page, () => page.getByText("Repair the prices").click());
  await setField(page, "#max-holdings", "3");
  return page;
}

browserTest("another market under the same name is asked about, and its replacing can be undone", async ({ open }) => {
  const page = await corrected(open);
  const before = await report(page);
  await page.setInputFiles("#files", CLEAN);
  assert.match(await page.innerText("#banner-request"), /prices\.csv looks like another market/);
  assert.equal(await fingerprint(page), before.fingerprint);
  await recomputed(page, () => page.getByText("Replace the data").click());
  assert.deepEqual([(await report(page)).index_name, (await report(page)).settings.input], ["SP500", undefined]);
  await recomputed(page, () => page.click("#undo"));
  assert.deepEqual(await report(page), before);
});

browserTest("the only price file, dropped again, keeps the settings and corrections", async ({ open }) => {
  const page = await open(LIGHT);
  const prices = "tests/faults/split_3_for_2/prices.csv";
  await upload(page, prices);
  await recomputed(page, () => page.getByText("Confirm the split").click());
  await setField(page, "#max-holdings", "3");
  const before = await report(page);
  await upload(page, prices);
  assert.deepEqual(await report(page), before);
});

browserTest("an empty file or an error page is refused in words", async ({ open }) => {
  const page = await open(LIGHT);
  await upload(page, CLEAN);
  for (const [name, text] of [
    ["empty.csv", ""],
    ["AAPL.csv", "<!doctype html>\n<html><body>\n<h1>Too Many Requests</h1>\n</body></html>"],
  ]) {
    await page.setInputFiles("#files", textFile(name, text));
    await page.waitForSelector(`[role=alert]:has-text("${name}:"):has-text("not added")`);
    assert.deepEqual(await fileNames(page), ["prices.csv"]);
  }
});

browserTest("a file that changes on disk is still the one that was dropped", async ({ open }) => {
  const place = mkdtempSync(join(tmpdir(), "fewfolio-"));
  const [page, path] = [await open(LIGHT), join(place, "prices.csv")];
  writeFileSync(path, readFileSync(BAD_PRINT));
  await upload(page, path);
  await page.waitForSelector("#forget");
  rmSync(place, { recursive: true });
  await recomputed(page, () => page.getByText("Repair the prices").click());
  const repaired = await fingerprint(page);
  await page.reload();
  await page.waitForSelector(".answer");
  assert.equal(await fingerprint(page), repaired);
});

browserTest("a fund of other stocks waits for its prices, beside the market on display", async ({ open }) => {
  const page = await corrected(open);
  const before = await fingerprint(page);
  await page.setInputFiles("#files", fund("fund.csv", ["ALFA", "BRAV", "CHAR", "DELT"]));
  assert.match(await page.innerText("#banner-fund"), /fund\.csv lists a fund's 4 stocks/);
  assert.deepEqual([await fingerprint(page), await fileNames(page)], [before, ["prices.csv"]]);
  const withoutIndex = readFileSync(CLEAN, "utf8").replace(/^([^,]*),[^,]*/gm, "$1");
  await upload(page, textFile("stocks.csv", withoutIndex));
  assert.deepEqual(
    [(await report(page)).index_name, await fileNames(page)],
    ["fund index", ["fund.csv", "stocks.csv"]],
  );
});

browserTest("a second fund takes the first one's place, and a reload keeps its offer", async ({ open }) => {
  const page = await open(LIGHT);
  await page.setInputFiles("#files", fund("first.csv", ["ALFA", "BRAV", "CHAR", "DELT"]));
  await page.waitForSelector("#banner-fund:has-text('first.csv')");
  await page.setInputFiles("#files", fund("second.csv", ["XRAY", "YANK"]));
  await page.waitForSelector("#banner-fund:has-text('second.csv')");
  assert.equal(await page.locator("[role=alert]").count(), 0);
  await page.reload();
  await page.getByText("Get their prices").click();
  assert.equal(await page.inputValue("#tickers"), "XRAY YANK");
});

browserTest("after a refusal, the Data view shows the last good files, and Undo returns to them", async ({ open }) => {
  const page = await open(LIGHT);
  await upload(page, CLEAN);
  await page.setInputFiles("#files", folder("refuse_text_in_a_price"));
  await page.waitForSelector("[role=alert]");
  await page.click("#tab-data");
  assert.match(await page.innerText("#view"), /last files that could be read.*SP500.*prices\.csv/s);
  await recomputed(page, () => page.click("#undo"));
  assert.equal(await page.locator("#stale, [role=alert]").count(), 0);
});
