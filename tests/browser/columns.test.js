// Naming columns, and answering questions, on the page.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  CLEAN,
  LIGHT,
  MATCHES,
  browserTest,
  callApi,
  copiedLink,
  fingerprint,
  recomputed,
  report,
  textFile,
  upload,
} from "./helpers.js";

/** The clean market as a long table under unknown words, beside a column that could be its prices too. */
function odd(name) {
  const [[, ...names], ...rows] = readFileSync(CLEAN, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const lines = rows.flatMap(([date, ...closes], row) =>
    closes.map((close, k) => [date, names[k], 20 + ((row * 37 + k * 11) % 23) / 7, close].join()),
  );
  return textFile(name, ["wann,welche,aa,bb", ...lines].join("\n"));
}

const roleOf = (page, heading) => page.getByLabel(`The role of ${heading}`, { exact: true });

browserTest(
  "an unknown table opens its preview, and its roles travel in the link and are remembered",
  async ({ open }) => {
    const page = await open(LIGHT);
    const expected = (await callApi(page, "run", [CLEAN])).fingerprint;
    await page.click("#undo");
    await page.waitForSelector("text=Simulated data");
    await page.setInputFiles("#files", odd("odd.csv"));
    await page.waitForSelector(".banner.question:has-text('which column holds the prices')");
    assert.equal(await roleOf(page, "welche").inputValue(), "ticker");
    assert.match(await page.innerText(".sheet"), /comma-separated.*2024-01-02\s+SP500/s);

    await recomputed(page, () => roleOf(page, "bb").selectOption("close"));
    assert.equal(await fingerprint(page), expected);
    assert.deepEqual((await report(page)).settings.input, { files: { "odd.csv": { columns: { bb: "close" } } } });
    await recomputed(page, () => roleOf(page, "aa").selectOption("adjusted_close"));
    await recomputed(page, () => page.click("#undo"));
    const reader = await open(await copiedLink(page), { ready: "#banner-request" });
    await reader.setInputFiles("#files", odd("odd.csv"));
    await reader.waitForSelector(MATCHES);

    const later = await page.context().newPage();
    await later.goto(page.url().split("#")[0] + LIGHT);
    await later.waitForSelector(".answer");
    await upload(later, odd("next month.csv"));
    assert.equal(await fingerprint(later), expected);
    await later.waitForSelector("#banner-columns:has-text('next month.csv')");
    await later.click("#tab-data");
    await later.getByRole("button", { name: "Forget them" }).click();
    await later.waitForSelector(".banner.question");
    assert.equal(await later.evaluate(() => Object.values(localStorage).join().includes("bb")), false);
    await recomputed(later, () => later.getByRole("button", { name: 'The close in "bb"' }).click());
    assert.equal(await fingerprint(later), expected);
  },
);

browserTest("a script's error carries the questions, and its inspection lists them", async ({ open }) => {
  const page = await open(LIGHT);
  const path = "tests/tables/thousands_points/prices.csv";
  const { questions } = await callApi(page, "inspect", [path]);
  assert.deepEqual(
    questions.map(({ kind }) => kind),
    ["decimal_guessed"],
  );
  const ofRun = await page.evaluate(
    (text) =>
      window.fewfolio
        .run([{ name: "prices.csv", bytes: new TextEncoder().encode(text) }])
        .catch((error) => error.questions),
    readFileSync(path, "utf8"),
  );
  assert.deepEqual(ofRun, questions);
});

browserTest(
  "an account's files are asked about, and the answers stay with the account and out of links",
  async ({ open }) => {
    const page = await open(LIGHT);
    await upload(page, CLEAN);
    await page.setInputFiles("#files", textFile("depot.csv", "aa,bb,cc\n04/11/2022,ALFA,20\n04/08/2022,BRAV,7"));
    await page.getByRole("button", { name: "These are my positions" }).click();
    await page.waitForSelector("#view .banner.question:has-text('what do the columns hold')");
    await roleOf(page, "cc").selectOption("quantity");
    await page.waitForSelector("#read-summary:has-text('on 2 lines')");
    await roleOf(page, "aa").selectOption("bought");
    await page.getByRole("button", { name: "Day first" }).click();
    await page.waitForSelector("#account-files td:has-text('2022-11-04')");
    await page.waitForSelector("#orders:not(.stale) table");
    assert.equal((await report(page)).settings.input, undefined);

    await page.reload();
    await page.waitForSelector("#orders:not(.stale) table");
    assert.match(await page.textContent("#account-files"), /2022-11-04/);
    await page.setInputFiles(
      "#holdings-file",
      textFile("depot.csv", "aa,bb,cc\n04/11/2022,ALFA,21\n04/08/2022,BRAV,7"),
    );
    await page.waitForSelector("#view .banner.question:has-text('day or the month first')");
  },
);
