// The service worker: offline use, and updates.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { gzipSync } from "node:zlib";
import { CLEAN, LIGHT, browserTest, fingerprint, folder, report, upload } from "./helpers.js";

const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

browserTest(
  "one visit is under 1.1 MB, and then the app reloads offline from a sub-path",
  async ({ open, site }) => {
    const page = await open();
    await controlled(page);
    const bytes = [...site.served].reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
    assert.ok(bytes < 1_100_000, `${bytes} bytes`);
    const before = await fingerprint(page);
    site.close();
    await page.reload();
    await page.waitForSelector(".answer");
    assert.equal(await fingerprint(page), before);
    await upload(page, CLEAN);
    assert.equal((await report(page)).index_name, "SP500");
  },
  { usesIdleTime: true },
);

browserTest(
  "after a second visit, workbooks are read offline too",
  async ({ open, site }) => {
    const page = await open(LIGHT);
    await controlled(page);
    await page.reload();
    while (
      !(await page.evaluate(
        async () => (await caches.match("formats_bg.wasm")) && Boolean(await caches.match("formats.js")),
      ))
    )
      await page.waitForTimeout(100);
    site.close();
    await upload(page, folder("workbook_xls"));
    assert.equal((await report(page)).index_name, "SP500");
  },
  { usesIdleTime: true },
);

const root = mkdtempSync(join(tmpdir(), "fewfolio-"));
cpSync("dist", root, { recursive: true });
after(() => rmSync(root, { recursive: true }));

browserTest(
  "an update waits for consent, arrives whole, and keeps the study",
  async ({ open }) => {
    const page = await open(LIGHT);
    await controlled(page);
    await upload(page, CLEAN);
    await page.waitForSelector("#forget");
    const before = await fingerprint(page);

    appendFileSync(join(root, "www/main.js"), "window.updated = true;");
    cpSync("www/service-worker.js", join(root, "www/service-worker.js"));
    execFileSync("sh", ["scripts/lib/stamp.sh"], {
      env: { ...process.env, TRUNK_STAGING_DIR: root, TRUNK_PROFILE: "debug" },
    });
    await page.reload();
    await page.waitForSelector("#banner-update");
    assert.equal(await page.evaluate(() => window.updated), undefined);

    await page.getByText("Update and reload").click();
    await page.waitForFunction(() => window.updated && window.fewfolio.report);
    assert.equal(await fingerprint(page), before);
  },
  { root, usesIdleTime: true },
);
