// Fewfolio in Chromium beside native Python, in one run. Arguments choose parts; none runs all.

import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { serve } from "../scripts/lib/server.js";
import { median, openApp, python } from "./rig.js";

const REAL = "../shared/data/sp500_2015_2020.csv";
const ROUNDS = 5;
const TRACKER_SECONDS = Number(process.env.TRACKER_SECONDS ?? 10);
const CLUSTER = { methods: [{ kind: "cluster", lambda1: 1, lambda2: 800 }] };
const COMPACT = { methods: [{ kind: "compact", max_holdings: 40 }] };
const PLANNED = { ...COMPACT, preset: "practical", capital: 100_000, whole_shares: true };
const tune = { lambda1: [1, 10, 20], lambda2: [800, 1000, 200], every: "once" };

const scratch = mkdtempSync(join(tmpdir(), "fewfolio-"));
const site = await serve();

/** @param {...string} cells */
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
/** @param {number} seconds */
const took = (seconds) => (seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(2)} s`);
/** @type {(target: string, met: boolean) => string} */
const verdict = (target, met) => `${target}: ${met ? "met" : "MISSED"}`;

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
      const [pool, { EXAMPLES }] = await Promise.all([import("./www/work/pool.js"), import("./www/opening.js")]);
      const dataset = await pool.read({ example: EXAMPLES.paper.origin, files: [] }, {}, () => {});
      return (await pool.desk.ask(dataset, "template", ["simulated"]))[0].bytes.text();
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
  site.served.clear();
  const seconds = await withApp(async (app) => app.firstResult);
  const kilobytes = [...site.served].reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0) / 1000;
  row(
    "First visit: everything fetched, gzipped",
    `${Math.round(kilobytes)} KB`,
    "",
    "",
    verdict("under 700 KB", kilobytes < 700),
  );
  row("First visit: first result, from loopback", took(seconds), "", "", verdict("about 2 s", seconds < 2.5));
}

async function speed() {
  await withApp(async (app) => {
    await app.choose([file]);
    const paper = {
      methods: [{ kind: "baseline" }, { kind: "ridge", tune: {} }, { kind: "sector", tune }, { kind: "cluster", tune }],
    };
    const rounds = [];
    for (let round = 0; round < ROUNDS; round += 1) {
      const [peer, fixed, tuned] = [
        python("cluster", file),
        await app.time(CLUSTER),
        await app.time({ methods: [{ kind: "cluster", tune }] }),
      ];
      const [compact, whole] = [await app.time(COMPACT), await app.time(paper, "paper")];
      const [planned, free] = [await app.time(PLANNED), await app.time({ ...PLANNED, fee_per_trade: 0 })];
      rounds.push({
        ...peer,
        fixed: fixed.seconds,
        tuned: tuned.seconds,
        compact: compact.seconds / compact.rebalances,
        planned: planned.seconds / planned.rebalances,
        free: free.seconds / free.rebalances,
        whole: whole.seconds,
      });
    }
    const { total, rebalance, fixed, tuned, compact, planned, free, whole } = Object.fromEntries(
      Object.keys(rounds[0]).map((key) => [key, median(rounds.map((round) => round[key]))]),
    );
    const clarabel = (await app.time({ ...CLUSTER, solver: "clarabel" })).seconds;
    row(
      "Cluster backtest, reading included",
      took(fixed),
      took(total),
      `${(total / fixed).toFixed(1)}× as fast`,
      verdict("4×", total / fixed >= 4),
    );
    row(
      "The same with Clarabel alone",
      took(clarabel),
      took(total),
      `${(total / clarabel).toFixed(1)}× as fast`,
      "second baseline",
    );
    for (const [work, seconds, limit] of [
      ["Cluster with 4,000 pairs tuned once", tuned, 40],
      ["Simulated paper-size market, four methods tuned once", whole, 200],
      ["Compact, one rebalance of 40 stocks", compact, 0.5],
      ["The same with its trades planned, in whole shares", planned, 0.5],
      ["The same with no fees, so that more trades pay", free, 0.5],
    ]) {
      row(
        work,
        took(seconds),
        `${took(rebalance)} a rebalance`,
        `${(seconds / rebalance).toPrecision(3)} rebalances`,
        verdict(`at most ${limit}`, seconds <= limit * rebalance),
      );
    }
  });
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
    const ratio = median(ours) / median(theirs);
    row(
      `Simulated long file of ${Math.round(statSync(path).size / 1e6)} MB`,
      took(median(ours)),
      took(median(theirs)),
      `${ratio.toFixed(2)} of pandas' time`,
      verdict("at most 2", ratio <= 2),
    );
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
    verdict("at most 12×", slower <= 12 && larger <= 12),
  );
}

async function large() {
  const { seconds, peak } = await measure(simulated("wide", 3000, 5040), { methods: [{ kind: "cluster" }] });
  row(
    "Simulated CSV of 3,000 stocks × 20 years, Cluster",
    took(seconds),
    "",
    `${Math.round(peak)} MB, whole browser`,
    verdict("under 1.5 GB", peak > 0 && peak < 1500),
  );
}

async function tracker() {
  const ours = await withApp(async (app) => {
    await app.choose([file]);
    return app.time({ ...COMPACT, fee_per_trade: 0 });
  });
  const theirs = python("tracker", file, 40, TRACKER_SECONDS);
  const summary = (error, seconds) =>
    `${error === null ? "no result" : `error ${(100 * error).toFixed(2)}%`}, ${took(seconds)} a fit`;
  row(
    `40 stocks, no fees, against skfolio with ${TRACKER_SECONDS} s a fit`,
    summary(ours.error, ours.seconds / ours.rebalances),
    summary(theirs.error, theirs.rebalance),
    `skfolio found none in ${theirs.failures} of ${theirs.windows} windows`,
    "",
  );
}

const file = await prices();
try {
  console.log(`${cpus().length} × ${cpus()[0].model}; data: ${file === REAL ? "sp500_2015_2020.csv" : "simulated"}\n`);
  row("Work", "Fewfolio", "Python", "Ratio", "Target");
  row(...Array(5).fill("---"));
  const parts = Object.entries({ visit, speed, reading, scale, large, tracker });
  for (const [name, part] of parts) if (process.argv.length === 2 || process.argv.includes(name)) await part();
} finally {
  site.close();
  rmSync(scratch, { recursive: true });
}
