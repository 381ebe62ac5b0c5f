// The lesson: its sliders, the projector, the handout and embeds.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serve } from "../../scripts/lib/server.js";
import { CLEAN, LIGHT, SHORT, browserTest, copiedLink, fingerprint, recomputed, report, upload } from "./helpers.js";

const STEPS = [
  "why",
  "returns",
  "correlations",
  "diversity",
  "eigenvalues",
  "embedding",
  "weights",
  "backtest",
  "findings",
];

async function lesson(open, profile) {
  const page = await open(SHORT, profile);
  await page.click("#task-lesson");
  await page.waitForSelector("#chart-alike");
  return page;
}

browserTest("the lesson's values reach its backtest, and one button gives them to the study", async ({ open }) => {
  const page = await lesson(open);
  const before = await report(page);
  await page.click("#step-weights");
  await page.locator("#k").press("Home");
  await page.locator("#lambda2").press("Home");
  await page.click("#step-backtest");
  const baseline = Math.round(before.methods[0].metrics.holdings);
  await page.waitForSelector(`#finding:has-text("Cluster holds ${baseline} stocks")`);
  assert.equal(await fingerprint(page), before.fingerprint);

  await recomputed(page, () => page.click("#apply-lesson"));
  const { settings, methods } = await report(page);
  assert.deepEqual([settings.methods[3].clusters, settings.methods[3].lambda2], [1, 0]);
  assert.equal(Math.round(methods[3].metrics.holdings), baseline);
});

browserTest("presenting fits each step to 1280 × 720, and the arrow keys turn the pages", async ({ open }) => {
  const page = await lesson(open, { viewport: { width: 1280, height: 720 } });
  await page.click("#present");
  for (const step of STEPS) {
    await page.waitForSelector(`#step-${step}[aria-current=step]`);
    await page.waitForSelector(".board .stage[aria-busy=false] :is(canvas, table)");
    const overflows = (part) => part.scrollHeight > part.clientHeight + 1 || part.getBoundingClientRect().bottom > 720;
    for (const part of ["main", ".words", ".board", "#view footer"])
      assert.ok(!(await page.$eval(part, overflows)), `${step}: ${part}`);
    assert.ok(await page.$eval(".lead", (text) => parseFloat(getComputedStyle(text).fontSize) >= 20));
    await page.keyboard.press("ArrowRight");
  }
  await page.keyboard.press("ArrowLeft");
  await page.waitForSelector("#chart-fees");
  await page.keyboard.press("Escape");
  assert.ok(await page.isVisible("aside"));
});

browserTest("the handout prints once every step has its charts", async ({ open }) => {
  const script = () => (window.print = () => (window.printed = document.querySelectorAll(".handout canvas").length));
  const page = await lesson(open, { script });
  await page.click("#print-handout");
  assert.equal(await (await page.waitForFunction(() => window.printed)).jsonValue(), 10);
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator(".handout:visible").count(), STEPS.length);
  assert.ok(await page.isHidden("aside"));
  const margin = { top: "1cm", bottom: "1cm", left: "1cm", right: "1cm" };
  const pages = String(await page.pdf({ format: "A4", margin })).match(/\/Type \/Page\b/g);
  assert.ok(pages.length >= 4, "the last step has a page");
});

browserTest("an embed of own data runs in another page, 380 px wide", async ({ open, allowed }) => {
  const root = mkdtempSync(join(tmpdir(), "fewfolio-"));
  writeFileSync(join(root, "prices.csv"), readFileSync(CLEAN));
  const school = await serve({ root, headers: { "Access-Control-Allow-Origin": "*" } });
  allowed.push(school.url);
  try {
    const teacher = await open(LIGHT);
    await upload(teacher, CLEAN);
    for (const isAtUrl of [false, true]) {
      if (isAtUrl) {
        await teacher.click("#tab-share");
        await teacher.fill("#urls", `${school.url}prices.csv`);
        await teacher.click("#use-url");
        await teacher.waitForSelector("#use-hash");
      }
      await teacher.click("#tab-lesson");
      await teacher.click("#step-weights");
      const code = await copiedLink(teacher, "#copy-embed");
      if (!isAtUrl) assert.match(await teacher.textContent("#banner-link"), /holds the data/);
      writeFileSync(
        join(root, "index.html"),
        `<!doctype html><link rel="icon" href="prices.csv"><div style="width: 380px">${code}</div>`,
      );

      const student = await open(school.url, { ready: "iframe" });
      const frame = await (await student.$("iframe")).contentFrame();
      if (isAtUrl) await frame.getByText("Fetch the data").click();
      await frame.waitForSelector("#chart-weights");
      assert.equal(await fingerprint(frame), await fingerprint(teacher));
      assert.equal(await frame.evaluate(() => document.documentElement.scrollWidth <= innerWidth && innerWidth), 380);
    }
  } finally {
    school.close();
    rmSync(root, { recursive: true });
  }
});
