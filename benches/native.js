// The command line on 3,000 stocks, beside the first release, which is built from the git history.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkOut } from "./releases.js";
import { ratioRow } from "./table.js";

const RELEASE = "997c0c3";
const ROUNDS = 3;

/**
 * @param {string} folder
 * @returns {string} The program's path.
 */
function build(folder) {
  execFileSync("cargo", ["build", "--quiet", "--release", "--locked", "--target-dir", "target"], { cwd: folder });
  return join(folder, "target/release/fewfolio");
}

/**
 * @param {string} program
 * @param {string[]} args
 * @returns {{seconds: number, fingerprint: string}} Seconds for a rebalance, with its share of the reading.
 */
function time(program, args) {
  const start = performance.now();
  const output = execFileSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - start) / 1000;
  const { methods, fingerprint } = JSON.parse(output);
  return { seconds: seconds / methods[0].rebalances.length, fingerprint };
}

/** @param {string} prices The path of a wide file. */
export function besideTheRelease(prices) {
  const [today, released] = [build("."), build(checkOut(RELEASE))];
  for (const kind of ["Cluster", "Compact"]) {
    const settings = `${prices}.json`;
    writeFileSync(settings, JSON.stringify({ window: 750, methods: [{ kind: kind.toLowerCase() }] }));
    const args = ["run", prices, "--settings", settings, "--json"];
    const [ours, theirs] = [[], []];
    for (let round = 0; round < ROUNDS; round += 1) {
      const [own, its] = [time(today, args), time(released, args)];
      if (own.fingerprint !== its.fingerprint) throw new Error(`${kind} no longer gives the released result.`);
      ours.push(own.seconds);
      theirs.push(its.seconds);
    }
    ratioRow(`${kind}, one native rebalance of 3,000 simulated stocks`, {
      ours,
      theirs,
      unit: `of ${RELEASE}`,
      limit: 0.5,
    });
  }
}
