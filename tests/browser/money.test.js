// Dividends, currencies and the index fund on the page.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { CLEAN, LIGHT, browserTest, listed, recomputed, report, textFile, upload } from "./helpers.js";

const [, ...ROWS] = readFileSync(CLEAN, "utf8").trim().split(/\r?\n/);
const named = (header) => textFile("prices.csv", [header, ...ROWS].join("\n"));

browserTest("a headline that cannot compare like with like claims no lead, and offers the remedy", async ({ open }) => {
  const page = await open(LIGHT);
  await recomputed(page, () => page.selectOption("#example", "sp500"));
  const before = await page.textContent(".answer");
  assert.match(before, /means little, since .*survivors only.*dividends/);
  assert.doesNotMatch(before, /ahead/);
  await recomputed(page, () => page.click("#caveats button"));
  assert.ok((await report(page)).settings.index_yield > 0);
  assert.match(await page.textContent(".answer"), /means little, since the data seems to hold survivors only\.$/);
});

browserTest("a new study pays the dividends that its files tell, and stands beside the fund", async ({ open }) => {
  const page = await open(LIGHT);
  await upload(page, [
    textFile("prices.csv", readFileSync(CLEAN)),
    textFile("dividends.csv", "date,ticker,dividend\n2024-02-22,ALFA,0.5\n2024-02-23,BRAV,1.5"),
  ]);
  const { settings, methods } = await report(page);
  assert.deepEqual([settings.dividends, methods.at(-1).kind], ["paid", "index_fund"]);
  assert.ok(methods[0].dividends > 0);
  const section = await page.textContent("section:has(#against-fund)");
  for (const heading of ["Paid in", "Dividends", "Fees", "Balance"]) assert.ok(section.includes(heading), heading);
});

browserTest("an order list in pence says so, and one click counts it in pounds", async ({ open }) => {
  const page = await open(LIGHT);
  await upload(page, named("Date,^FTSE,ALFA.L,BRAV.L,CHAR.L,DELT.L,ECHO.L"));
  await page.click("#task-buy");
  await listed(page, "Prices are in pence");
  await recomputed(page, () => page.getByRole("button", { name: "Count in GBP" }).click());
  await listed(page, "Amount, GBP");
  assert.match(await page.textContent("#orders .trades"), /GBX/);
});
