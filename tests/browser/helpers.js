// Opens the built app in Chromium from a sub-path, and watches for errors and outside requests.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { serve } from "../../scripts/lib/server.js";

export const folder = (name) => readdirSync(`tests/inputs/${name}`).map((file) => `tests/inputs/${name}/${file}`);
export const CLEAN = "tests/inputs/clean/prices.csv";
export const MATCHES = '#banner-verdict:has-text("The result matches")';
export const textFile = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
export const fixture = (version, name) => readFileSync(`tests/fixtures/${version}/${name}`, "utf8").trim();

export const report = (page) => page.evaluate(() => window.fewfolio.report);
export const fingerprint = (page) => page.evaluate(() => window.fewfolio.report?.fingerprint);

/** Does something, and waits for the next result. */
export async function recomputed(page, action) {
  await page.evaluate(() => void (window.before = window.fewfolio.report));
  await action();
  await page.waitForFunction(() => window.fewfolio.report !== window.before && document.querySelector("#busy").hidden);
}

export const upload = (page, files) => recomputed(page, () => page.setInputFiles("#files", files));

export const setField = (page, selector, value) => recomputed(page, () => type(page, selector, value));

/** What a button puts on the clipboard. */
export async function copiedLink(page, button = "#copy-link") {
  await page.evaluate(() => {
    window.copied = undefined;
    navigator.clipboard.writeText = async (text) => void (window.copied = text);
    navigator.clipboard.write = async ([item]) =>
      void (window.copied = await (await item.getType("text/plain")).text());
  });
  await page.click(button);
  return (await page.waitForFunction(() => window.copied)).jsonValue();
}

export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return readFileSync(await download.path());
}

/** Calls `window.fewfolio.run` or `inspect` on files from disk. */
export const callApi = (page, name, paths, settings) =>
  page.evaluate(
    ([name, files, settings]) => {
      const decoded = files.map(([name, text]) => ({
        name,
        bytes: Uint8Array.from(atob(text), (c) => c.charCodeAt(0)),
      }));
      return window.fewfolio[name](decoded, settings);
    },
    [name, paths.map((path) => [path.split("/").at(-1), readFileSync(path, "base64")]), settings],
  );

/** The end of a link to a study of the simulated market. */
function fragmentOf(settings, seed = 0) {
  const study = { settings, data: { simulated: { generator: 1, size: "quick", seed } } };
  return `#v=3&study=${gzipSync(`${JSON.stringify({ study })}\n`).toString("base64url")}`;
}

export const tinyStudy = (seed) => fragmentOf({ end: "2001-03", window: 20, methods: [{ kind: "baseline" }] }, seed);

// The first example is most of a test's work, so a test that does not need all of it opens one of these.
/** For a test that brings its own data. */
export const LIGHT = tinyStudy();
/** The first example, up to its sixth rebalance. */
export const SHORT = fragmentOf({
  end: "2004-05",
  whole_shares: false,
  methods: ["baseline", "ridge", "sector", "cluster", "compact", "largest"].map((kind) => ({ kind })),
});

/** A script for a page: its workers do not warm up. */
export function skipRehearsal() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, transfer) {
    const operation = message.argumentList?.[0];
    if (operation?.value === "rehearse") operation.value = "standBy";
    post.call(this, message, transfer);
  };
}

/** The tests of a file share one browser. */
let launching;
after(async () => (await launching)?.close());

/**
 * A test with `open`, which gives a page in a fresh profile. The test fails on any console error,
 * dialog, or request to an origin that it has not allowed. `tolerated` lists the errors that it brings about.
 *
 * The warm-up and the service worker, which follow the first result, are left out unless `usesIdleTime` is set.
 */
export function browserTest(name, body, { root, usesIdleTime, ...options } = {}) {
  test(name, { timeout: 600_000, ...options }, async () => {
    launching ??= chromium.launch({ executablePath: process.env.CHROMIUM });
    const browser = await launching;
    const site = await serve({ root, base: "/some/sub/path/" });
    const [faults, allowed, tolerated] = [[], [site.url, "blob:"], []];
    const open = async (url = site.url, { ready = ".answer", script, ...profile } = {}) => {
      const serviceWorkers = usesIdleTime ? "allow" : "block";
      const context = await browser.newContext({ viewport: { width: 1300, height: 900 }, serviceWorkers, ...profile });
      context.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 90_000));
      if (!usesIdleTime) await context.addInitScript(skipRehearsal);
      if (script) await context.addInitScript(script);
      context.on(
        "request",
        (request) => allowed.some((start) => request.url().startsWith(start)) || faults.push(request.url()),
      );
      const page = await context.newPage();
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("pageerror", (error) => faults.push(error.stack));
      page.on("dialog", (dialog) => faults.push(`a dialog: ${dialog.message()}`));
      await page.goto(new URL(url, site.url).href);
      await page.waitForSelector(ready);
      return page;
    };
    try {
      await body({ open, site, allowed, tolerated });
      const isUnexpected = (fault) => !tolerated.some((pattern) => pattern.test(fault));
      assert.deepEqual(faults.filter(isUnexpected), []);
    } finally {
      await Promise.all(browser.contexts().map((context) => context.close()));
      site.close();
    }
  });
}

/** A script for a page, which lists in `window.asked` each request to a worker: its operation, then its arguments. */
export function recordRequests() {
  const post = Worker.prototype.postMessage;
  window.asked = [];
  Worker.prototype.postMessage = function (message, transfer) {
    const request = message.argumentList?.map(({ value }) => value);
    if (request && !["start", "standBy", "rehearse"].includes(request[0])) window.asked.push(request);
    post.call(this, message, transfer);
  };
}

/** Types in a box, and leaves it. */
export async function type(page, selector, text) {
  await page.evaluate(() => document.querySelectorAll("aside details").forEach((fold) => (fold.open = true)));
  await page.fill(selector, text);
  await page.press(selector, "Tab");
}

/** Waits for a list of orders that is up to date and has this text. */
export const listed = (page, text = "") =>
  page.waitForSelector(`#orders[aria-busy=false]:not(.stale):has-text("${text}")`);

export const fileNames = (page) => page.locator("#sources ul.files:not(.uploads) li span").allTextContents();

/** The clean prices, up to a row. */
export const pricesTo = (rows) =>
  textFile("prices.csv", readFileSync(CLEAN, "utf8").trimEnd().split("\n").slice(0, rows).join("\n"));

/** The list of orders as it downloads: each line by its ticker, with its cells by their headings. */
export async function savedOrders(page) {
  const text = String(await downloaded(page, () => page.click("#download-orders")));
  const [headings, ...lines] = text
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const cellsOf = (line) => Object.fromEntries(headings.map((heading, k) => [heading, Number(line[k])]));
  return Object.fromEntries(lines.map((line) => [line[0], cellsOf(line)]));
}

/** What the whole account is worth by a list: its stocks and cash afterwards, and the fees. */
export const worthOf = (orders) =>
  Math.round(Object.values(orders).reduce((sum, line) => sum + line.worth_after + line.fee, 0));

/** Keeps the workers from hearing of any backtest until the returned function is called. */
export async function holdBacktests(page) {
  await page.evaluate(() => {
    const [post, held] = [Worker.prototype.postMessage, []];
    Worker.prototype.postMessage = function (...args) {
      if (args[0].argumentList?.[0].value === "prepare") held.push(() => post.apply(this, args));
      else post.apply(this, args);
    };
    window.letThrough = () => {
      Worker.prototype.postMessage = post;
      for (const send of held) send();
    };
  });
  return () => page.evaluate(() => window.letThrough());
}

/** Another tab of the same browser. */
export async function secondTab(page, url = page.url()) {
  const tab = await page.context().newPage();
  await tab.goto(url);
  await tab.waitForFunction(() => window.fewfolio?.report);
  return tab;
}
