// The controls, the address and the result always tell of one study, and typing is never overwritten.

import assert from "node:assert/strict";
import {
  CLEAN,
  LIGHT,
  MATCHES,
  SHORT,
  browserTest,
  downloaded,
  fileNames,
  fingerprint,
  holdBacktests,
  recomputed,
  report,
  setField,
  textFile,
  type,
  upload,
} from "./helpers.js";

async function own(open) {
  const page = await open(LIGHT);
  await upload(page, CLEAN);
  await page.evaluate(() => document.querySelectorAll("aside details").forEach((fold) => (fold.open = true)));
  return page;
}

browserTest("after Back, a box that still has the focus shows the result's value", async ({ open }) => {
  const page = await own(open);
  for (const [box, typed, before] of [
    ["#set-fee_per_trade", "50", "5"],
    ["#max-holdings", "4", "2"],
  ]) {
    await page.fill(box, typed);
    await recomputed(page, () => page.press(box, "Enter"));
    await recomputed(page, () => page.goBack());
    assert.equal(await page.inputValue(box), before);
  }
});

browserTest("what is being typed outlasts a result that arrives meanwhile", async ({ open }) => {
  const page = await open();
  await page.click("#tab-research");
  const letThrough = await holdBacktests(page);
  await page.fill("#period-start", "2005");
  await page.keyboard.press("Tab");
  await page.keyboard.type("2006-12");
  await recomputed(page, letThrough);
  await page.keyboard.type("-31");
  assert.equal(await page.inputValue("#period-end"), "2006-12-31");
  await recomputed(page, () => page.keyboard.press("Enter"));
  const { start, end } = (await report(page)).settings;
  assert.deepEqual([start, end], ["2005", "2006-12-31"]);
});

browserTest("Cancel returns the controls to the result's settings", async ({ open }) => {
  const page = await own(open);
  await holdBacktests(page);
  await page.selectOption("#set-rebalance", "weekly");
  assert.ok(await page.isDisabled("#copy-link"));
  await page.click("#cancel");
  await page.locator("#banner-problem").getByLabel("Dismiss").click();
  assert.equal(await page.inputValue("#set-rebalance"), "monthly");
  assert.ok(await page.isEnabled("#copy-link"));
});

browserTest("after Back and Cancel, the address is that of the study on display", async ({ open }) => {
  const page = await own(open);
  await setField(page, "#set-fee_per_trade", "50");
  const address = page.url();
  await holdBacktests(page);
  await page.goBack();
  await page.click("#cancel");
  await page.waitForURL(address);
  assert.equal(await page.inputValue("#set-fee_per_trade"), "50");
});

browserTest("a study file that was cancelled still gives its verdict when run again", async ({ open }) => {
  const author = await own(open);
  await author.click("#tab-share");
  const study = textFile("study.fewfolio", await downloaded(author, () => author.click("#save-study")));
  const page = await open(SHORT);
  const letThrough = await holdBacktests(page);
  await page.setInputFiles("#files", study);
  await page.waitForSelector("#task:has-text('Backtesting')");
  await page.click("#cancel");
  assert.deepEqual([await fileNames(page), await page.inputValue("#example")], [[], "quick"]);
  await letThrough();
  await page.getByText("Run again").click();
  await page.waitForSelector(MATCHES);
});

browserTest("a link's study is checked even if a setting was touched while it waited", async ({ open }) => {
  const author = await own(open);
  const page = await open(author.url(), { ready: "#claims" });
  await type(page, "#set-fee_per_trade", "9");
  await upload(page, CLEAN);
  await page.waitForSelector(MATCHES);
  assert.equal(await fingerprint(page), await fingerprint(author));
  await recomputed(page, () => page.getByText("Apply my changes").click());
  assert.equal((await report(page)).settings.fee_per_trade, 9);
});

browserTest("an embed's way out keeps the sliders where they were moved", async ({ open }) => {
  const address = (await open(SHORT)).url().replace("&study=", "&view=lesson&step=weights&embed=1&study=");
  const embed = await open(address, { ready: "#k" });
  await embed.locator("#k").press("End");
  await embed.locator("#lambda2").press("Home");
  const whole = await open(await embed.getByText("Open in Fewfolio").getAttribute("href"), { ready: "#k" });
  assert.deepEqual(await whole.locator("output[for=k], output[for=lambda2]").allTextContents(), ["12", "0"]);
});
