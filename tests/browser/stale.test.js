// Nobody can act on what is no longer true: old cash, an old list, an old account or an old correction.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  LIGHT,
  browserTest,
  listed,
  pricesTo,
  recomputed,
  report,
  savedOrders,
  secondTab,
  setField,
  textFile,
  type,
  upload,
  worthOf,
} from "./helpers.js";

const stored = (page) => page.evaluate(() => Object.values(localStorage)[0]);
const holdingsIn = (orders) =>
  Object.entries(orders)
    .filter(([, line]) => line.held_after)
    .map(([name, line]) => [name, line.held_after]);

/** A first list, for 10,000 of new cash. */
async function invested(open) {
  const page = await open(LIGHT);
  await upload(page, pricesTo(32));
  await page.click("#tab-buy");
  await type(page, "#cash", "10000");
  await listed(page, "Buy");
  return page;
}

async function assertCashIsSetAside(page) {
  await listed(page);
  assert.equal(await page.inputValue("#cash"), "");
  assert.match(await page.innerText("#cash-aside"), /new cash of 10,000 .* not counted twice/);
  const worth = worthOf(await savedOrders(page));
  assert.ok(worth > 8000 && worth < 11_000, `${worth}`);
  await page.click("#keep-cash");
  assert.equal(worthOf(await savedOrders(page)), worth + 10_000);
}

browserTest("cash is not invested again when newer prices and an export arrive", async ({ open }) => {
  const page = await invested(open);
  const bought = holdingsIn(await savedOrders(page));
  await upload(page, [pricesTo(99), textFile("export.csv", ["Symbol,Quantity", ...bought].join("\n"))]);
  await assertCashIsSetAside(page);
});

browserTest("cash is not invested again when the positions are typed on the next visit", async ({ open, site }) => {
  const page = await invested(open);
  const bought = holdingsIn(await savedOrders(page));
  await page.goto("about:blank");
  await page.goto(site.url);
  await listed(page, "Buy");
  assert.equal(await page.inputValue("#cash"), "10000");
  await type(page, "#holdings", bought.map((pair) => pair.join(" ")).join("\n"));
  await assertCashIsSetAside(page);
});

browserTest("a click straight after a change of cash gets the new list, or nothing", async ({ open }) => {
  const page = await invested(open);
  const typeAndClick = async () => {
    const cash = document.querySelector("#cash");
    cash.value = "20000";
    cash.dispatchEvent(new Event("input"));
    await null;
    const isDisabled = document.querySelector("#download-orders").disabled;
    document.querySelector("#made-orders").click();
    return isDisabled;
  };
  assert.ok(await page.evaluate(typeAndClick));
  assert.equal(JSON.parse(await stored(page)).file, null);
  await page.fill("#cash", "30000");
  assert.equal(worthOf(await savedOrders(page)), 30_000);

  await page.fill("#cash", "40000");
  await page.click("#made-orders");
  const recorded = worthOf(await savedOrders(page));
  assert.ok(recorded > 39_950 && recorded <= 40_000, `${recorded}`);
  await page.click("#undo-account");
  assert.equal(await page.inputValue("#cash"), "40000");
});

browserTest("after a misspelt setting, nothing can be saved or copied in any view", async ({ open }) => {
  const page = await invested(open);
  await type(page, "#set-compact-exclude", "ALFAA");
  await page.getByRole("alert").getByLabel("Dismiss").click();
  assert.match(await page.innerText("#orders .answer"), /^Out of date/);
  for (const view of ["buy", "results", "portfolio", "lesson", "research", "share"]) {
    await page.click(`#tab-${view}`);
    await page.waitForSelector("#view button:disabled");
    assert.ok(await page.isVisible("#stale"), view);
    const enabled = await page.locator("header button:enabled, #view button:enabled").allTextContents();
    assert.deepEqual(
      enabled.filter((label) => /CSV|JSON|PNG|SVG|Copy|Download|Save as|Print|I made/.test(label)),
      [],
      view,
    );
  }
  assert.equal(await page.inputValue("#link"), "");
  await recomputed(page, () => page.click("#stale button"));
  assert.ok(await page.isEnabled("#save-study"));
});

browserTest("a second tab takes up recorded trades, and does not bring a forgotten account back", async ({ open }) => {
  const page = await invested(open);
  const other = await secondTab(page);
  await other.click("#tab-results");
  await page.click("#made-orders");
  await listed(page, "Nothing is worth trading");
  const { file } = JSON.parse(await stored(page));
  await other.click("#tab-buy");
  await listed(other, "Nothing is worth trading");
  assert.deepEqual([JSON.parse(await stored(page)).file, await other.inputValue("#cash")], [file, ""]);

  await page.click("#forget-account");
  await other.waitForSelector("#holdings:visible");
  await setField(other, "#set-fee_per_trade", "1");
  await listed(other, "Buy");
  assert.equal(await stored(other), undefined);
});

browserTest("a holding with no prices outlasts the recording of trades", async ({ open }) => {
  const page = await open(LIGHT);
  await upload(page, [pricesTo(99), textFile("mine.csv", "Symbol,Quantity\nALFA,300\nVOO,4.5")]);
  await page.click("#made-orders");
  await page.waitForSelector(".chosen:has-text('After the trades')");
  await listed(page, "VOO");
  assert.equal((await savedOrders(page)).VOO.held_after, 4.5);
});

browserTest("the chosen method stays chosen when another is removed", async ({ open }) => {
  const page = await invested(open);
  await page.selectOption("#method", { label: "Compact" });
  await recomputed(page, () => page.uncheck("#method-ridge"));
  await listed(page, "Compact, at the prices");
  await page.reload();
  await listed(page, "Compact, at the prices");
});

browserTest("a confirmed split is not applied to other prices, unless asked", async ({ open }) => {
  const page = await open(LIGHT);
  const sectors = textFile("sectors.csv", "ticker,sector\nSAA,Tech\nSAB,Food");
  await upload(page, [textFile("prices.csv", readFileSync("tests/faults/split_3_for_2/prices.csv")), sectors]);
  await recomputed(page, () => page.getByText("Confirm the split").click());
  await upload(page, textFile("prices.csv", readFileSync("tests/faults/clean.csv")));
  assert.equal((await report(page)).settings.input, undefined);
  assert.equal(await page.locator("#warnings .alert").count(), 0);
  await recomputed(page, () => page.getByText("Apply them to these prices").click());
  assert.equal((await report(page)).settings.input.splits.length, 1);
});
