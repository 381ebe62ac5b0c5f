// Getting data in: another market, the stored uploads, and a fund.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  CLEAN,
  LIGHT,
  browserTest,
  callApi,
  downloaded,
  fileNames,
  fingerprint,
  recomputed,
  report,
  textFile,
  upload,
} from "./helpers.js";

const FUND = "tests/funds/ishares_us/FUND_holdings.csv";
const [header, ...rows] = readFileSync(CLEAN, "utf8")
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split(","));
const csv = (lines) => lines.map((cells) => cells.join(",")).join("\n");
const otherMarket = textFile("other.csv", csv([["Date", "DAX", "SAP", "BMW", "BAS", "ALV", "SIE"], ...rows]));

browserTest("another market is added or replaces the last, as the person says", async ({ open }) => {
  const page = await open(LIGHT);
  await upload(page, CLEAN);
  const first = await fingerprint(page);
  await page.setInputFiles("#files", otherMarket);
  assert.match(await page.textContent("#banner-request"), /other\.csv looks like another market.*DAX/);
  assert.equal(await fingerprint(page), first);
  await recomputed(page, () => page.getByText("Replace the data").click());
  assert.equal((await report(page)).index_name, "DAX");
  assert.deepEqual(await fileNames(page), ["other.csv"]);

  await page.click("#stored summary");
  await recomputed(page, () => page.getByRole("button", { name: "prices.csv", exact: true }).click());
  assert.equal(await fingerprint(page), first);
  await page.getByLabel("Remove other.csv from this browser").click();
  await page.getByText("This browser stores 1 upload.").waitFor();

  await upload(page, textFile("sectors.csv", "ticker,sector\nALFA,A\nBRAV,B"));
  const stocks = rows.map(([date, , a, b]) => [date, b, a]);
  await page.setInputFiles("#files", textFile("more.csv", csv([["Date", "XRAY", "YANK"], ...stocks])));
  await recomputed(page, () => page.getByText("Add to it").click());
  assert.deepEqual(await fileNames(page), ["prices.csv", "sectors.csv", "more.csv"]);
});

browserTest("a fund's file leads to its prices, and with them is the index", async ({ open }) => {
  const page = await open(LIGHT);
  await page.setInputFiles("#files", FUND);
  await page.getByText("Get their prices").click();
  assert.match(await page.inputValue("#tickers"), /ALFA/);
  assert.doesNotMatch(String(await downloaded(page, () => page.click("#script"))), /GSPC|"USD",/);
  await page.keyboard.press("Escape");
  await upload(page, textFile("stocks.csv", csv([header, ...rows].map((cells) => cells.toSpliced(1, 1)))));
  assert.match(await page.textContent("#view"), /flatter a backtest/);
});

browserTest("a sheet of GOOGLEFINANCE's dates and closes is read", async ({ open }) => {
  const page = await open(LIGHT);
  const shown = ["INDEXSP:.INX", "ALFA", "BRK.B", "0700", "MAR1"].flatMap((name) => [name, ""]);
  const pairs = ([date, ...closes]) => {
    const [year, month, day] = date.split("-").map(Number);
    return closes.slice(0, 5).flatMap((close) => [`${month}/${day}/${year} 16:00:00`, close]);
  };
  const filled = csv([shown, Array(5).fill("Date,Close"), ...rows.map(pairs)]);
  const read = (text) => window.fewfolio.inspect([{ name: "Sheet1.csv", bytes: new TextEncoder().encode(text) }]);
  const [found, clean] = [await page.evaluate(read, filled), await callApi(page, "inspect", [CLEAN])];
  assert.deepEqual(found.index.returns, clean.index.returns);
  assert.deepEqual(found.assets.map(({ name }) => name).sort(), ["0700", "ALFA", "BRK.B", "MAR1"]);
});
