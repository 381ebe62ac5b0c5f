// The main paths in Safari's engine, with the fingerprints of the command line and of earlier releases.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { Key } from "selenium-webdriver";
import { serve } from "../../scripts/lib/server.js";
import { CLEAN, LIGHT, browserTest, fixture, folder } from "./helpers.js";
import { openWebKit } from "./webkit.js";

const skip = !process.env.WEBKIT_DRIVER && process.platform !== "linux" && "WebKit's driver needs Linux";

/** The fingerprint that the command line finds for a link. It fails unless that is the link's own. */
const replayed = (link, files = []) =>
  JSON.parse(
    execFileSync(process.env.FEWFOLIO, ["replay", "--json", link, ...files], { maxBuffer: 2 ** 28, stdio: "pipe" }),
  ).fingerprint;

/** Presses a Copy button, and pastes into a box of the test's own. */
async function copied(page, button) {
  await page.click(button);
  await page.waitFor(button, /Copied/);
  await page.evaluate(() => document.body.prepend(Object.assign(document.createElement("textarea"), { id: "pasted" })));
  await page.click("#pasted");
  await page.driver.actions().keyDown(Key.CONTROL).sendKeys("v").keyUp(Key.CONTROL).perform();
  const box = await page.find("#pasted");
  const text = await page.driver.wait(() => box.getAttribute("value"), 30_000, "nothing was pasted");
  await page.evaluate((own) => own.remove(), box);
  return text;
}

async function waitForChart(page, id) {
  const hasInk = (canvas) =>
    new Set(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data).size > 50;
  await page.driver.wait(async () => page.evaluate(hasInk, await page.find(`#chart-${id}`)), 30_000, `${id} is blank`);
}

test("WebKit", { skip, timeout: 900_000 }, async (context) => {
  const site = await serve({ base: "/some/sub/path/" });
  context.after(site.close);
  const page = await openWebKit(context);
  const fingerprint = () => page.evaluate(() => window.fewfolio.report.fingerprint);
  const step = (name, body) =>
    context.test(name, async () => {
      await body();
      assert.deepEqual(await page.evaluate(() => window.faults), []);
    });

  await step("shows the first backtest, and copies its link", async () => {
    await page.goto(site.url, { warmsUp: true });
    await waitForChart(page, "overlay");
    assert.equal(replayed(await copied(page, "#copy-link")), await fingerprint());
  });

  await step("draws the lesson", async () => {
    await page.click("#tab-lesson");
    for (const [key, chart] of [
      ["why", "alike"],
      ["diversity", "similarity"],
      ["weights", "weights"],
    ]) {
      await page.click(`#step-${key}`);
      await waitForChart(page, chart);
    }
  });

  await step("reads an upload, and finds it again after a reload", async () => {
    for (const [uploads, files] of [
      [1, folder("workbook_xls")],
      [2, [CLEAN]],
    ]) {
      await page.goto(site.url + LIGHT);
      await page.find(".answer");
      await page.upload("#files", files);
      await page.waitFor(".answer", /SP500/);
      await page.waitFor("#sources", new RegExp(`This browser stores ${uploads} upload`));
      const [link, shown] = [await page.driver.getCurrentUrl(), await fingerprint()];
      assert.equal(replayed(link, files), shown);
      // Each visit stores the upload again, and is left meanwhile. That must not block the next.
      for (let visit = 0; visit < 3; visit += 1) {
        await page.goto(link);
        await waitForChart(page, "overlay");
        assert.equal(await fingerprint(), shown);
      }
    }
  });

  await step("copies an embed code, for which it must first wait", async () => {
    await page.click("#tab-lesson");
    const [, link] = /src="(.*?)"/.exec(await copied(page, "#copy-embed"));
    assert.equal(replayed(link.replaceAll("&amp;", "&")), await fingerprint());
  });

  await step("lists orders from a broker's file, and remembers the account", async () => {
    await page.upload("#files", ["tests/brokers/fidelity.csv"]);
    await page.waitFor("#orders[aria-busy=false]", /ALFA/);
    const list = await page.textOf("#orders");
    await page.goto(site.url);
    await page.waitFor("#orders[aria-busy=false]", /ALFA/);
    assert.equal(await page.textOf("#orders"), list);
  });

  await step("opens the links of earlier releases", async () => {
    for (const link of [fixture("v1", "simulated.link"), fixture("v2", "data-inside.link")]) {
      await page.goto(site.url + link);
      await page.waitFor("#banner-verdict", /The result matches/);
    }
  });
});

browserTest("an iPhone is offered a folder picker only if it has one", async ({ open }) => {
  const asIos = "CSS.supports = (property) => property === '-webkit-touch-callout';";
  for (const [script, buttons] of [
    [asIos, 1],
    [`${asIos} delete globalThis.Iterator;`, 0],
  ])
    assert.equal(await (await open(LIGHT, { script })).getByText("Folder…").count(), buttons);
});
