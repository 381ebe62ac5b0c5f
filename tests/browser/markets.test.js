// The public markets, when their hosts fail. real-markets.js has them succeed.

import assert from "node:assert/strict";
import { MARKETS, addressesOf } from "../../www/markets/catalogue.js";
import { LIGHT, browserTest, fingerprint } from "./helpers.js";
import { GITHUB, hosts } from "./hosts.js";

const market = MARKETS.find(({ files }) => files[0].bytes < 200_000);
const [listed] = market.files;

browserTest("a market is fetched only on a click, and only its own bytes are taken", async (tools) => {
  tools.tolerated.push(/Failed to load resource/);
  let fail;
  const { asked, script } = await hosts(tools.allowed, (host, _, response) => fail(response, host));
  const page = await tools.open(undefined, { script });
  const before = await fingerprint(page);
  assert.equal(await page.locator("#example optgroup:last-child option").count(), 9);
  await page.selectOption("#example", market.id);
  assert.match(await page.textContent("#banner-request"), /Beasley.*survivors.*githubusercontent.*jsdelivr.*117 KB/);
  assert.deepEqual(asked, []);

  const breakOff = (response) => {
    response.writeHead(200, { "Content-Length": listed.bytes }).write("1 2", () => response.destroy());
  };
  for (const [failure, cause] of [
    [(response) => response.end(Buffer.alloc(listed.bytes, "1")), /SHA-256 is wrong.*SHA-256 is wrong/],
    [(response) => response.end("1 2 3"), /cut short/],
    [(response) => response.end(Buffer.alloc(listed.bytes + 1, "1")), /another file/],
    [
      (response, host) => (host === GITHUB ? response.writeHead(503).end() : breakOff(response)),
      /503.*connection failed/,
    ],
  ]) {
    fail = failure;
    asked.length = 0;
    await page.click("#fetch-market");
    const message = await page.textContent("[role=alert]");
    assert.match(message, cause);
    assert.ok(message.includes(`Download ${addressesOf(market, listed)[0]} yourself, and drop it here`), message);
    assert.deepEqual(asked, addressesOf(market, listed));
    assert.equal(await fingerprint(page), before);
    assert.equal(await page.locator("#stored").count(), 0);
  }
});

browserTest("a download shows its progress, and can be cancelled", async ({ open, allowed }) => {
  const { asked, script } = await hosts(allowed, (_host, _path, response) =>
    response.write("1".repeat(listed.bytes / 2)),
  );
  const page = await open(LIGHT, { script });
  await page.selectOption("#example", market.id);
  await page.click("#fetch-market");
  await page.waitForFunction(() => document.querySelector("#progress").value === 0.5);
  assert.match(await page.textContent("#task"), /raw\.githubusercontent\.com/);
  await page.click("#cancel");
  await page.waitForSelector("#fetch-market:enabled");
  assert.equal(asked.length, 1);
  assert.equal(await page.locator("[role=alert]").count(), 0);
});
