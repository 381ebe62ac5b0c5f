// Each figure on the page is what its label says.

import assert from "node:assert/strict";
import {
  CLEAN,
  LIGHT,
  SHORT,
  browserTest,
  downloaded,
  listed,
  report,
  savedOrders,
  setField,
  type,
  upload,
} from "./helpers.js";

const number = (text) => Number(text.replace(/[,%]/g, ""));
const rowsOf = (page, table) =>
  page.$$eval(`${table} tbody tr`, (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

browserTest("the portfolio is what whole shares really hold, and not the targets", async ({ open }) => {
  const page = await open(LIGHT);
  await upload(page, CLEAN);
  await setField(page, "#set-capital", "3000");
  assert.ok(await page.isChecked("#set-whole_shares"));
  await page.click("#tab-portfolio");
  await page.selectOption("#method", { label: "Ridge" });
  await page.waitForSelector('#portfolio[style*="ridge"][aria-busy=false]');
  const { weights, shares, cash, fees, trade_date } = (await report(page)).methods[1].rebalances.at(-1);
  assert.ok(weights.CHAR > 0.05 && !shares.CHAR);
  const shown = await rowsOf(page, ".stocks");
  assert.deepEqual(shown.map(([name]) => name).sort(), Object.keys(shares));
  const { dates, methods } = await report(page);
  const inCash = cash / (methods[1].balance[dates.indexOf(trade_date)] - fees);
  assert.ok(Math.abs(shown.reduce((sum, row) => sum + number(row[1]), 100 * inCash) - 100) < 0.03);
});

browserTest("with deposits, the table gives what was paid in and the balance", async ({ open }) => {
  const page = await open(SHORT);
  await setField(page, "#set-deposit", "20000");
  assert.deepEqual((await page.locator(".comparison thead th").allTextContents()).slice(-2), ["Paid in", "Balance"]);
  const [{ rebalances, balance }] = (await report(page)).methods;
  const [first] = await rowsOf(page, ".comparison");
  assert.deepEqual(first.slice(-2).map(number), [1e6 + 20_000 * (rebalances.length - 1), Math.round(balance.at(-1))]);
});

browserTest("the orders' CSV gives the shares and the amount of each order on display", async ({ open }) => {
  const page = await open(LIGHT);
  await upload(page, CLEAN);
  await page.click("#tab-buy");
  await type(page, "#holdings", "ALFA 200\nCHAR 1");
  await listed(page, "Sell");
  const saved = await savedOrders(page);
  for (const [name, order, , amount] of await rowsOf(page, ".trades")) {
    const sign = order.startsWith("Sell") ? -1 : 1;
    assert.deepEqual(
      [saved[name].shares, saved[name].amount],
      [sign * number(order.split(" ")[1]), sign * number(amount)],
    );
  }
  assert.equal(saved.ALFA.held_after, 200 + saved.ALFA.shares);
});

browserTest("a mean of exactly a half is rounded alike on screen, in Markdown and in LaTeX", async ({ open }) => {
  const page = await open(LIGHT);
  // Two rebalances hold an odd number of stocks between them.
  let holdings = 0;
  for (let window = 200; holdings % 2 !== 0.5; window += 25) {
    assert.ok(window < 750, "no mean ends in a half after an even number");
    const settings = { window, start: "2007-10", methods: [{ kind: "baseline" }] };
    await page.evaluate(async (settings) => {
      const { act, getState } = await import("./www/app.js");
      await act.runForScript(getState().draft.source, settings);
    }, settings);
    holdings = (await report(page)).methods[0].metrics.holdings;
  }
  await page.click("#tab-research");
  const rounded = String(holdings + 0.5);
  assert.equal((await rowsOf(page, ".comparison"))[0][1], rounded);
  assert.ok(String(await downloaded(page, () => page.click("#export-markdown"))).includes(`| Baseline | ${rounded} |`));
  assert.ok(String(await downloaded(page, () => page.click("#export-latex"))).includes(`Baseline & ${rounded} &`));
});

browserTest("the paper's panels share one scale", async ({ open }) => {
  const page = await open();
  await page.click("#tab-research");
  const scales = new Set();
  for (const save of await page.locator("figure").getByText("SVG").all()) {
    const svg = String(await downloaded(page, () => save.click()));
    const ticks = [...svg.matchAll(/<text x="\d+" y="(\d+)"[^>]*>\s*(−?[\d.]+[%kM])\s*</g)];
    assert.ok(ticks.length > 5);
    scales.add(ticks.map(([, height, label]) => `${label} at ${height}`).join());
  }
  assert.equal(scales.size, 1);
});

browserTest("the LaTeX table has two narrow parts, and notes in plain words", async ({ open }) => {
  const page = await open(LIGHT);
  await upload(page, "tests/faults/bad_print_100x/prices.csv");
  await page.click("#tab-research");
  const latex = String(await downloaded(page, () => page.click("#export-latex")));
  assert.deepEqual(
    [...latex.matchAll(/tabular\*\}\{\\linewidth\}.*em\}(r+)/g)].map((found) => found[1].length),
    [5, 6],
  );
  assert.match(latex, /Warning: SAA rises/);
  assert.doesNotMatch(latex, /\\\{|"input"/);
});
