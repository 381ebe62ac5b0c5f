// Files as people have them, by upload.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import {
  CLEAN,
  LIGHT,
  browserTest,
  callApi,
  downloaded,
  fingerprint,
  folder,
  recomputed,
  report,
  textFile,
  tinyStudy,
  upload,
} from "./helpers.js";

const REFUSALS = {
  refuse_conflicting_duplicate_date: /2024-01-16 is given twice/,
  refuse_negative_price: /CHAR.*2024-01-23/,
  refuse_text_in_a_price: /BRAV.*13O\.25/,
  refuse_no_index: /no index was recognised.*Equal weights/s,
};

const returnsOf = ({ index, assets }) =>
  [index, ...assets.toSorted((a, b) => a.name.localeCompare(b.name))].flatMap(({ returns }) => returns);

browserTest("every folder of inputs reads as the clean one, or is refused", async ({ open, site }) => {
  const page = await open(LIGHT);
  const clean = await callApi(page, "inspect", [CLEAN]);
  const names = readdirSync("tests/inputs").filter((name) => !name.includes("."));
  for (const [place, name] of names.entries()) {
    await recomputed(page, () => page.goto(site.url + tinyStudy(1 + place)));
    if (name in REFUSALS) {
      await page.setInputFiles("#files", folder(name));
      assert.match(await page.textContent("[role=alert]"), REFUSALS[name]);
      continue;
    }
    await recomputed(page, () => page.setInputFiles("#folder", `tests/inputs/${name}`));
    assert.equal((await report(page)).dates[0], "2024-01-31", name);
    const found = await callApi(page, "inspect", folder(name));
    assert.deepEqual(found.dates, clean.dates, name);
    assert.ok(
      returnsOf(clean).every((expected, k) => Math.abs(returnsOf(found)[k] - expected) < 1e-6),
      name,
    );
  }
});

browserTest("the user settles the index, the order of dates and the kind of values", async ({ open }) => {
  const page = await open(LIGHT);
  const rows = [1, 2, 3, 4, 5, 6, 7].map((day) => `0${day}/01/2024,${0.01 * day},0.0${(day * 5) % 7 || 1}`);
  await page.setInputFiles("#files", textFile("short.csv", ["Date,A,B", ...rows].join("\n")));
  await page.getByRole("button", { name: "Day first" }).click();
  await recomputed(page, () => page.selectOption("#pick-index", "equal-weight"));
  assert.equal((await report(page)).dates.at(-1), "2024-01-07");
  await page.click("#tab-data");
  await page.click("#all-files-title");
  await recomputed(page, () => page.selectOption("#all-values", "returns"));
  assert.deepEqual((await report(page)).settings.input, {
    values: "returns",
    files: { "short.csv": { date_order: "dmy" } },
  });
  assert.match(await page.textContent(".words"), /short\.csv2 serieswideSimple returnsday first/);
});

browserTest("pasted cells and a dropped file are the same as an upload", async ({ open }) => {
  const [text, page] = [readFileSync(CLEAN, "utf8"), await open(LIGHT)];
  await upload(page, CLEAN);
  const expected = await fingerprint(page);
  const paste = (text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text.replaceAll(",", "\t"));
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  };
  const drop = (text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "dropped.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  };
  for (const give of [paste, drop]) {
    await recomputed(page, () => page.selectOption("#example", "quick"));
    await recomputed(page, () => page.evaluate(give, text));
    assert.equal(await fingerprint(page), expected);
  }
});

browserTest("hostile names stay text on the page and in every export", async ({ open }) => {
  const [markup, page] = ["<img src=x onerror=alert(1)>", await open(LIGHT)];
  const sectors = textFile(`${markup}.csv`, `ticker,sector\n${markup},${markup}\n=1+1,=1+1\nCHAR,=1+1`);
  await upload(page, [
    textFile("prices.csv", readFileSync(CLEAN, "utf8").replace("ALFA", markup).replace("BRAV", "=1+1")),
    sectors,
  ]);
  const exports = [];
  for (const view of ["portfolio", "buy", "data"]) {
    await page.click(`#tab-${view}`);
    if (view === "buy") await page.selectOption("#method", { label: "Ridge" });
    await page.locator("#view").getByText(markup).first().waitFor({ state: "attached" });
    assert.equal(await page.locator("main img, aside img").count(), 0);
    if (view === "buy")
      exports.push(await downloaded(page, () => page.click('#orders:has(h2:has-text("Ridge")) #download-orders')));
    if (view === "data") exports.push(await downloaded(page, () => page.click("#template")));
  }
  await page.click("#tab-portfolio");
  const svg = String(await downloaded(page, () => page.locator("figure:has(#chart-budgets)").getByText("SVG").click()));
  assert.ok(svg.includes("&lt;img") && !svg.includes("<img"));
  await page.click("#tab-share");
  for (const name of ["weights", "trades"]) exports.push(await downloaded(page, () => page.click(`#export-${name}`)));
  for (const text of exports.map(String)) assert.ok(text.includes("'=1+1") && !/(^|,)=/m.test(text), text);
});
