// The public markets, served from the copies in ../shared. It is skipped without them.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { MARKETS } from "../../www/markets/catalogue.js";
import { MATCHES, browserTest, copiedLink, fingerprint, recomputed, report } from "./helpers.js";
import { GITHUB, JSDELIVR, hosts } from "./hosts.js";

const PUBLIC = "../shared/data/public";
const skip = !existsSync(PUBLIC) && "needs ../shared";
const catalogue = () => JSON.parse(readFileSync(`${PUBLIC}/catalogue.json`, "utf8"));

/** The engine does not read R's format. */
const isText = ({ files }) => files.every(({ path }) => !path.endsWith(".RData"));

/** Answers only at the addresses that the shared catalogue gives. */
function sendCopy(host, path, response) {
  for (const { github, commit, files } of catalogue()) {
    const start = host === GITHUB ? `${github}/${commit}` : `gh/${github}@${commit}`;
    const file = files.find((listed) => path === `${start}/${listed.path}`);
    if (file) return response.end(gunzipSync(readFileSync(`${PUBLIC}/${file.copy}`)));
  }
  return response.writeHead(404).end();
}

async function fetchMarket(page, id) {
  await page.selectOption("#example", id);
  await recomputed(page, () => page.click("#fetch-market"));
}

async function everyMarketRuns({ open, allowed }) {
  const { asked, script } = await hosts(allowed, sendCopy);
  const page = await open(undefined, { script });
  assert.deepEqual(
    MARKETS.map(({ id }) => id),
    catalogue()
      .filter(isText)
      .map(({ id }) => id),
  );
  for (const { id, name } of MARKETS) {
    await fetchMarket(page, id);
    assert.deepEqual((await report(page)).failures, [], id);
    assert.ok((await page.textContent("#view .tag")).includes(name), id);
    assert.ok((await copiedLink(page)).length < 1000, id);
  }
  assert.ok(asked.every((url) => url.includes(GITHUB)));
}

async function linkAsksFirst({ open, allowed, tolerated, site }) {
  tolerated.push(/503/);
  const firstHostFails = (host, path, response) =>
    host === JSDELIVR ? sendCopy(host, path, response) : response.writeHead(503).end();
  const { asked, script } = await hosts(allowed, firstHostFails);
  let page = await open(undefined, { script });
  await fetchMarket(page, "ftsemib");
  const expected = await fingerprint(page);
  for (let reader = 0; reader < 3; reader += 1) {
    asked.length = 0;
    page = await open(await copiedLink(page), { script, ready: "#fetch-market" });
    assert.deepEqual(asked, []);
    await page.click("#fetch-market");
    await page.waitForSelector(MATCHES);
    assert.equal(await fingerprint(page), expected);
  }

  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await recomputed(page, () => page.selectOption("#example", "quick"));
  site.close();
  asked.length = 0;
  await page.reload();
  await page.waitForSelector(".answer");
  await recomputed(page, () => page.selectOption("#example", "ftsemib"));
  assert.equal(await fingerprint(page), expected);
  assert.deepEqual(asked, []);
}

browserTest("every public market is fetched, runs and has a short link", everyMarketRuns, { skip });
browserTest("a market's link asks first, outlives a failing host, and then works offline", linkAsksFirst, { skip });
