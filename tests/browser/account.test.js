// The monthly visit: positions, orders, and what the browser remembers.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import {
  CLEAN,
  LIGHT,
  SHORT,
  browserTest,
  downloaded,
  fileNames,
  listed,
  pricesTo,
  recomputed,
  report,
  setField,
  textFile,
  type,
  upload,
} from "./helpers.js";

const SECTORS = textFile("sectors.csv", "ticker,sector\nALFA,Tech\nBRAV,Power\nCHAR,Tech\nDELT,Food\nECHO,Food");
const BROKER = textFile("Portfolio_Positions.csv", readFileSync("tests/brokers/fidelity.csv"));

const record = (page) => page.evaluate(() => JSON.parse(Object.values(localStorage)[0] ?? "null"));

/** Each holding's shares before and after. */
async function holdings(page) {
  const rows = await page.locator("#all-holdings tbody tr").all();
  const cells = await Promise.all(rows.map((row) => row.locator("th, td").allTextContents()));
  const column = (k) => Object.fromEntries(cells.filter((row) => row[k] !== "0").map((row) => [row[0], row[k]]));
  return { before: column(1), after: column(2) };
}

browserTest("two monthly visits, with a reload between them", async ({ open, site }) => {
  const page = await open(LIGHT);
  await upload(page, [pricesTo(32), SECTORS, BROKER]);
  await setField(page, "#set-fee_per_trade", "2");
  await type(page, "#cash", "3000");
  await page.waitForFunction(() => Object.values(localStorage)[0]?.includes('"cash":"3000"'));
  await listed(page, "at the prices of 2024-02-14");
  assert.match(
    await page.innerText("#orders .answer"),
    /^Make \d trades? for \d+ in fees; the expected tracking error/,
  );
  assert.match(
    await page.innerText("#orders"),
    /last prices are from 2024-02-14.*VOO.*Sector\s+Before\s+After\s+Index/s,
  );
  const first = await holdings(page);
  assert.deepEqual(first.before, { ALFA: "20", BRAV: "7", ECHO: "3" });
  await page.click("#made-orders");
  await listed(page, "Nothing is worth trading");

  await page.goto("about:blank");
  await page.goto(site.url);
  await listed(page, "Nothing is worth trading");
  await page.reload();
  await listed(page, "Nothing is worth trading");
  await upload(page, pricesTo(99));
  await listed(page, "at the prices of 2024-02-29");
  assert.equal((await report(page)).settings.fee_per_trade, 2);
  assert.deepEqual((await holdings(page)).before, first.after);
  assert.match(await page.innerText("#old-positions"), /2024-02-14/);

  await page.setInputFiles("#files", textFile("now.csv", "Symbol,Quantity\nALFA,300\nCash,10"));
  await listed(page, "Sell");
  assert.equal(await page.locator("#old-positions").count(), 0);
  assert.match(await page.innerText("#orders .trades tbody tr"), /^ALFA\s+Sell/);

  await page.click("#forget-account");
  await page.waitForSelector("#holdings:visible");
  assert.equal(await record(page), null);
});

browserTest("positions never enter a link or a study file", async ({ open }) => {
  const page = await open(LIGHT);
  await upload(page, [pricesTo(99), BROKER]);
  await listed(page, "VOO");
  await type(page, "#cash", "4321.5");
  await page.click("#tab-share");
  const file = await downloaded(page, () => page.click("#save-study"));
  const inFile = String(gunzipSync(file.subarray(file.indexOf(Buffer.from([0x1f, 0x8b])))));
  const inLink = String(gunzipSync(Buffer.from(page.url().split(/[&=]/).at(-1), "base64url")));
  assert.ok(inFile.includes("4700.00") && inLink.includes("prices.csv"));
  for (const text of [inFile, inLink]) assert.doesNotMatch(text, /VOO|Portfolio_Positions|4321\.5|512\.4/);
});

browserTest("after an error the last list is out of date, and cannot be downloaded", async ({ open }) => {
  const page = await open(LIGHT);
  await upload(page, CLEAN);
  await page.click("#tab-buy");
  await type(page, "#holdings", "ALFA 200");
  await listed(page, "Sell");
  await type(page, "#holdings", "ALFA 200\nBRAV -7");
  assert.match(await page.innerText("#view [role=alert]"), /row 2.*short/);
  assert.match(await page.innerText("#orders .answer"), /^Out of date/);
  assert.ok((await page.isDisabled("#download-orders")) && (await page.isDisabled("#made-orders")));
  assert.equal((await record(page)).typed, "ALFA 200");

  await type(page, "#holdings", "ALFA 200\nBRAV 7");
  await listed(page, "Sell");
  assert.match(String(await downloaded(page, () => page.click("#download-orders"))), /^BRAV,/m);
});

browserTest("an account of format 1 opens, and its cash is not invested twice", async ({ open, site }) => {
  const page = await open(LIGHT);
  const stored = readFileSync("tests/fixtures/account-v1.json", "utf8");
  await page.evaluate((stored) => localStorage.setItem("fewfolio-account:/some/sub/path/", stored), stored);
  await page.goto("about:blank");
  await page.goto(site.url);
  await page.waitForSelector('#banner-request:has-text("Drop in fresh ones")');

  await upload(page, pricesTo(32));
  await page.click("#tab-buy");
  await listed(page, "VOO");
  const { settings } = await report(page);
  assert.deepEqual([settings.fee_per_trade, settings.methods[0].max_holdings], [2, 4]);
  assert.deepEqual((await holdings(page)).before, { ALFA: "20", BRAV: "7", ECHO: "3" });
  assert.equal(await page.inputValue("#cash"), "500");
  await upload(page, pricesTo(99));
  await listed(page, "2024-02-29");
  assert.equal(await page.inputValue("#cash"), "");
});

browserTest("deposits chart the balance against the same deposits in the index", async ({ open }) => {
  const page = await open(SHORT);
  assert.equal(await page.locator("#chart-balance").count(), 0);
  await setField(page, "#set-deposit", "20000");
  await recomputed(page, () => page.selectOption("#set-compact-trading", "buy_only"));
  const figure = page.locator("figure:has(#chart-balance)");
  await figure.getByText("Table").click();
  const last = (await figure.locator("tbody tr").last().locator("td").allTextContents()).map((cell) =>
    Number(cell.replaceAll(",", "")),
  );
  const { index, dates, methods } = await report(page);
  const later = methods[0].rebalances.slice(1).map(({ trade_date }) => index[dates.indexOf(trade_date)]);
  const inIndex = later.reduce((sum, level) => sum + (20000 * index.at(-1)) / level, index.at(-1));
  const expected = [methods.at(-1).balance.at(-1), inIndex, index[0] + 20000 * later.length];
  for (const [k, found] of last.slice(-3).entries()) assert.ok(Math.abs(found / expected[k] - 1) < 1e-5, `${last}`);
});

browserTest("the account is saved to a file, and an older file replaces it only if asked", async ({ open }) => {
  const script = () => (navigator.storage.persist = async () => (window.askedToPersist = true));
  const page = await open(LIGHT, { script });
  await upload(page, [pricesTo(99), BROKER]);
  await setField(page, "#set-fee_per_trade", "2");
  await listed(page, "VOO");
  assert.ok(await page.evaluate(() => window.askedToPersist));
  assert.match(await page.innerText("#view"), /Safari erases it after seven days/);
  const saved = textFile("account.json", await downloaded(page, () => page.click("#save-account")));
  const { before } = await holdings(page);

  const erased = await open(LIGHT);
  await upload(erased, [saved, pricesTo(99)]);
  await listed(erased, "VOO");
  assert.deepEqual([(await holdings(erased)).before, (await report(erased)).settings.fee_per_trade], [before, 2]);
  assert.deepEqual(await fileNames(erased), ["prices.csv"]);

  await page.setInputFiles("#files", textFile("now.csv", "Symbol,Quantity\nALFA,300"));
  await page.waitForSelector(".chosen:has-text('now.csv')");
  await page.setInputFiles("#files", saved);
  assert.match(await page.innerText("#banner-account"), /may be older/);
  await listed(page);
  assert.deepEqual((await holdings(page)).before, { ALFA: "300" });
  await recomputed(page, () => page.getByText("Use the file's account").click());
  await listed(page, "VOO");
  assert.deepEqual((await holdings(page)).before, before);
});

browserTest(
  "a saved account of format 1 opens with its cash set aside, and a damaged one is refused",
  async ({ open }) => {
    const [page, text] = [await open(LIGHT), readFileSync("tests/fixtures/account-file-v1.json", "utf8")];
    await page.setInputFiles("#files", textFile("cut.json", text.slice(0, 200)));
    assert.match(await page.innerText("[role=alert]"), /cut\.json: this saved account is damaged/);
    await upload(page, [textFile("account.json", text), pricesTo(32)]);
    await listed(page, "VOO");
    assert.deepEqual((await holdings(page)).before, { ALFA: "20", BRAV: "7", ECHO: "3" });
    assert.match(await page.innerText("#cash-aside"), /new cash of 500/);
  },
);

browserTest("the manifest names an app that starts at this copy's own path", async ({ open, site }) => {
  const page = await open(LIGHT);
  const { url, data, errors } = await (await page.context().newCDPSession(page)).send("Page.getAppManifest");
  assert.deepEqual([errors, new URL(JSON.parse(data).start_url, url).href], [[], site.url]);
});

browserTest("a broker that gives only ISINs is matched by hand, once", async ({ open }) => {
  const positions = (alfa) =>
    textFile(
      "Portfolio.csv",
      `Product,ISIN,Quantity,Value\n<b>Alfa</b>,US0000000011,${alfa},813\nBravo,US0000000029,7,792\nTotal,,,1605`,
    );
  const page = await open(LIGHT);
  await upload(page, [pricesTo(99), positions(20)]);
  await page.waitForSelector("#view .banner.error:has-text('match those holdings')");
  assert.match(await page.innerText("#read-summary"), /Left alone: 1,605.00 on 2 lines.*against the file's 1,605.00/);

  await page.click("#read-lines-title");
  await type(page, "#match-left-alone-0", "alfa");
  await listed(page, "of the account is left alone");
  await type(page, "#match-left-alone-0", "NOPE");
  await listed(page, "NOPE");
  await type(page, "#match-left-alone-0", "BRAV");
  await page.waitForSelector("#read:not(.stale) #match-stocks-1");
  assert.deepEqual((await holdings(page)).before, { ALFA: "20", BRAV: "7" });

  await page.reload();
  await listed(page);
  await page.setInputFiles("#holdings-file", positions(25));
  await page.waitForSelector("#read:not(.stale) [aria-label=Stocks]:has-text('25')", { state: "attached" });
  assert.deepEqual((await holdings(page)).before, { ALFA: "25", BRAV: "7" });

  await page.click("#read-lines-title");
  await page.locator("#read").getByText("Undo").first().click();
  await listed(page, "US0000000011");
  assert.deepEqual((await record(page)).matches, [["US0000000029", "BRAV"]]);
});
