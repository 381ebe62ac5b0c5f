// What releases stored still opens, and copies of the app on one origin keep apart.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { CLEAN, LIGHT, MATCHES, browserTest, fixture, report, textFile, upload } from "./helpers.js";

/** Puts a fixture's record where its version of the app stored it. */
const store = (page, version, database) =>
  page.evaluate(
    async ([record, name]) => {
      const files = record.files.map(({ name, text }) => ({ name, bytes: new Blob([text]) }));
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const opening = indexedDB.open(name, 1);
      opening.onupgradeneeded = () =>
        opening.result.createObjectStore("uploads", { keyPath: "hash" }).createIndex("saved", "saved");
      const opened = await done(opening);
      await done(
        opened
          .transaction("uploads", "readwrite")
          .objectStore("uploads")
          .put({ ...record, files }),
      );
      opened.close();
    },
    [JSON.parse(fixture(version, "storage.json")), database],
  );

async function visit(page, url, ready) {
  await page.goto("about:blank");
  await page.goto(url);
  await page.waitForSelector(ready);
}

for (const [version, database] of [
  ["v1", "fewfolio"],
  ["v2", "fewfolio /some/sub/path/"],
]) {
  browserTest(`the links and browser storage of ${version} open`, async ({ open, site }) => {
    const page = await open(LIGHT);
    await store(page, version, database);
    await page.goto(site.url + fixture(version, "hash-only.link"));
    await page.waitForSelector(MATCHES);
    for (const name of readdirSync(`tests/fixtures/${version}`).filter((name) => /^(simulated|real|data)/.test(name)))
      await open(site.url + fixture(version, name), { ready: MATCHES });
  });
}

browserTest("the links of v3 open, and so do those of v2 with a fund or a sweep", async ({ open, site }) => {
  const links = [
    ["v3", "simulated"],
    ["v3", "real"],
    ["v3", "dividends"],
    ["v2", "settled"],
    ["v2", "swept"],
  ];
  const page = await open(LIGHT);
  for (const [version, name] of links) await visit(page, site.url + fixture(version, `${name}.link`), MATCHES);
});

browserTest("a link whose trades were not settled says that its result was corrected", async ({ open, site }) => {
  const page = await open(site.url + fixture("v2", "unsettled.link"), { ready: "#banner-verdict.note" });
  assert.match(await page.innerText("#banner-verdict"), /has been corrected.*spare cash.*Compact's tracking error/s);
  await page.click("#tab-share");
  await open(await page.inputValue("#link-data"), { ready: MATCHES });
});

browserTest("files have the same identity without the browser's own SHA-256", async ({ open, site }) => {
  const page = await open(site.url + fixture("v1", "hash-only.link"), { ready: "#banner-request" });
  await Promise.all(page.workers().map((worker) => worker.evaluate(() => delete Crypto.prototype.subtle)));
  assert.equal(await page.workers()[0].evaluate(() => crypto.subtle), undefined);
  await page.setInputFiles("#files", CLEAN);
  await page.waitForSelector(MATCHES);
});

const root = mkdtempSync(join(tmpdir(), "fewfolio-"));
for (const place of [root, join(root, "copy")]) cpSync("dist", place, { recursive: true });
after(() => rmSync(root, { recursive: true }));

browserTest(
  "two copies of the app neither evict nor forget each other's uploads",
  async ({ open, site }) => {
    const page = await open(LIGHT);
    await store(page, "v1", "fewfolio");
    const prices = (number) => textFile("prices.csv", readFileSync(CLEAN, "utf8").replace("48.56", `48.6${number}`));
    await upload(page, prices(0));
    await page.waitForSelector("#forget");
    const own = page.url();

    const other = `${site.url}copy/`;
    await visit(page, other, ".answer");
    for (let number = 1; number <= 6; number += 1) await upload(page, prices(number));
    await page.click("#forget");
    await page.waitForSelector("#forget", { state: "detached" });
    await visit(page, other + fixture("v1", "hash-only.link"), "#banner-request");

    await visit(page, own, MATCHES);
    await visit(page, site.url + fixture("v1", "hash-only.link"), MATCHES);
  },
  { root, usesIdleTime: true },
);

browserTest("blocked or full storage does not break the app", async ({ open }) => {
  const blocked =
    'Object.defineProperty(window, "indexedDB", { get() { throw new DOMException("", "SecurityError"); } })';
  const full = 'IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError"); }';
  for (const script of [blocked, full]) {
    const page = await open(LIGHT, { script });
    await upload(page, CLEAN);
    await page.getByText("not stored in this browser").waitFor();
    assert.equal((await report(page)).index_name, "SP500");
  }
});

browserTest("files are not read into memory and offered again to storage that is full", async ({ open }) => {
  const page = await open(LIGHT);
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.overrideQuotaForOrigin", { origin: new URL(page.url()).origin, quotaSize: 1 });
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    window.offers = 0;
    IDBObjectStore.prototype.put = function (upload) {
      window.offers += 1;
      return put.call(this, upload);
    };
  });
  await upload(page, CLEAN);
  await page.getByText("not stored in this browser").waitFor();
  assert.equal(await page.evaluate(() => window.offers), 1);
});
