// The npm package, packed and installed outside the checkout, against the command line.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { CLEAN, LIGHT, browserTest, callApi, fingerprint, fixture, folder, upload } from "./helpers.js";

const home = mkdtempSync(join(tmpdir(), "fewfolio-"));
after(() => rmSync(home, { recursive: true }));
const atHome = (program, ...args) => execFileSync(program, args, { cwd: home, encoding: "utf8" });
const put = (name, text) => writeFileSync(join(home, name), text);

const archive = execFileSync("scripts/lib/pack.sh", [join(home, "packed")], { encoding: "utf8" }).trim();
put("package.json", '{"type": "module"}');
atHome("npm", "install", "--offline", "--no-audit", "--no-fund", archive);
rmSync(join(home, "packed"), { recursive: true });
put("all.js", 'export * from "fewfolio";');
const { inspect, orders, replay, run } = await import(pathToFileURL(join(home, "all.js")));

const load = (name) => ({ name, bytes: readFileSync(name) });
const WORKBOOK = folder("workbook_xls");
const HOLDINGS = "tests/brokers/fidelity.csv";

function commandLine(command, files, settings, ...flags) {
  put("settings.json", JSON.stringify(settings));
  const args = [command, "--json", "--settings", join(home, "settings.json"), ...files, ...flags];
  return JSON.parse(execFileSync(process.env.FEWFOLIO, args, { encoding: "utf8", maxBuffer: 2 ** 28 }));
}

test("in Node it gives the command line's fingerprints, sweep and inspection", async () => {
  const simulated = execFileSync(process.env.FEWFOLIO, ["example", "quick", join(home, "quick")], { encoding: "utf8" });
  const swept = { methods: [{ kind: "compact" }], sweep: { key: "methods.0.max_holdings", values: [2, 3] } };
  const cases = [
    [simulated.trim().split("\n"), { rebalance: "quarterly", tax: {} }],
    [[CLEAN], swept],
    [WORKBOOK, {}],
  ];
  // The calls overlap.
  const reports = await Promise.all(cases.map(([files, settings]) => run(files.map(load), settings)));
  const essence = ({ fingerprint, sweep, findings }) => [fingerprint, sweep?.map(({ value }) => value), findings];
  for (const [k, [files, settings]] of cases.entries())
    assert.deepEqual(essence(reports[k]), essence(commandLine("run", files, settings)));
  assert.equal(reports[1].sweep.length, 2);
  assert.deepEqual(await inspect(WORKBOOK.map(load)), commandLine("inspect", WORKBOOK, {}));
  assert.equal("fewfolioFormats" in globalThis, false);
});

browserTest("with no settings, a drop, a script, npm, the command line and Rust give one result", async ({ open }) => {
  const files = ["prices.csv", "dividends.csv"].map((name) => `tests/defaults/dividends_unpaid/${name}`);
  const page = await open(LIGHT);
  await upload(page, files);
  const dropped = await fingerprint(page);
  const reports = [
    await callApi(page, "run", files),
    await run(files.map(load)),
    JSON.parse(execFileSync(process.env.FEWFOLIO, ["run", "--json", ...files], { encoding: "utf8" })),
  ];
  // The Rust tests hold the library, with its default settings, to the fingerprint of this link.
  const { expected_fingerprint: ofRust } = await replay(fixture("v3", "dividends.link"));
  assert.deepEqual([...reports.map((report) => report.fingerprint), ofRust], Array(4).fill(dropped));
});

browserTest("a method's failure rejects with the report of the others", async ({ open }) => {
  const settings = {
    capital: 20,
    whole_shares: false,
    methods: [{ kind: "ridge" }, { kind: "compact", max_holdings: 1 }],
  };
  const inNode = await run([load(CLEAN)], settings).then(
    () => undefined,
    (error) => error.report,
  );
  const page = await open(LIGHT);
  const onThePage = await page.evaluate(
    ([text, settings]) =>
      window.fewfolio.run([{ name: "prices.csv", bytes: new TextEncoder().encode(text) }], settings).then(
        () => undefined,
        (error) => error.report,
      ),
    [readFileSync(CLEAN, "utf8"), settings],
  );
  for (const { methods, failures } of [inNode, onThePage])
    assert.deepEqual([methods[0].name, failures[0].name], ["Compact", "Ridge"]);
});

test("it gives the command line's orders", async () => {
  const settings = { window: 30 };
  const ours = await orders([load(CLEAN)], settings, { holdings: [load(HOLDINGS)], cash: 5000, today: "2024-03-20" });
  const theirs = commandLine(
    "orders",
    [CLEAN],
    settings,
    "--holdings",
    HOLDINGS,
    "--cash",
    "5000",
    "--today",
    "2024-03-20",
  );
  assert.ok(ours.lines.some((line) => line.held && line.trade));
  assert.deepEqual([ours.lines, ours.summary, ours.findings], [theirs.lines, theirs.summary, theirs.findings]);
});

test("it replays the links and study files of every format", async () => {
  for (const version of ["v1", "v2", "v3"]) {
    const studies = [
      ...["simulated", "real", "data-inside"].map((name) => [fixture(version, `${name}.link`)]),
      [fixture(version, "hash-only.link"), [load(CLEAN)]],
      [readFileSync(`tests/fixtures/${version}/upload.fewfolio`)],
    ];
    for (const study of studies) {
      const { report, expected_fingerprint, differences } = await replay(...study);
      assert.deepEqual([report.fingerprint, differences], [expected_fingerprint, []]);
    }
  }
});

test("bad input rejects with an Error that names the place", async () => {
  const flawed = { name: "a.csv", bytes: Buffer.from(readFileSync(CLEAN, "utf8").replace("48.56", "4B.56")) };
  for (const [call, message] of [
    [() => run([flawed]), /a\.csv, row \d+, column \d+.*"4B\.56" is not a number/],
    [() => run([load(CLEAN)], { fee_per_trade: NaN }), /fee_per_trade/],
    [() => run("prices.csv"), /\[\{name, bytes\}\]/],
    [() => orders([load(CLEAN)], {}, { holding: [load(HOLDINGS)] }), /no key "holding"/],
    [() => orders([load(CLEAN)], {}, { cash: NaN }), /cash/],
    [() => orders([load(CLEAN)], {}, { today: "soon" }), /"soon" is not a day/],
    [() => replay(fixture("v2", "simulated.link").slice(0, -9)), /cut short/],
    [() => replay(7), /a link as a string/],
  ])
    await assert.rejects(call, (error) => error instanceof Error && message.test(error.message));
});

test("its README's example runs", () => {
  copyFileSync(CLEAN, join(home, "prices.csv"));
  copyFileSync(HOLDINGS, join(home, "positions.csv"));
  put("example.js", /```js\n(.*?)```/s.exec(readFileSync(join(home, "node_modules/fewfolio/README.md"), "utf8"))[1]);
  assert.match(atHome("node", "example.js"), /^[0-9a-f]{16} 0\.\d+\n\w+/);
});

test("its types need neither the DOM nor Node, and catch a wrong key", () => {
  put(
    "use.ts",
    `import { type Report, orders, run } from "fewfolio";
    const report: Report = await run([], { methods: [{ kind: "compact", max_holdings: 3 }] });
    export const figures: number[] = [report.methods[0].metrics.fees, (await orders([], {}, { cash: 5 })).cash];
    // @ts-expect-error
    await run([], { fee: 1 });`,
  );
  const flags = "--noEmit --strict --target es2022 --lib es2022 --module nodenext use.ts".split(" ");
  assert.equal(atHome(resolve("node_modules/.bin/tsc"), ...flags), "");
});

browserTest(
  "in a browser it gives the command line's fingerprints",
  async ({ open }) => {
    put("index.html", '<link rel="icon" href="data:,"><p>A page of one\'s own</p>');
    const page = await open(undefined, { ready: "p" });
    for (const files of [[CLEAN], WORKBOOK]) {
      const found = await page.evaluate(
        async (files) => {
          const { run } = await import("./node_modules/fewfolio/index.js");
          return (await run(files.map(([name, bytes]) => ({ name, bytes: Uint8Array.from(bytes) })))).fingerprint;
        },
        files.map((name) => [name, [...readFileSync(name)]]),
      );
      assert.equal(found, commandLine("run", files, {}).fingerprint);
    }
  },
  { root: home },
);
