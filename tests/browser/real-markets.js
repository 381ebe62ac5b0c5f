// The public markets, served from the copies in ../shared. It is skipped without them.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { MARKETS } from "../../www/markets/catalogue.js";
import { LIGHT, MATCHES, browserTest, copiedLink, fingerprint, recomputed, report } from "./helpers.js";
import { GITHUB, JSDELIVR, hosts } from "./hosts.js";

const PUBLIC = "../shared/data/public";
const skip = !existsSync(PUBLIC) && "needs ../shared";
const catalogue = () => JSON.parse(readFileSync(`${PUBLIC}/catalogue.json`, "utf8"));

/** Answers only at the addresses that the shared catalogue gives. */
function sendCopy(host, path, response) {
  for (const market of catalogue()) {
    for (const file of market.files) {
      const { github, commit } = { ...market, ...file };
      const start = host === GITHUB ? `${github}/${commit}` : `gh/${github}@${commit}`;
      if (path !== `${start}/${file.path}`) continue;
      const copy = readFileSync(`${PUBLIC}/${file.copy}`);
      return response.end(file.copy.endsWith(".gz") ? gunzipSync(copy) : copy);
    }
  }
  if (path.endsWith("main/data/constituents.csv"))
    return response.end(gunzipSync(readFileSync(`${PUBLIC}/constituents_2026.csv.gz`)));
  return response.writeHead(404).end();
}

async function fetchMarket(page, id) {
  await page.selectOption("#example", id);
  await recomputed(page, () => page.click("#fetch-market"));
}

async function everyMarketRuns({ open, allowed }) {
  const { asked, script } = await hosts(allowed, sendCopy);
  const page = await open(LIGHT, { script });
  const digests = (markets) => markets.map(({ files }) => files.map(({ sha256 }) => sha256).join()).sort();
  assert.deepEqual(digests(MARKETS), digests(catalogue()));
  for (const { id, name } of MARKETS) {
    await fetchMarket(page, id);
    assert.deepEqual((await report(page)).failures, [], id);
    assert.equal(await page.textContent("#view .tag"), name);
    assert.ok((await copiedLink(page)).length < 1000, id);
  }
  assert.ok(asked.every((url) => url.includes(GITHUB)));
}

async function linkAsksFirst({ open, allowed, tolerated, site }) {
  tolerated.push(/503/);
  const firstHostFails = (host, path, response) =>
    host === JSDELIVR ? sendCopy(host, path, response) : response.writeHead(503).end();
  const { asked, script } = await hosts(allowed, firstHostFails);
  let page = await open(LIGHT, { script });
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

async function twoClicks({ open, allowed }) {
  const { asked, script } = await hosts(allowed, sendCopy);
  const page = await open(undefined, { script });
  await page.click("#real-market");
  assert.deepEqual(asked, []);
  await recomputed(page, () => page.click("#fetch-market"));
  const { methods, dates } = await report(page);
  assert.equal(dates.at(-1), "2020-09-22");
  assert.ok(methods.some(({ kind }) => kind === "sector"));
  assert.ok("AAPL" in methods[0].rebalances[0].weights);

  await page.click("#task-buy");
  assert.match(await page.textContent("#demonstration"), /the last prices are from 2020-09-22/);
  await page.click("#current-prices");
  await page.click("#fetch-members");
  await page.getByText("503 tickers, with sectors.").waitFor();
  assert.match(await page.inputValue("#tickers"), / BRK-B /);
}

browserTest("the named S&P 500 is two clicks from the first screen, and leads to today's members", twoClicks, { skip });
browserTest("every public market is fetched, runs and has a short link", everyMarketRuns, { skip });
browserTest("a market's link asks first, outlives a failing host, and then works offline", linkAsksFirst, {
  skip,
  usesIdleTime: true,
});
