// Prints the tables of docs/results.md from the real data in ../shared.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const [DAILY, CHANGING] = ["sp500_2015_2020.csv", "sp500_2013_2018_changing_members.csv"];
const scratch = mkdtempSync(join(tmpdir(), "fewfolio-"));

/** @type {(files: string[], settings: object) => import("../www/engine.js").MethodReport[]} */
function run(files, settings) {
  writeFileSync(join(scratch, "settings.json"), JSON.stringify(settings));
  const args = [
    "run",
    "--json",
    "--settings",
    join(scratch, "settings.json"),
    ...files.map((file) => `../shared/data/${file}`),
  ];
  return JSON.parse(
    execFileSync(process.env.FEWFOLIO ?? "target/release/fewfolio", args, { encoding: "utf8", maxBuffer: 2 ** 28 }),
  ).methods;
}

/** @type {(fraction: number, digits?: number) => string} */
const percent = (fraction, digits = 2) => `${(100 * fraction).toFixed(digits)}%`.replace("-", "−");

/** @type {(title: string, headings: string, rows: unknown[][]) => void} */
function table(title, headings, rows) {
  const lines = [headings.split(","), headings.split(",").map((_, k) => (k ? "---:" : "---")), ...rows];
  console.log(`### ${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |\n`).join("")}`);
}

/** @type {(title: string, files: string[], settings?: object) => void} */
function compare(title, files, settings = {}) {
  const rows = run(files, { preset: "paper", ...settings }).map(({ name, metrics: m }) => [
    name,
    m.holdings.toFixed(0),
    m.similarity?.toFixed(3),
    ...[m.tracking_error, m.tracking_difference].map((figure) => percent(figure)),
    percent(m.turnover, 0),
    Math.round(m.fees).toLocaleString("en-US"),
    ...[m.negative, m.positive, m.sum].map((figure) => figure.toFixed(2)),
    percent(m.mean),
  ]);
  table(title, "Method,Stocks,Similarity,Tracking error,Difference,Turnover,Fees,Negative,Positive,Sum,Mean", rows);
}

const tune = { lambda1: [1, 10, 20], lambda2: [800, 1000, 200] };
const tuned = [{ kind: "ridge", tune: {} }, ...["sector", "cluster"].map((kind) => ({ kind, tune }))].map((method) => ({
  ...method,
  name: `${method.kind[0].toUpperCase()}${method.kind.slice(1)}, tuned`,
}));
const methods = [...["baseline", "ridge", "sector", "cluster", "compact"].map((kind) => ({ kind })), ...tuned];
const withDividends = ["sp500_2000_2016_close.csv.gz", "sp500_2000_2016_dividends.csv.gz", "sectors.csv"];
const papers = [{ kind: "baseline" }, ...tuned, { kind: "compact" }];
compare("S&P 500, 2003 to 2016, survivors only", withDividends, { dividends: "paid", start: 2003, methods: papers });
// These two hold adjusted closes alone, so the index gets a yield.
const likeWithLike = { methods, index_yield: 0.02 };
compare("S&P 500, 2015 to 2020, survivors only", [DAILY, "sectors.csv"], likeWithLike);
compare("S&P 500, 2013 to 2018, changing members", [CHANGING, "sectors.csv"], likeWithLike);
for (const [title, name] of [
  ["Hang Seng", "hang_seng"],
  ["S&P 100", "sp100"],
  ["S&P 500", "sp500"],
])
  compare(`OR-Library ${title}, weekly`, [`orlib_${name}_weekly.csv`]);

/** The page's fair test of diversity. Each error has its 90% interval. @param {string} file */
function fairTest(file) {
  const rivals = [
    { kind: "similarity", matrix: "identity", centre: "none", lambda: 0 },
    { kind: "similarity", matrix: "clusters", centre: "none", lambda: 1 },
    { kind: "similarity" },
    { kind: "compact" },
  ];
  const rows = [10, 20, 40, 60].map((max_holdings) => {
    const methods = rivals.map((rival) => ({ ...rival, max_holdings }));
    const cells = run([file], { preset: "paper", window: 500, index_yield: 0.02, methods }).map(
      ({ metrics, intervals }) => {
        const range = intervals?.tracking_error.map((end) => (100 * end).toFixed(1)).join("–");
        return `${percent(metrics.tracking_error)} (${range}), ${percent(metrics.turnover, 0)}`;
      },
    );
    return [max_holdings, ...cells];
  });
  table(`The fair test on \`${file}\``, "Stocks,No diversity term,The paper's term,The centred term,Compact", rows);
}

fairTest(DAILY);
fairTest(CHANGING);

/** @type {(title: string, reference: string) => void} */
function againstThePeer(title, reference) {
  const means = [1, 1];
  const cases = JSON.parse(readFileSync(`../shared/reference/${reference}`, "utf8"));
  const rows = [];
  for (const { file, settings, max_holdings, peer } of cases) {
    const [{ metrics }] = run([file], { ...settings, methods: [{ kind: "compact", max_holdings }] });
    for (const [k, key] of ["tracking_error", "turnover"].entries())
      means[k] *= (metrics[key] / peer[key]) ** (1 / cases.length);
    const errors = [percent(metrics.tracking_error), percent(peer.tracking_error)];
    rows.push([
      `\`${file.replace("public/", "")}\``,
      max_holdings,
      ...errors,
      percent(metrics.turnover, 0),
      percent(peer.turnover, 0),
    ]);
  }
  rows.push(["Geometric mean of the ratios", "", means[0].toFixed(2), "", means[1].toFixed(2), ""]);
  table(title, "File,Stocks,Error,Peer's error,Turnover,Peer's turnover", rows);
}

againstThePeer("On unseen data", "peer_unseen.json");
againstThePeer("On seen data", "peer.json");

/** @type {(numbers: number[]) => number} */
const geometricMean = (numbers) => Math.exp(numbers.reduce((sum, each) => sum + Math.log(each), 0) / numbers.length);

/**
 * One account's tracking error, fees and mean share of cash, trading everything and then only what is worthwhile.
 * @type {(account: {file: string, settings: object}) => {error: number, fees: number, cash: number}[]}
 */
const bothWays = ({ file, settings }) =>
  ["paper", "practical"].map((preset) => {
    const [{ metrics, rebalances, value }] = run([file], { ...settings, preset });
    const cash = mean(rebalances.map((rebalance) => rebalance.cash)) / mean(value);
    return { error: metrics.tracking_error, fees: metrics.fees, cash };
  });

/** @type {(numbers: number[]) => number} */
const mean = (numbers) => numbers.reduce((sum, each) => sum + each) / numbers.length;

/** @type {(label: string, pairs: ReturnType<typeof bothWays>[]) => unknown[]} */
const ratioRow = (label, pairs) => [
  label,
  pairs.length,
  geometricMean(pairs.map(([all, planned]) => planned.error / all.error)).toFixed(2),
  geometricMean(pairs.map(([all, planned]) => planned.fees / all.fees)).toFixed(2),
  ...[0, 1].map((way) => percent(mean(pairs.map((pair) => pair[way].cash)), 1)),
];

/** Accounts of one size, on both daily files, from four start dates. */
function accountsOf(/** @type {number[]} */ [capital, fee_per_trade, max_holdings]) {
  const settings = { capital, fee_per_trade, whole_shares: true, methods: [{ kind: "compact", max_holdings }] };
  const starts = [350, 475, 600, 725].map((window) => ({ ...settings, window }));
  return [DAILY, CHANGING].flatMap((file) => starts.map((settings) => ({ file, settings })));
}

const SIZES = [
  [4000, 1, 12],
  [12_000, 5, 20],
  [40_000, 2, 30],
  [200_000, 5, 35],
  [800_000, 8, 45],
];
const bySize = SIZES.map((size) => accountsOf(size).map(bothWays));
const reference = JSON.parse(readFileSync("../shared/reference/accounts.json", "utf8")).map(bothWays);
table("Planned trades against trading everything", "Accounts,Runs,Tracking error,Fees,Cash before,Cash after", [
  ...SIZES.map(([capital, fee, stocks], k) =>
    ratioRow(`${capital.toLocaleString("en-US")}, ${fee} a trade, ${stocks} stocks`, bySize[k]),
  ),
  ratioRow("All of those", bySize.flat()),
  ratioRow("`accounts.json`", reference),
]);

/** The yearly gain with the stocks kept and with all sold, and the ratio of errors, for an aversion of 0.3 against 0. */
function harvest(/** @type {{file: string, settings: object}} */ { file, settings }) {
  const tax = { loss_limit: null, lots: "highest_cost" };
  const [blind, aware] = [0, 0.3].map((aversion) => run([file], { ...settings, tax: { ...tax, aversion } })[0]);
  const gained = (/** @type {"kept" | "sold"} */ way) => blind.taxes[way].drag - aware.taxes[way].drag;
  return [gained("kept"), gained("sold"), aware.metrics.tracking_error / blind.metrics.tracking_error];
}

/** @type {(label: string, figures: number[]) => string[]} */
const harvestRow = (label, [kept, sold, error]) => [label, percent(kept), percent(sold), error.toFixed(2)];
const taxable = JSON.parse(readFileSync("../shared/reference/taxable.json", "utf8"));
const harvests = taxable.map(harvest);
const unseen = { window: 500, capital: 200_000, fee_per_trade: 0, methods: [{ kind: "compact", max_holdings: 40 }] };
table("Harvesting losses", "Backtest,Stocks kept,All sold,Tracking error", [
  ...taxable.map(({ settings: { start, end } }, k) =>
    harvestRow(`${start.slice(0, 4)} to ${end.slice(0, 4)}`, harvests[k]),
  ),
  harvestRow(
    "Mean of those",
    [0, 1, 2].map((k) => mean(harvests.map((figures) => figures[k]))),
  ),
  ...[DAILY, CHANGING].map((file) => harvestRow(`\`${file}\``, harvest({ file, settings: unseen }))),
]);
rmSync(scratch, { recursive: true });
