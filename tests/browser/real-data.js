// Agreement with the reference in Chromium. It needs ../shared, and is skipped without it.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { LIGHT, browserTest, callApi, recomputed, report, upload } from "./helpers.js";

const EXPECTED = "../shared/reference/expected.json";
const skip = !existsSync(EXPECTED) && "needs ../shared";
const CLUSTER_METRICS = ["tracking_error", "holdings", "fees", "final_value"];

const close = (found, expected, tolerance, what) =>
  assert.ok(Math.abs(found - expected) <= tolerance, `${what}: ${found} against ${expected}`);

function checkMethod(found, { metrics, first_weights }) {
  const isCluster = found.kind === "cluster";
  for (const key of isCluster ? CLUSTER_METRICS : Object.keys(metrics)) {
    const floor = ["negative", "positive"].includes(key) ? 0.002 : 0;
    close(
      found.metrics[key],
      metrics[key],
      Math.max((isCluster ? 0.02 : 0.001) * Math.abs(metrics[key]), floor),
      `${found.name} ${key}`,
    );
  }
  if (isCluster) return;
  assert.equal(found.rebalances[0].holdings, Object.keys(first_weights).length);
  for (const [name, weight] of Object.entries(first_weights))
    close(found.rebalances[0].weights[name], weight, 1e-6, name);
}

async function checkClusters(page, expected) {
  const facts = await page.evaluate(async (date) => {
    const [{ getState }, { ask }] = await Promise.all([import("./www/app.js"), import("./www/work/pool.js")]);
    const request = { date, lambda1: 1, lambda2: 800, by_sector: false, charts: [] };
    return (await ask(getState().dataset, "lesson", ["{}", request], {}))[0];
  }, expected.first_date);
  close(facts.sigma, expected.first_sigma, 1e-8, "σ");
  expected.first_eigenvalues.forEach((value, k) => close(facts.eigenvalues[k], value, 1e-8, `eigenvalue ${k}`));
  const overlap = facts.sizes.map(() => facts.sizes.map(() => 0));
  for (const [name, label] of facts.labels) overlap[label][expected.first_clusters[name]] += 1;
  assert.equal(new Set(Object.values(expected.first_clusters)).size, facts.sizes.length);
  assert.ok(overlap.reduce((sum, row) => sum + Math.max(...row), 0) >= 0.99 * facts.stocks);
}

for (const file of ["sp500_2015_2020.csv", "sp500_2013_2018_changing_members.csv"]) {
  const agrees = async ({ open }) => {
    const [expected, page] = [JSON.parse(readFileSync(EXPECTED, "utf8"))[file], await open(LIGHT)];
    const files = [file, "sectors.csv"].map((name) => `../shared/data/${name}`);
    await upload(page, files);
    // The reference holds parts of shares, and a new study does not.
    await page.getByText("Money and fees").click();
    await recomputed(page, () => page.uncheck("#set-whole_shares"));
    assert.equal((await report(page)).methods[0].rebalances.length, expected.rebalances);
    assert.equal(
      await page.textContent(".comparison td:nth-child(3)"),
      `${(100 * expected.methods[0].metrics.tracking_error).toFixed(2)}%`,
    );
    const { methods } = await callApi(page, "run", files, {
      preset: "paper",
      window: 750,
      methods: expected.methods.map(({ settings }) => settings),
    });
    expected.methods.forEach((method, k) => checkMethod(methods[k], method));
    await checkClusters(page, expected);
  };
  browserTest(`${file} agrees with the reference`, agrees, { skip });
}
