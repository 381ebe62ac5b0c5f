// Runs what the page wrote against the real yfinance, with yahoo.py in place of its transport.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";

const scratch = mkdtempSync(join(tmpdir(), "fewfolio-"));
after(() => rmSync(scratch, { recursive: true }));

/** A folder that holds one script or notebook. */
export function folderWith(name, content) {
  const folder = mkdtempSync(join(scratch, "run-"));
  writeFileSync(join(folder, name), content);
  const read = (file) => (existsSync(join(folder, file)) ? readFileSync(join(folder, file), "utf8") : undefined);
  const lines = (file) => read(file)?.trim().split("\n") ?? [];
  function run(plan = {}) {
    for (const log of ["asked.txt", "waited.txt"]) rmSync(join(folder, log), { force: true });
    const args = [resolve("tests/browser/yahoo.py"), name, JSON.stringify(plan)];
    const { status, stdout, stderr } = spawnSync(process.env.PYTHON ?? "python3", args, {
      cwd: folder,
      encoding: "utf8",
    });
    const asked = lines("asked.txt").map((line) => line.split(" "));
    return { status, said: stdout + stderr, asked, waits: lines("waited.txt").map(Number) };
  }
  return { run, read, prices: join(folder, "prices.csv") };
}
