// Earlier releases, built from the git history.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";

/** @type {(commit: string) => string} The folder of its sources. */
export function checkOut(commit) {
  const folder = resolve(`target/release-${commit}`);
  if (!existsSync(join(folder, "Cargo.toml"))) {
    mkdirSync(folder, { recursive: true });
    const input = execFileSync("git", ["archive", commit], { maxBuffer: 2 ** 28 });
    execFileSync("tar", ["-x", "-C", folder], { input });
  }
  return folder;
}

/** @type {(commit: string) => string} The folder of its page. */
export function builtSite(commit) {
  const folder = checkOut(commit);
  if (!existsSync(join(folder, "dist/service-worker.js"))) execFileSync("scripts/build", { cwd: folder });
  return join(folder, "dist");
}
