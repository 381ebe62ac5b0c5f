// The short form of tests/store/model.test.js, on the real page: seeded random use of two tabs, with no waiting.

import assert from "node:assert/strict";
import { dice } from "../dice.js";
import {
  LIGHT,
  browserTest,
  listed,
  pricesTo,
  savedOrders,
  secondTab,
  setField,
  textFile,
  type,
  upload,
} from "./helpers.js";

const STEPS = 40;
const clickIfThere = (page, selector) =>
  page.evaluate((selector) => document.querySelector(selector)?.click(), selector);

/** What is on display at one instant. */
function glance() {
  const value = (id) => document.getElementById(id).value;
  const canPress = (id) => document.getElementById(id)?.disabled === false;
  const { settings, dates } = window.fewfolio.report;
  return {
    isOffered: canPress("copy-link"),
    isMarked: !document.getElementById("busy").hidden || Boolean(document.getElementById("stale")),
    listDate: canPress("download-orders") && document.querySelector("#orders time").textContent,
    controls: [value("set-fee_per_trade"), value("max-holdings")].map(Number),
    result: [settings.fee_per_trade, settings.methods.find(({ kind }) => kind === "compact").max_holdings],
    date: dates.at(-1),
  };
}

/** Follows the list, after checking that it starts from what the broker holds. */
async function trade(page, broker, random) {
  await page.bringToFront();
  await page.click("#tab-buy");
  await page.waitForSelector("#stale, #download-orders:enabled");
  await clickIfThere(page, "#stale button");
  await page.fill("#cash", "2000");
  await listed(page);
  const { Cash, ...lines } = await savedOrders(page);
  const held = Object.entries(lines).map(([name, line]) => [name, line.held_after - line.shares]);
  assert.deepEqual(Object.fromEntries(held.filter(([, shares]) => shares)), broker.shares);
  const spent = Object.values(lines).reduce((sum, line) => sum + line.amount + line.fee, 0);
  assert.ok(Math.abs(Cash.worth_after + spent - broker.cash - 2000) < 0.05, "cash is counted once");

  const after = Object.entries(lines)
    .map(([name, line]) => [name, line.held_after])
    .filter(([, shares]) => shares);
  Object.assign(broker, { shares: Object.fromEntries(after), cash: Cash.worth_after });
  if (random.below(2) && (await page.isVisible("#made-orders"))) await page.click("#made-orders");
  else
    await page.setInputFiles(
      "#files",
      textFile("export.csv", ["Symbol,Quantity", ...after, ["Cash", broker.cash]].join("\n")),
    );
  await page.waitForFunction(() => document.getElementById("cash").value === "");
}

const MOVES = [
  (page, _, random) => type(page, "#set-fee_per_trade", random.pick(["1", "2", "-1"])),
  (page, _, random) => type(page, "#max-holdings", random.pick(["2", "3"])),
  (page, _, random) => page.setInputFiles("#files", pricesTo(random.pick([32, 37, 99]))),
  (page) => clickIfThere(page, "#cancel"),
  async (page, _, random) => {
    // Back leaves one change of the fee, and so never the person's own data.
    await setField(page, "#set-fee_per_trade", String(3 + random.below(1000) / 100));
    await page.goBack();
  },
  async (page, _, random) => {
    await type(page, "#set-fee_per_trade", String(20 + random.below(1000) / 100));
    await clickIfThere(page, "#undo");
  },
  (page, _, random) => page.click(`#tab-${random.pick(["results", "buy", "portfolio", "share"])}`),
  async (page) => {
    await page.reload();
    await page.waitForFunction(() => window.fewfolio?.report);
  },
  trade,
];

for (const seed of [1, 2]) {
  browserTest(
    `random use of two tabs offers nothing stale, and keeps the account whole: seed ${seed}`,
    async ({ open }) => {
      const [page, random] = [await open(LIGHT), dice(seed)];
      const broker = { shares: { ALFA: 20, VOO: 4 }, cash: 50 };
      await upload(page, [pricesTo(32), textFile("export.csv", "Symbol,Quantity\nALFA,20\nVOO,4\nCash,50")]);
      await listed(page);
      const tabs = [page, await secondTab(page)];
      for (let step = 0; step < STEPS; step += 1) {
        const tab = random.pick(tabs);
        await random.pick(MOVES)(tab, broker, random);
        const { isOffered, isMarked, listDate, controls, result, date } = await tab.evaluate(glance);
        if (isOffered) assert.deepEqual(controls, result, `step ${step}`);
        else assert.ok(isMarked && !listDate, `step ${step}`);
        if (listDate) assert.equal(listDate, date, `step ${step}`);
      }
      for (const tab of tabs) await trade(tab, broker, random);
    },
  );
}
