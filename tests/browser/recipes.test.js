// From an index, a fund or some tickers to current prices: the dialog, its script and its notebook.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import axe from "axe-core";
import { LIGHT, SHORT, browserTest, downloaded, listed, recomputed, report, textFile, upload } from "./helpers.js";
import { GITHUB, hosts } from "./hosts.js";
import { folderWith } from "./yahoo.js";

const STOCKS = Array.from({ length: 60 }, (_, k) => `${"ABCDEF"[k % 6]}X${"KLMNOPQRST"[Math.floor(k / 6)]}`);
const MEMBERS = `Symbol,Security,GICS Sector,Date added\n${STOCKS.map((name, k) => `${name},Firm ${k},${["Energy", "Utilities"][k % 2]},1999-01-04`).join("\n")}`;

const saved = async (page, button) => String(await downloaded(page, () => page.click(button)));
const symbolsIn = (csv) => [
  ...new Set(
    csv
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(",")[1]),
  ),
];

async function dialogWith(open, tickers, options) {
  const page = await open(LIGHT, options);
  await page.click("#from-tickers");
  await page.fill("#tickers", tickers);
  return page;
}

browserTest("a demonstration leads to orders on current prices, with no ticker typed", async ({ open, allowed }) => {
  // The first host answers with a page that is no list.
  const { asked, script } = await hosts(allowed, (host, _, response) =>
    response.end(host === GITHUB ? "<html>Busy</html>" : MEMBERS),
  );
  const page = await open(SHORT, { script });
  await page.click("#task-buy");
  assert.match(await page.textContent("#demonstration"), /only a demonstration, since the stocks are simulated/);
  await page.click("#current-prices");
  assert.deepEqual(asked, []);
  await page.click("#fetch-members");
  await page.getByText("60 tickers, with sectors.").waitFor();
  assert.equal(asked[0], `https://${GITHUB}/datasets/s-and-p-500-companies/main/data/constituents.csv`);

  const colab = folderWith("get_prices.ipynb", await saved(page, "#notebook"));
  const { status, said, waits } = colab.run({ limited: [30, 300], unknown: ["AXK"], empty: ["BXK"] });
  assert.equal(status, 0, said);
  assert.match(said, /58 of 60 stocks[^]*Missing.*: AXK, BXK/);
  assert.ok(waits.includes(15));
  await page.keyboard.press("Escape");
  await upload(page, colab.prices);
  await listed(page, "Buy");
  assert.equal(await page.locator("#demonstration, #orders .alert.warning").count(), 0);
  assert.match(await page.textContent("#orders .sectors"), /Utilities/);
  const { index_name, settings, methods } = await report(page);
  assert.deepEqual([index_name, settings.dividends], ["^SP500TR", "paid"]);
  assert.ok(methods[0].dividends > 0);
});

browserTest("the script keeps the old file when it fails, and next fetches only what is new", async ({ open }) => {
  const script = await saved(await dialogWith(open, "AXK BXK CXK DXK"), "#script");
  const [folder, afresh] = [1, 2].map(() => folderWith("get_prices.py", script));
  writeFileSync(folder.prices, "Date,MINE\n");
  assert.equal(folder.run({ days_ago: 30 }).status, 0);
  assert.equal(folder.read("prices.old"), "Date,MINE\n");
  const old = folder.read("prices.csv");

  for (const [plan, cause] of [
    [{ limited: [1, 1e9] }, /limiting the rate/],
    [{ empty: ["AXK", "BXK", "CXK", "DXK"] }, /nothing for AXK, BXK, CXK, DXK/],
    [{ empty: ["^SP500TR", "^GSPC"] }, /index could not be had/],
  ]) {
    const { status, said } = folder.run({ ...plan, days_ago: 30 });
    assert.deepEqual([status, folder.read("prices.csv") === old], [1, true], said);
    assert.match(said, cause);
  }

  const nextMonth = { splits: { CXK: 10 } };
  const { status, said, asked } = folder.run(nextMonth);
  assert.equal(status, 0, said);
  assert.deepEqual(
    asked.filter(([, days]) => days > 45).map(([symbol]) => symbol),
    ["CXK"],
  );
  afresh.run(nextMonth);
  assert.ok(folder.read("prices.csv") === afresh.read("prices.csv"));
  assert.equal(folder.read("prices.unfinished"), undefined);
});

browserTest("a fund's exchanges reach the script, which fetches the rates that they need", async ({ open }) => {
  const page = await dialogWith(open, "");
  await page.selectOption("#exchange", { label: "United Kingdom, FTSE 100" });
  assert.match(await page.textContent("#recipes"), /holdings file of iShares Core FTSE 100/);
  await page.selectOption("#exchange", { label: "United States, S&P 500" });
  const fund = "Ticker,Weight (%),Exchange\nBA.,30,London Stock Exchange\nRR.,30,London Stock Exchange\nNG,40,NYSE";
  await page.setInputFiles("#fund-file", textFile("fund.csv", fund));
  await page.getByText("3 tickers.").waitFor();
  const folder = folderWith("get_prices.py", await saved(page, "#script"));
  assert.equal(folder.run().status, 0);
  assert.deepEqual(symbolsIn(folder.read("prices.csv")), ["BA.L", "RR.L", "NG", "GBP=X"]);
});

browserTest("the price index stands in where Yahoo lacks the total-return one", async ({ open }) => {
  const folder = folderWith("get_prices.py", await saved(await dialogWith(open, "AXK"), "#script"));
  assert.equal(folder.run({ unknown: ["^SP500TR"] }).status, 0);
  assert.deepEqual(symbolsIn(folder.read("prices.csv")), ["^GSPC", "AXK"]);
});

browserTest("tickers stay text in the script", async ({ open }) => {
  const page = await dialogWith(open, 'alfa, BRK.B\n0700 MAR1 =1+1 @SUM(A1) X");exit(" +A1', { script: axe.source });
  assert.match(await page.textContent("#tickers-status"), /^4 tickers\. Left out.*=1\+1/);
  assert.deepEqual((await page.evaluate(() => window.axe.run("#recipes"))).violations, []);
  assert.match(await saved(page, "#script"), /TICKERS = \[\s+"ALFA",\s+"BRK-B",\s+"0700",\s+"MAR1",\s+\]/);
});

browserTest(
  "a plain list of tickers and shares is the person's, until they say that it is a fund's",
  async ({ open }) => {
    const page = await open(LIGHT);
    await upload(page, "tests/inputs/clean/prices.csv");
    await page.setInputFiles("#files", textFile("list.csv", "Ticker,Shares\nALFA,10\nBRAV,20\nCHAR,5"));
    await listed(page);
    assert.match(await page.textContent("#banner-positions"), /taken as your positions/);
    await recomputed(page, () => page.getByText("It is a fund's holdings").click());
    assert.ok((await report(page)).findings.some(({ kind }) => kind === "fund_unused"));
    assert.equal(await page.inputValue("#holdings"), "");
  },
);
