// Links keep their way to the data and their claims, however often they are passed on.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { serve } from "../../scripts/lib/server.js";
import {
  CLEAN,
  LIGHT,
  MATCHES,
  browserTest,
  copiedLink,
  downloaded,
  fingerprint,
  recomputed,
  report,
  setField,
  textFile,
  upload,
} from "./helpers.js";

/** Each reader passes the study on in another way. */
const COPIES = [
  (page) => copiedLink(page),
  async (page) => {
    await page.reload();
    await page.waitForFunction(() => window.fewfolio?.report);
    return page.url();
  },
  async (page) => {
    await page.click("#tab-lesson");
    return copiedLink(page, "#copy-step");
  },
];

/** `supply` does what a reader must do to get the data. */
async function passOn(open, first, expected, supply = async () => {}) {
  let link = first;
  for (const copy of [...COPIES, undefined]) {
    const reader = await open(link, { ready: "#banner-request, #banner-verdict" });
    await supply(reader);
    await reader.waitForSelector(MATCHES);
    assert.equal(await fingerprint(reader), expected);
    link = await copy?.(reader);
    await reader.context().close();
  }
}

async function sharing(open) {
  const page = await open(LIGHT);
  await upload(page, CLEAN);
  await page.click("#tab-share");
  return page;
}

browserTest("a link to an example is short, and survives being passed on", async ({ open }) => {
  const page = await open();
  assert.ok((await copiedLink(page)).length < 1000);
  await recomputed(page, () => page.selectOption("#example", "sp500"));
  const link = await copiedLink(page);
  assert.ok(link.length < 1000, `${link.length} characters`);
  // A short period is quicker for each reader to run.
  await page.click("#tab-research");
  await setField(page, "#period-start", "2021");
  await page.click("#tab-results");
  await passOn(open, await copiedLink(page), await fingerprint(page));
});

browserTest("a link with the data inside keeps it, and says so", async ({ open }) => {
  const page = await sharing(open);
  await passOn(open, await page.inputValue("#link-data"), await fingerprint(page), (reader) =>
    reader.waitForSelector('#copy-link:has-text("with data")'),
  );
});

browserTest("a study file's data goes on in links", async ({ open }) => {
  const page = await sharing(open);
  const study = await downloaded(page, () => page.click("#save-study"));
  const reader = await open(LIGHT);
  await upload(reader, textFile("study.fewfolio", study));
  const link = await copiedLink(reader);
  assert.match(await reader.textContent("#banner-link"), /holds the data/);
  await passOn(open, link, await fingerprint(page));
});

browserTest("a link to data on the web keeps its addresses, and always asks", async ({ open, allowed }) => {
  const host = await serve({ root: "tests/inputs/clean", headers: { "Access-Control-Allow-Origin": "*" } });
  try {
    const page = await sharing(open);
    await page.fill("#urls", `${host.url}prices.csv`);
    allowed.push(host.url);
    await passOn(open, await page.inputValue("#link-url"), await fingerprint(page), (reader) => {
      assert.equal(host.served.size, 0);
      return recomputed(reader, () => reader.getByText("Fetch the data").click()).then(() => host.served.clear());
    });
  } finally {
    host.close();
  }
});

browserTest("a link without the data shows its claims, and never gains the data", async ({ open }) => {
  const page = await sharing(open);
  const error = `${(100 * (await report(page)).methods[0].metrics.tracking_error).toFixed(2)}%`;
  await passOn(open, await page.inputValue("#link"), await fingerprint(page), async (reader) => {
    assert.ok((await reader.textContent("#claims")).includes(error));
    await reader.setInputFiles("#files", CLEAN);
  });
});

browserTest("a mismatch says which figures differ", async ({ open }) => {
  const page = await sharing(open);
  const reader = await open(await page.inputValue("#link"), { ready: "#claims" });
  await reader.setInputFiles("#files", textFile("prices.csv", readFileSync(CLEAN, "utf8").replace(/\n.*\n?$/, "\n")));
  await reader.getByText("Run it on these files anyway").click();
  assert.match(
    await reader.textContent("#banner-verdict"),
    /does not match.*The period is.*Baseline's tracking error is/s,
  );

  const [address, payload] = (await page.inputValue("#link-data")).split("study=");
  const inside = gunzipSync(Buffer.from(payload, "base64url")).toString();
  const forged = gzipSync(inside.replace(/\["Baseline",(\d+),\d+/, '["Baseline",$1,1')).toString("base64url");
  const doubter = await open(`${address}study=${forged}`);
  assert.match(await doubter.textContent("#banner-verdict"), /claims other figures.*0\.01% in the study/s);
});
