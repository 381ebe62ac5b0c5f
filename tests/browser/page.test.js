// The main job: from an example or an upload to a table and charts.

import assert from "node:assert/strict";
import {
  CLEAN,
  LIGHT,
  SHORT,
  browserTest,
  callApi,
  downloaded,
  fingerprint,
  folder,
  recomputed,
  recordRequests,
  report,
  setField,
  upload,
} from "./helpers.js";

const colourCounts = (page) =>
  page.$$eval("canvas", (canvases) =>
    canvases.map(
      (canvas) =>
        new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer))
          .size,
    ),
  );

browserTest("the page opens on a finished, labelled example with sharp charts", async ({ open }) => {
  const page = await open(undefined, { deviceScaleFactor: 3 });
  assert.match(await page.textContent("#view"), /40 stocks.*Simulated data/s);
  await page.locator("#chart-overlay").hover();
  assert.match(await page.textContent(".readout:visible"), /200\d-\d\d-\d\d.*Compact/s);
  assert.equal(await page.locator("canvas").count(), 1);
  const counts = await colourCounts(page);
  await page.click("#task-research");
  await page.locator("#chart-paper-6").hover();
  counts.push(...(await colourCounts(page)));
  assert.ok(counts.length === 7 && counts.every((count) => count > 50), String(counts));
  assert.equal(await page.$eval("canvas", (canvas) => canvas.width / canvas.clientWidth), 3);
});

browserTest("an upload fills the table, and a bad file leaves it there", async ({ open }) => {
  const page = await open(LIGHT);
  await recomputed(page, () => page.selectOption("#example", "sp500"));
  assert.match(await page.textContent("#view"), /skfolio.*not for investment/s);
  await upload(page, "www/examples/sp500_dataset.csv.gz www/examples/sp500_index.csv.gz".split(" "));
  const { methods, fingerprint: good } = await report(page);
  const errors = await page.locator(".comparison td:nth-child(3)").allTextContents();
  assert.deepEqual(
    errors.slice(0, -1),
    methods.map(({ metrics }) => `${(100 * metrics.tracking_error).toFixed(2)}%`),
  );

  await upload(page, "www/examples/sp500_sectors.csv");
  assert.equal((await report(page)).methods[2].kind, "sector");
  await recomputed(page, () => page.getByLabel("Remove sp500_sectors.csv").click());
  await page.setInputFiles("#files", folder("refuse_text_in_a_price"));
  assert.match(await page.textContent("[role=alert]"), /prices\.csv, row 21, column 4 \(BRAV\): "13O\.25"/);
  assert.equal(await fingerprint(page), good);
  assert.equal(await page.locator(".comparison tbody tr").count(), 7);
});

browserTest("Cancel ends a run, and the page goes on", async ({ open }) => {
  const page = await open(SHORT);
  const before = await fingerprint(page);
  await page.selectOption("#example", "paper");
  await page.waitForSelector("#progress[value]");
  const workers = page.workers().map((worker) => new Promise((resolve) => worker.on("close", resolve)));
  await page.click("#cancel");
  await Promise.any(workers);
  assert.ok(await page.isHidden("#busy"));
  assert.equal(await fingerprint(page), before);
  await upload(page, CLEAN);
  assert.equal((await report(page)).index_name, "SP500");
});

browserTest("a worker that dies is reported and replaced", async ({ open }) => {
  const page = await open(SHORT);
  // From now on it answers nothing, and runs out of memory at each request.
  const fail = () => {
    self.postMessage = () => {};
    self.onmessage = () => new ArrayBuffer(2 ** 52);
  };
  await Promise.all(page.workers().map((worker) => worker.evaluate(fail)));
  await page.fill("#max-holdings", "12");
  await page.press("#max-holdings", "Enter");
  assert.match(await page.textContent("[role=alert]"), /memory ran out/);
  await recomputed(page, () => page.getByRole("button", { name: "Try again" }).click());
  assert.equal((await report(page)).methods[4].metrics.holdings, 12);
});

/** Seeded prices in three groups. The index is the first stock. */
function marketFile(stocks, rows) {
  let seed = 1;
  const shock = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647 / 50 - 0.01;
  let prices = Array(stocks).fill(100);
  const lines = [`day,index,${prices.slice(1).map((_, k) => `S${k}`)}`];
  for (let row = 0; row < rows; row += 1) {
    const groups = [shock(), shock(), shock()];
    prices = prices.map((price, k) => price * (1 + groups[k % 3] + shock()));
    lines.push(`${row},${prices}`);
  }
  return { name: "prices.csv", text: lines.join("\n") };
}

browserTest("results do not depend on the number of cores", async ({ open }) => {
  const withCores = (value) =>
    open(undefined, { script: `Object.defineProperty(navigator, "hardwareConcurrency", { value: ${value} })` });
  const [one, many] = [await withCores(1), await withCores(8)];
  assert.ok(many.workers().length > one.workers().length);
  assert.deepEqual(await report(one), await report(many));

  const files = [marketFile(260, 200)];
  const settings = { window: 60, rebalance: { rows: 3 }, methods: [{ kind: "cluster" }] };
  for (const page of [one, many]) {
    await page.evaluate(recordRequests);
    await page.evaluate(
      ([files, settings]) =>
        window.fewfolio.run(
          files.map(({ name, text }) => ({ name, bytes: new Blob([text]) })),
          settings,
        ),
      [files, settings],
    );
  }
  assert.deepEqual(await report(one), await report(many));
  // The clusters of the 47 rebalances arrive in order, in stretches of three.
  const takings = () => window.asked.filter(([operation]) => operation === "takeClusters").map((args) => args[3]);
  const firsts = Array.from({ length: 16 }, (_, k) => 3 * k);
  assert.deepEqual([await one.evaluate(takings), await many.evaluate(takings)], [[], firsts]);
});

browserTest(
  "the warm-up runs to its end, and changes no result",
  async ({ open }) => {
    const page = await open(SHORT);
    const first = await report(page);
    const warmUpAndRunAgain = async () => {
      const [{ act, getState }, pool] = await Promise.all([import("./www/app.js"), import("./www/work/pool.js")]);
      // The page ignores a failure of its own warm-up, and the second request does not.
      await Promise.all([pool.warmUp(), pool.ask(null, "rehearse", [], {})]);
      getState().dataset.backtests.clear();
      await act.runAgain();
    };
    await recomputed(page, () => page.evaluate(warmUpAndRunAgain));
    assert.deepEqual(await report(page), first);
  },
  { usesIdleTime: true },
);

browserTest("conflicting limits are named, and can be undone", async ({ open }) => {
  const page = await open(SHORT);
  await setField(page, "#max-holdings", "10");
  await page.fill("#set-compact-max_weight", "8");
  await page.keyboard.press("Tab");
  assert.match(await page.textContent("[role=alert]"), /Most weight.*10 holdings capped at 8% reach only 80%/);
  await recomputed(page, () => page.getByRole("alert").getByText("Undo").click());
  assert.equal(await page.inputValue("#set-compact-max_weight"), "100");
});

browserTest("a λ slider previews the portfolio, then reruns that method alone", async ({ open }) => {
  const page = await open(SHORT, { script: recordRequests });
  await page.click("#tab-portfolio");
  await page.selectOption("#method", { label: "Cluster" });
  await page.waitForSelector('#portfolio[style*="cluster"]');
  const held = await page.textContent("#portfolio dd");
  await page.$eval("#lambda2", (slider) => {
    window.asked = [];
    slider.value = 0;
    slider.dispatchEvent(new Event("input"));
  });
  await page.waitForFunction((held) => document.querySelector("#portfolio dd").textContent !== held, held);
  const previewed = await page.textContent("#portfolio dd");
  await recomputed(page, () => page.dispatchEvent("#lambda2", "change"));
  assert.equal((await report(page)).methods[3].rebalances.at(-1).holdings, parseInt(previewed));
  const backtests = () => window.asked.filter(([operation]) => operation === "backtest").map((args) => [...args[2]]);
  assert.deepEqual(await page.evaluate(backtests), [[3]]);
});

browserTest("the paper's protocol tunes, and a click on the heat map adopts a pair", async ({ open }) => {
  const page = await open(SHORT);
  await page.click("#tab-tuning");
  await recomputed(page, () => page.click("#paper-protocol"));
  const { settings, methods } = await report(page);
  assert.deepEqual([settings.window, methods.length, methods[3].tunings[0].surface.scores.length], [750, 4, 4000]);
  await recomputed(page, () => page.click("#chart-tuning-4", { position: { x: 2, y: 2 } }));
  const { lambda1, lambda2, tune } = (await report(page)).settings.methods[3];
  assert.deepEqual([lambda1, lambda2, tune], [10, 800, undefined]);
});

browserTest("one click compares numbers of stocks, and the buy list downloads", async ({ open }) => {
  const page = await open(SHORT);
  await page.click("#draw-frontier");
  await page.locator("figure:has(#chart-frontier)").getByText("Table").click();
  assert.equal(await page.locator("figure:has(#chart-frontier) tbody tr").count(), 3 * (8 + 5));
  await page.click("#tab-buy");
  await page.fill("#holdings", "SIM0003\t1234");
  await page.keyboard.press("Tab");
  await page.waitForSelector('#orders tr:has-text("SIM0003"):has-text("Sell")');
  assert.match(String(await downloaded(page, () => page.click("#download-orders"))), /^ticker,shares,price,.*\nCash,/s);
});

browserTest("the lesson shows that one cluster is Baseline", async ({ open }) => {
  const page = await open(SHORT);
  await page.click("#tab-lesson");
  await page.click("#step-eigenvalues");
  await page.locator("#k").press("Home");
  assert.match(await page.textContent('#finding:has-text("switched off")'), /holds (\d+) stocks, and Baseline \1\./);
  await page.waitForURL(/step=eigenvalues&k=1&/);
  const embedded = await open(page.url().replace("&k=1", "&k=1&embed=1"), {
    ready: '#finding:has-text("switched off")',
  });
  assert.ok((await embedded.isHidden("aside")) && (await embedded.isVisible("#chart-eigenvalues")));
});

browserTest("window.fewfolio runs files, and refuses bad settings", async ({ open }) => {
  const page = await open(LIGHT);
  const result = await callApi(page, "run", [CLEAN], { methods: [{ kind: "ridge" }] });
  assert.deepEqual(result, await report(page));
  await assert.rejects(callApi(page, "run", [CLEAN], { windw: 3 }), /unknown field `windw`/);
  await assert.rejects(callApi(page, "run", [CLEAN], { capital: NaN }), /"capital"/);
});

browserTest("a browser without WebAssembly is told so", async ({ open }) => {
  const page = await open(undefined, { script: "delete window.WebAssembly", ready: "[role=alert]" });
  assert.match(await page.textContent("[role=alert]"), /needs WebAssembly/);
});
