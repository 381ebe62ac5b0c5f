// The address bar, the Share view and exports.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import puppeteer from "puppeteer-core";
import { serve } from "../../scripts/lib/server.js";
import {
  CLEAN,
  LIGHT,
  MATCHES,
  SHORT,
  browserTest,
  callApi,
  downloaded,
  fingerprint,
  fixture,
  recomputed,
  report,
  setField,
  textFile,
  upload,
} from "./helpers.js";

browserTest("a copied link gives the same fingerprint in a fresh profile", async ({ open }) => {
  const page = await open(SHORT, { permissions: ["clipboard-read", "clipboard-write"] });
  await setField(page, "#set-fee_bps", "7");
  await page.click("#copy-link");
  await page.waitForSelector('#copy-link:has-text("Copied")');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.ok(link.length < 1000);
  assert.equal(await fingerprint(await open(link, { ready: MATCHES })), await fingerprint(page));
  for (const [broken, message] of [
    [link.slice(0, -9), /cut short/],
    [link.replace("v=3", "v=4"), /newer Fewfolio/],
  ]) {
    const reader = await open(broken, { ready: "[role=alert]" });
    assert.match(await reader.textContent("[role=alert]"), message);
    assert.equal(await report(reader), null);
  }
});

browserTest("Reload, Back and Forward keep the study and the view", async ({ open }) => {
  const page = await open(SHORT);
  const prints = [await fingerprint(page)];
  await upload(page, CLEAN);
  prints.push(await fingerprint(page));
  await setField(page, "#max-holdings", "3");
  prints.push(await fingerprint(page));
  await page.click("#tab-data");
  await page.waitForSelector("#forget");
  await page.reload();
  await page.waitForSelector("#chart-coverage");
  await page.goBack();
  await page.waitForSelector(".answer");
  assert.equal(await fingerprint(page), prints[2]);
  for (const [move, k] of [
    ["goBack", 1],
    ["goBack", 0],
    ["goForward", 1],
  ]) {
    await recomputed(page, () => page[move]());
    assert.equal(await fingerprint(page), prints[k]);
  }
  await page.click("#forget");
  await page.waitForSelector("#forget", { state: "detached" });
  await page.reload();
  assert.match(await page.textContent("#banner-request"), /Add prices\.csv/);
});

browserTest("each way of sharing an upload reproduces it, and changed data is detected", async ({ open, allowed }) => {
  const host = await serve({ root: "tests/inputs/clean", headers: { "Access-Control-Allow-Origin": "*" } });
  try {
    const page = await open(LIGHT);
    await upload(page, CLEAN);
    await page.click("#tab-share");
    await page.fill("#urls", `${host.url}prices.csv`);
    const study = {
      name: "study.fewfolio",
      mimeType: "application/octet-stream",
      buffer: await downloaded(page, () => page.click("#save-study")),
    };
    const readers = [
      await open(await page.inputValue("#link-data")),
      await open(LIGHT),
      await open(await page.inputValue("#link"), { ready: "#banner-request" }),
    ];
    await readers[1].setInputFiles("#files", study);

    await readers[2].setInputFiles(
      "#files",
      textFile("prices.csv", readFileSync(CLEAN, "utf8").replace("48.56", "48.57")),
    );
    assert.match(await readers[2].textContent("[role=alert]"), /data has changed/);
    assert.equal(await report(readers[2]), null);
    await readers[2].setInputFiles("#files", CLEAN);

    readers.push(await open(await page.inputValue("#link-url"), { ready: "#banner-request" }));
    assert.equal(host.served.size, 0);
    allowed.push(host.url);
    await readers[3].getByText("Fetch the data").click();
    for (const reader of readers) {
      await reader.waitForSelector(MATCHES);
      assert.equal(await fingerprint(reader), await fingerprint(page));
    }
  } finally {
    host.close();
  }
});

browserTest("Firefox gives the same fingerprints", async ({ site }) => {
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX });
  try {
    for (const link of [...["v1", "v2", "v3"].map((format) => fixture(format, "simulated.link")), ""]) {
      const page = await firefox.newPage();
      await page.goto(site.url + link);
      await page.waitForSelector(".answer", { timeout: 120_000 });
      if (!link) await (await page.$("#files")).uploadFile(`${process.cwd()}/tests/fixtures/v1/upload.fewfolio`);
      await page.waitForSelector("#banner-verdict");
      assert.match(await page.$eval("#banner-verdict", (banner) => banner.textContent), /The result matches/);
    }
  } finally {
    await firefox.close();
  }
});

browserTest("tables and charts export, and a template reads back to the same result", async ({ open }) => {
  const page = await open();
  const shown = await report(page);
  const png = await downloaded(page, () => page.getByText("PNG").first().click());
  assert.deepEqual([png.subarray(1, 4).toString(), png.readUInt32BE(16)], ["PNG", 1920]);
  await page.click("#tab-share");
  const lines = async (name) =>
    String(await downloaded(page, () => page.click(`#export-${name}`)))
      .trim()
      .split("\n");
  assert.equal(
    (await lines("values")).at(-1),
    [shown.dates, shown.index, ...shown.methods.map(({ value }) => value)].map((series) => series.at(-1)).join(),
  );
  assert.equal((await lines("metrics")).length, 7);
  assert.deepEqual(JSON.parse((await lines("report"))[0]), shown);

  const files = [];
  page.on("download", (download) => files.push(download.path()));
  await page.click("#tab-data");
  await page.click("#template");
  while (files.length < 3) await page.waitForTimeout(50);
  const again = await callApi(page, "run", await Promise.all(files), shown.settings);
  assert.equal(again.fingerprint, shown.fingerprint);
});
