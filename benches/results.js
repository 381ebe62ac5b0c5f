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
  return JSON.parse(execFileSync("target/release/fewfolio", args, { encoding: "utf8", maxBuffer: 2 ** 28 })).methods;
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
  const rows = run(files, settings).map(({ name, metrics: m }) => [
    name,
    m.holdings.toFixed(0),
    ...[m.tracking_error, m.tracking_difference].map((figure) => percent(figure)),
    percent(m.turnover, 0),
    Math.round(m.fees).toLocaleString("en-US"),
    ...[m.negative, m.positive].map((figure) => figure.toFixed(2)),
    percent(m.mean),
  ]);
  table(title, "Method,Stocks,Tracking error,Difference,Turnover,Fees,Negative,Positive,Mean", rows);
}

const tune = { lambda1: [1, 10, 20], lambda2: [800, 1000, 200] };
const tuned = [{ kind: "ridge", tune: {} }, ...["sector", "cluster"].map((kind) => ({ kind, tune }))].map((method) => ({
  ...method,
  name: `${method.kind[0].toUpperCase()}${method.kind.slice(1)}, tuned`,
}));
const methods = [...["baseline", "ridge", "sector", "cluster", "compact"].map((kind) => ({ kind })), ...tuned];
compare("S&P 500, 2015 to 2020, survivors only", [DAILY, "sectors.csv"], { methods });
compare("S&P 500, 2013 to 2018, changing members", [CHANGING, "sectors.csv"], { methods });
for (const [title, name] of [
  ["Hang Seng", "hang_seng"],
  ["S&P 100", "sp100"],
  ["S&P 500", "sp500"],
])
  compare(`OR-Library ${title}, weekly`, [`orlib_${name}_weekly.csv`]);

const means = [1, 1];
const cases = JSON.parse(readFileSync("../shared/reference/peer.json", "utf8"));
const rows = cases.map(({ file, settings, max_holdings, peer }) => {
  const [{ metrics }] = run([file], { ...settings, methods: [{ kind: "compact", max_holdings }] });
  ["tracking_error", "turnover"].forEach((key, k) => (means[k] *= (metrics[key] / peer[key]) ** (1 / cases.length)));
  return [
    `\`${file}\``,
    max_holdings,
    percent(metrics.tracking_error),
    percent(peer.tracking_error),
    percent(metrics.turnover, 0),
    percent(peer.turnover, 0),
  ];
});
table("Compact against sparseIndexTracking", "File,Stocks,Error,Peer's error,Turnover,Peer's turnover", [
  ...rows,
  ["Geometric mean of the ratios", "", means[0].toFixed(2), "", means[1].toFixed(2), ""],
]);
rmSync(scratch, { recursive: true });
