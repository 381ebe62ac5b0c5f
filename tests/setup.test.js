// The scripts' checks of versions and downloads, with stand-ins for the tools and for their host.

import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { serve } from "../scripts/lib/server.js";

function scratch(context) {
  const folder = mkdtempSync(join(tmpdir(), "fewfolio-"));
  context.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

const standIn = (folder, name, says) =>
  writeFileSync(join(folder, name), `#!/bin/sh\necho "${says}"\n`, { mode: 0o755 });

/** Runs a command with the folder's stand-ins first on the path, and an empty cache. */
function shell(folder, command, variables = {}) {
  const env = { ...process.env, PATH: `${folder}:${process.env.PATH}`, FEWFOLIO_CACHE: folder, ...variables };
  return new Promise((resolve) =>
    execFile("bash", ["--norc", "-euo", "pipefail", "-c", command], { env }, (error, said, complained) =>
      resolve({ code: error?.code ?? 0, output: said + complained }),
    ),
  );
}

for (const [program, says, message] of [
  ["rustc", "rustc 1.63.0 (4b91a6ea7 2022-08-08)", /needs Rust 1\.93 or later.*is version 1\.63\.0\..*rustup/],
  ["rustc", "rustc 1.9.0", /is version 1\.9\.0\./],
  ["rustc", "error: no default toolchain", /is version unknown\./],
  ["node", "v18.19.0", /needs Node\.js 20 or later.*is version 18\.19\.0\..*nodejs\.org/],
]) {
  test(`"${says}" stops the build before anything is installed`, async (context) => {
    const folder = scratch(context);
    standIn(folder, program, says);
    const { code, output } = await shell(folder, "scripts/build");
    assert.equal(code, 1);
    assert.match(output, message);
    assert.doesNotMatch(output, /==>/);
  });
}

test("newer versions pass", async (context) => {
  const folder = scratch(context);
  standIn(folder, "rustc", "rustc 1.100.0-nightly");
  standIn(folder, "node", "v20.0.0");
  const checked = await shell(folder, "source scripts/lib/tools.sh; check_rust; check_node");
  assert.deepEqual(checked, { code: 0, output: "" });
});

test("a prebuilt tool is taken only with the right checksum, and is compiled otherwise", async (context) => {
  const root = scratch(context);
  const host = await serve({ root });
  context.after(host.close);
  const [, version] = /name = "wasm-bindgen"\nversion = "(.*)"/.exec(readFileSync("Cargo.lock", "utf8"));
  const platform = (await shell(root, "source scripts/lib/tools.sh; platform musl")).output.trim();
  const release = join(root, "wasm-bindgen/wasm-bindgen/releases/download", version);
  const name = `wasm-bindgen-${version}-${platform}`;
  const archive = join(release, `${name}.tar.gz`);
  mkdirSync(join(release, name), { recursive: true });
  standIn(join(release, name), "wasm-bindgen", `wasm-bindgen ${version}`);
  execFileSync("tar", ["-czf", archive, "-C", release, name]);
  const digest = createHash("sha256").update(readFileSync(archive)).digest("hex");

  for (const listed of [undefined, "0".repeat(64), digest]) {
    if (listed) writeFileSync(`${archive}.sha256sum`, `${listed}  ${name}.tar.gz\n`);
    const folder = scratch(context);
    standIn(folder, "wasm-bindgen", "wasm-bindgen 0.1.0");
    standIn(folder, "cargo", "cargo $*");
    const variables = { FEWFOLIO_RELEASES: host.url.slice(0, -1), no_proxy: "127.0.0.1" };
    const { output } = await shell(folder, "source scripts/lib/tools.sh; need_bindgen", variables);
    assert.equal(existsSync(join(folder, "tools/bin/wasm-bindgen")), listed === digest, output);
    assert.equal(output.includes("cargo install"), listed !== digest, output);
  }
});
