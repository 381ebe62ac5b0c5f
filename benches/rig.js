// The benchmark's instruments: a page in Chromium, the Python peer, and a gauge of memory.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

/** Milliseconds for which a new Chromium is busy with its own window. */
const BROWSER_SETTLES = 1500;

/** @param {...(string | number)} args */
export function python(...args) {
  const script = fileURLToPath(new URL("peer.py", import.meta.url));
  const output = execFileSync(process.env.PYTHON ?? "python3", [script, ...args.map(String)], { encoding: "utf8" });
  return JSON.parse(output.trim().split("\n").at(-1) ?? "");
}

/**
 * The Python stack's seconds for a Cluster backtest, and for one rebalance of it. On the real data,
 * the faster of two programs counts.
 * @param {string} file
 * @returns {{total: number, rebalance: number}}
 */
export function pythonBacktest(file) {
  const { total, rebalance, rebalances } = python("cluster", file);
  const reference = "../shared/reference/reference.py";
  if (!existsSync(reference)) return { total, rebalance };
  const other = parseFloat(
    execFileSync(process.env.PYTHON ?? "python3", ["-B", reference, "time"], { encoding: "utf8" }),
  );
  return { total: Math.min(total, other * rebalances), rebalance: Math.min(rebalance, other) };
}

/** A script for the page. A chart is drawn in the frame after it is added, so the task after that frame marks it. */
function watchForCharts() {
  window.afterFrame = () =>
    new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))));
  window.firstChart = new Promise((resolve) => {
    const watcher = new MutationObserver(() => {
      if (!document.querySelector("#chart-overlay")) return;
      watcher.disconnect();
      resolve(window.afterFrame());
    });
    watcher.observe(document, { subtree: true, childList: true });
  });
}

/**
 * A fresh browser with the app open on its first result.
 * @param {string} url
 */
export async function openApp(url) {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  const page = await browser.newPage();
  page.setDefaultTimeout(20 * 60_000);
  await page.addInitScript(watchForCharts);
  await page.waitForTimeout(BROWSER_SETTLES);
  await page.goto(url);
  const firstResult = (await page.evaluate(() => window.firstChart)) / 1000;
  await page.evaluate(() => navigator.serviceWorker.ready);
  const session = await browser.newBrowserCDPSession();

  /** Megabytes in all of Chromium's processes, with shared pages counted once. Linux only. */
  async function memory() {
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    const kilobytes = processInfo.map(({ id }) => {
      try {
        return Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, "utf8"))?.[1]);
      } catch {
        return 0;
      }
    });
    return kilobytes.reduce((sum, each) => sum + each) / 1024;
  }

  /**
   * Chooses files as a user would, and keeps them from the page until `time` asks.
   * @param {string[]} paths
   */
  async function choose(paths) {
    await page.evaluate(() =>
      document.body.append(
        Object.assign(document.createElement("input"), { type: "file", id: "bench", multiple: true }),
      ),
    );
    await page.locator("#bench").last().setInputFiles(paths);
  }

  /**
   * Seconds from the files on disk, or an example's name, to the drawn chart. Nothing is cached.
   * @param {object} settings
   * @param {string} [example]
   */
  const time = (settings, example) =>
    page.evaluate(
      async ([settings, example]) => {
        const files = [...[...document.querySelectorAll("#bench")].at(-1).files].map((file) => ({
          name: file.name,
          bytes: file,
        }));
        const { act } = await import("./www/app.js");
        const simulated = { example: { simulated: { generator: 1, size: example, seed: 0 } }, files: [] };
        const start = performance.now();
        const report = await (example
          ? act.runForScript(simulated, settings).then((result) => result.report)
          : window.fewfolio.run(files, settings));
        return {
          seconds: ((await window.afterFrame()) - start) / 1000,
          rebalances: report.methods[0].rebalances.length,
        };
      },
      [settings, example],
    );

  /**
   * The same as `time`, with the memory before and at the peak.
   * @param {object} settings
   */
  async function timeAndMemory(settings) {
    const before = await memory();
    let peak = before;
    const gauge = setInterval(
      () =>
        memory().then(
          (now) => (peak = Math.max(peak, now)),
          () => {},
        ),
      150,
    );
    const timed = await time(settings).finally(() => clearInterval(gauge));
    return { ...timed, before, peak: Math.max(peak, await memory()) };
  }

  /** Seconds to put the report on display together: its intervals, years and fingerprint. */
  const timeReport = () =>
    page.evaluate(async () => {
      const [{ Viewer }, { getState }] = await Promise.all([import("./fewfolio.js"), import("./www/app.js")]);
      const { outline, backtests } = getState().result.parts;
      const outcomes = backtests.map(([outcome]) => outcome);
      const start = performance.now();
      new Viewer(outline, outcomes, false).free();
      return (performance.now() - start) / 1000;
    });

  /** The median seconds from a key on the lesson's slider of stocks to its new chart, on the data on display. */
  async function timeSlider() {
    await page.click("#tab-lesson");
    await page.click("#step-diversity");
    await page.waitForSelector(".stage[aria-busy=false] #chart-similarity");
    const seconds = await page.evaluate(async () => {
      const [slider, finding] = ["#term-stocks", "#finding"].map((selector) => document.querySelector(selector));
      const times = [];
      for (const stop of [7, 8, 5, 4, 6]) {
        const [before, start] = [finding.textContent, performance.now()];
        Object.assign(slider, { value: stop }).dispatchEvent(new Event("input", { bubbles: true }));
        do await new Promise(requestAnimationFrame);
        while (finding.textContent === before);
        await new Promise((resolve) => setTimeout(resolve));
        times.push((performance.now() - start) / 1000);
      }
      return times.sort((a, b) => a - b)[2];
    });
    await page.click("#tab-results");
    return seconds;
  }

  /**
   * Seconds from a file of positions to their drawn list of orders, on the study on display.
   * @param {string} text
   */
  async function timeOrders(text) {
    await page.click("#tab-buy");
    await page.waitForSelector("#orders[aria-busy=false] .answer");
    return page.evaluate(async (text) => {
      const { act, getState } = await import("./www/app.js");
      const [before, start] = [getState().orders.list, performance.now()];
      await act.choosePositions([{ name: "lots.csv", bytes: new TextEncoder().encode(text) }]);
      let end;
      do end = await window.afterFrame();
      while (getState().orders.list === before);
      const { lots, sold_lots } = getState().orders.list.orders;
      return { seconds: (end - start) / 1000, lots: lots.length, sold: sold_lots.length };
    }, text);
  }

  return {
    page,
    firstResult,
    choose,
    time,
    timeSlider,
    timeOrders,
    timeAndMemory,
    timeReport,
    close: () => browser.close(),
  };
}
