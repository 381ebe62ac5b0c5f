// What crosses between the engine and the page: remedies, panics, and objects that must be freed.

import assert from "node:assert/strict";
import {
  CLEAN,
  LIGHT,
  SHORT,
  browserTest,
  callApi,
  fingerprint,
  recomputed,
  recordRequests,
  report,
  setField,
  textFile,
  upload,
} from "./helpers.js";

browserTest("an error's remedies are labels that lead to their controls, and buttons", async ({ open }) => {
  const page = await open(SHORT);
  await setField(page, "#max-holdings", "10");
  await page.fill("#set-compact-max_weight", "8");
  await page.keyboard.press("Tab");
  const alert = page.locator("[role=alert]");
  assert.match(await alert.textContent(), /Raise Most weight, or raise Number of stocks to 13\./);
  assert.doesNotMatch(await alert.textContent(), /max_/);

  await page.evaluate(() => document.querySelectorAll("#settings details").forEach((fold) => (fold.open = false)));
  await alert.getByRole("button", { name: "Most weight" }).first().click();
  assert.equal(await page.evaluate(() => document.activeElement.id), "set-compact-max_weight");
  await recomputed(page, () => alert.getByRole("button", { name: "Set Number of stocks to 13" }).click());
  const { max_holdings, max_weight } = (await report(page)).settings.methods[4];
  assert.deepEqual([max_holdings, max_weight], [13, 0.08]);
});

browserTest("a file's error offers its choices, and a finding names its setting by label", async ({ open }) => {
  const page = await open(LIGHT);
  const rows = [];
  for (let row = 0; row < 40; row += 1)
    for (const [k, name] of ["SP500", "ALFA", "BRAV"].entries())
      rows.push(`${row + 1},${name},${100 + ((row * (k + 2)) % 7)}.5,${200 + ((row * (k + 3)) % 5)}.5`);
  await page.setInputFiles("#files", textFile("long.csv", ["step,ticker,early,late", ...rows].join("\n")));
  await recomputed(page, () => page.getByRole("alert").getByRole("button", { name: 'The close in "late"' }).click());
  const { settings, findings } = await report(page);
  assert.deepEqual(settings.input, { files: { "long.csv": { columns: { late: "close" } } } });
  assert.match(findings.find(({ kind }) => kind === "year_assumed").message, /Set periods_per_year if it is not\./);
  await page.click("#tab-results");
  assert.match(await page.textContent("#notes"), /Set Rows a year if it is not\./);
});

browserTest("a panic reaches the page with its message, from a worker and from the page itself", async ({ open }) => {
  const page = await open(SHORT);
  const before = await fingerprint(page);
  // No input reaches a panic, so these call the engine with what the shell never sends.
  await page.evaluate(async () => {
    const [{ act, getState }, { ask }] = await Promise.all([import("./www/app.js"), import("./www/work/pool.js")]);
    const unknownStock = Float64Array.of(0, 123456, 1, 1, 0, 1);
    await ask(getState().dataset, "trades", [["A"], [unknownStock]], {}).catch(act.complain);
  });
  assert.match(await page.textContent("[role=alert]"), /fault in Fewfolio.*export\.rs.*the index is 123456/s);
  await recomputed(page, () => page.getByRole("button", { name: "Try again" }).click());
  assert.equal(await fingerprint(page), before);

  await page.evaluate(async () => {
    const [{ Viewer }, { act }] = await Promise.all([import("./fewfolio.js"), import("./www/app.js")]);
    try {
      new Viewer(JSON.stringify({ ...window.fewfolio.report, index: [] }), [], false);
    } catch (error) {
      act.complain(error);
    }
  });
  assert.match(await page.textContent("[role=alert]"), /fault in Fewfolio.*report\/mod\.rs.*the len is 0/s);
});

browserTest("replaced viewers and pictures are freed, and those on display are not", async ({ open }) => {
  const page = await open(LIGHT);
  await page.evaluate(async () => {
    const { Viewer, Picture } = await import("./fewfolio.js");
    // Each object is noted at its first use, and struck off when it is freed.
    const watch = ({ prototype }, uses) => {
      const alive = new Set();
      for (const name of [...uses, "free"]) {
        const original = prototype[name];
        prototype[name] = function (...args) {
          alive[name === "free" ? "delete" : "add"](this);
          return original.apply(this, args);
        };
      }
      return alive;
    };
    window.alive = [watch(Viewer, ["report_without_rebalances", "picture"]), watch(Picture, ["title"])];
  });
  const assertNoLeaks = async () => {
    const [viewers, pictures, charts] = await page.evaluate(() => [
      ...window.alive.map((objects) => objects.size),
      document.querySelectorAll("canvas").length,
    ]);
    assert.deepEqual([viewers, pictures], [1, charts]);
  };
  await upload(page, CLEAN);
  await setField(page, "#max-holdings", "3");
  await assertNoLeaks();
  await page.click("#tab-tuning");
  await recomputed(page, () => page.click("#tune"));
  await recomputed(page, () => page.click("#chart-tuning-2"));
  await assertNoLeaks();
  for (const [view, chart] of Object.entries({ lesson: "alike", data: "coverage", results: "overlay" })) {
    await page.click(`#tab-${view}`);
    await page.hover(`#chart-${chart}`);
    await assertNoLeaks();
  }
});

browserTest("an inspection is one request, with no hash and no copy of the market", async ({ open }) => {
  const page = await open(LIGHT, { script: recordRequests });
  await page.evaluate(() => (window.asked = []));
  assert.equal((await callApi(page, "inspect", [CLEAN])).index_name, "SP500");
  assert.deepEqual(await page.evaluate(() => window.asked.map(([operation]) => operation)), ["inspect"]);
});
