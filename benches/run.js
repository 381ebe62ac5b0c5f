// Fewfolio in Chromium beside native Python, in one run. Arguments choose parts; none runs all.

import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { serve } from "../scripts/lib/server.js";
import { openApp, python, pythonBacktest } from "./rig.js";
import { median, ratioRow, row, spread, took } from "./table.js";

const REAL = "../shared/data/sp500_2015_2020.csv";
const ROUNDS = 15;
/** Milliseconds that a person takes to choose a file, at the least. */
const CHOOSING = 1000;
const CLUSTER = { methods: [{ kind: "cluster", lambda1: 1, lambda2: 800 }] };
const COMPACT = { methods: [{ kind: "compact", max_holdings: 40 }] };
const tune = { lambda1: [1, 10, 20], lambda2: [800, 1000, 200], every: "once" };

const scratch = mkdtempSync(join(tmpdir(), "fewfolio-"));
const site = await serve();

/**
 * @template T
 * @param {(app: Awaited<ReturnType<typeof openApp>>) => Promise<T>} use
 */
async function withApp(use) {
  const app = await openApp(site.url);
  return use(app).finally(app.close);
}

/** The real file, or else the last six years of the simulated market of the paper's size. */
async function prices() {
  if (existsSync(REAL)) return REAL;
  const text = await withApp(({ page }) =>
    page.evaluate(async () => {
      const { ask, read } = await import("./www/work/pool.js");
      const example = { simulated: { generator: 1, size: "paper", seed: 0 } };
      const dataset = await read({ example, files: [] }, "{}", false, {});
      return (await ask(dataset, "template", ["simulated"], {}))[0].bytes.text();
    }),
  );
  const [header, ...lines] = text.trim().split("\n");
  writeFileSync(join(scratch, "simulated.csv"), [header, ...lines.slice(-1440)].join("\n"));
  return join(scratch, "simulated.csv");
}

/** @type {(shape: string, stocks: number, rows: number) => string} */
function simulated(shape, stocks, rows) {
  const path = join(scratch, `${shape}-${stocks}-${rows}.csv`);
  python("simulate", path, shape, stocks, rows);
  return path;
}

async function visit() {
  const times = [];
  for (let round = 0; round < ROUNDS; round += 1) times.push(await withApp(async (app) => app.firstResult));
  row("First visit, up to its chart", took(median(times)), "", "");
  site.served.clear();
  await withApp(async () => {});
  const kilobytes = [...site.served].reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0) / 1000;
  row("First visit: everything fetched, gzipped", `${Math.round(kilobytes)} KB`, "", "");
}

/** Each is the first study of a fresh browser. @param {object} settings */
const fresh = (settings) =>
  withApp(async (app) => {
    await app.choose([file]);
    await app.page.waitForTimeout(CHOOSING);
    return (await app.time(settings)).seconds;
  });

async function speed() {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round += 1) {
    const [peer, fixed] = [pythonBacktest(file), await fresh(CLUSTER)];
    rounds.push({ ...peer, fixed, tuned: await fresh({ methods: [{ kind: "cluster", tune }] }) });
  }
  const all = (/** @type {string} */ key) => rounds.map((round) => round[key]);
  const ratios = rounds.map(({ total, fixed }) => total / fixed);
  const times = [all("fixed"), all("total")].map(median).map(took);
  row("Cluster backtest, from the file to the chart", ...times, `${spread(ratios)} times as fast`);
  ratioRow("The same with 4,000 pairs tuned once", {
    ours: all("tuned"),
    theirs: all("rebalance"),
    unit: "rebalances",
  });
}

/** One round of the other methods, in a page that has run before. @param {Awaited<ReturnType<typeof openApp>>} app */
async function timeMethods(app) {
  const each = async (/** @type {object} */ settings) => {
    const { seconds, rebalances } = await app.time(settings);
    return seconds / rebalances;
  };
  const paper = [
    { kind: "baseline" },
    { kind: "ridge", tune: {} },
    { kind: "sector", tune },
    { kind: "cluster", tune },
  ];
  return {
    rebalance: pythonBacktest(file).rebalance,
    whole: (await app.time({ preset: "paper", methods: paper }, "paper")).seconds,
    compact: await each(COMPACT),
    free: await each({ ...COMPACT, fee_per_trade: 0 }),
    all: await each({ ...COMPACT, preset: "paper" }),
    similarity: await each({ methods: [{ kind: "similarity", max_holdings: 40 }] }),
    slider: await app.timeSlider(),
    usual: (await app.time({}, "quick")).seconds,
    evidence: await app.timeReport(),
  };
}

async function methods() {
  const rounds = [];
  await withApp(async (app) => {
    await app.choose([file]);
    for (let round = 0; round < 3; round += 1) rounds.push(await timeMethods(app));
  });
  const all = (/** @type {string} */ key) => rounds.map((round) => round[key]);
  for (const [work, key] of [
    ["Simulated paper-size market, four methods tuned once by the paper's rules", "whole"],
    ["Compact, one rebalance of 40 stocks", "compact"],
    ["The same with no fees, so that more trades pay", "free"],
    ["The same by the paper's rules, trading every holding", "all"],
  ])
    ratioRow(work, { ours: all(key), theirs: all("rebalance"), unit: "rebalances" });
  ratioRow("Similarity, one rebalance of 40 stocks", {
    ours: all("similarity"),
    theirs: all("compact"),
    unit: "of Compact's",
  });
  const slider = median(all("slider"));
  row("A slider of the lesson, up to its chart", took(slider), "", "");
  ratioRow("Intervals and the rest of the report, on the small simulated market", {
    ours: all("evidence"),
    theirs: all("usual"),
    unit: "of the study",
  });
}

/** Four lots of each stock, bought at the prices of their dates. @param {string} path */
function lotsIn(path) {
  const [names, ...rows] = readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const lotsOf = (/** @type {number} */ column) =>
    [15, 150, 400, 800].map((age) => {
      const row = rows.at(-age - (column % 40));
      return `${names[column]},${5 + (column % 20)},${row[0]},${row[column]}`;
    });
  return ["Ticker,Quantity,Date acquired,Cost per share", ...[...names.keys()].slice(2).flatMap(lotsOf)].join("\n");
}

async function tax() {
  const path = join(scratch, "taxable.csv");
  python("weighted", path, 500, 1010);
  for (const max_holdings of [40, 500]) {
    const methods = [{ kind: "compact", max_holdings }];
    const rounds = [];
    for (let round = 0; round < 3; round += 1)
      await withApp(async (app) => {
        await app.choose([path]);
        await app.time({ rebalance: "yearly", window: 700, tax: {}, methods });
        rounds.push({ ...(await app.timeOrders(lotsIn(path))), peer: pythonBacktest(file).rebalance });
      });
    const [seconds, [{ lots, sold }]] = [rounds.map((round) => round.seconds), rounds];
    row(
      `Tax-aware orders for 500 simulated stocks in ${lots} lots, keeping at most ${max_holdings} (${sold} lots sold)`,
      took(median(seconds)),
      took(median(rounds.map((round) => round.peer))),
      `${spread(rounds.map((round) => round.seconds / round.peer))} rebalances`,
    );
  }
}

async function reading() {
  const path = simulated("long", 580, 5000);
  await withApp(async (app) => {
    await app.choose([path]);
    const [ours, theirs] = [[], []];
    for (let round = 0; round < 3; round += 1) {
      theirs.push(python("pivot", path).total);
      ours.push((await app.time({ window: 10, rebalance: { rows: 1e6 }, methods: [{ kind: "baseline" }] })).seconds);
      // The page stores the upload after it shows the result.
      await app.page.waitForTimeout(2000);
    }
    const work = `Reading a simulated long file of ${Math.round(statSync(path).size / 1e6)} MB`;
    ratioRow(work, { ours, theirs, unit: "of pandas" });
  });
}

/** @type {(path: string, settings: object) => Promise<{seconds: number, before: number, peak: number}>} */
const measure = (path, settings) =>
  withApp(async (app) => {
    await app.choose([path]);
    return app.timeAndMemory(settings);
  });

async function scale() {
  const short = await measure(simulated("wide", 400, 2000), { ...CLUSTER, window: 250 });
  const long = await measure(simulated("wide", 400, 20_000), { ...CLUSTER, window: 250 });
  const [slower, larger] = [long.seconds / short.seconds, (long.peak - long.before) / (short.peak - short.before)];
  row(
    "Ten times the rows (simulated, 400 stocks)",
    `${took(short.seconds)}, then ${took(long.seconds)}`,
    "",
    `${slower.toFixed(1)}× time, ${larger.toFixed(1)}× memory`,
  );
}

async function large() {
  const { seconds, peak } = await measure(simulated("wide", 3000, 5040), { methods: [{ kind: "cluster" }] });
  row("Simulated CSV of 3,000 stocks × 20 years, Cluster", took(seconds), "", `${Math.round(peak)} MB, whole browser`);
}

const file = await prices();
try {
  console.log(`${cpus().length} × ${cpus()[0].model}; data: ${file === REAL ? "sp500_2015_2020.csv" : "simulated"}\n`);
  row("Work", "Fewfolio", "Peer", "Ratio");
  row(...Array(4).fill("---"));
  const parts = Object.entries({ visit, speed, methods, tax, reading, scale, large });
  for (const [name, part] of parts) if (process.argv.length === 2 || process.argv.includes(name)) await part();
} finally {
  site.close();
  rmSync(scratch, { recursive: true });
}
