// The store against a model of the person and their broker, through thousands of random visits.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { dice } from "../dice.js";
import { Browser, Tab, pool, read, selectors, useOnce, viewerOf } from "./browser.js";

const { cashOf, currentList, currentResult, positionsOf, readingOf, selectedMethod } = selectors;
const [VISITS, STEPS] = [2000, 30];

const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const ROWS = readFileSync("tests/inputs/clean/prices.csv", "utf8").trim().split("\n");
const PRICES = [32, 37, 43].map((rows) => file("prices.csv", ROWS.slice(0, rows).join("\n")));
const DROPS = [
  ...PRICES,
  file("sectors.csv", "ticker,sector\nALFA,Tech\nBRAV,Power\nCHAR,Tech\nDELT,Food\nECHO,Food"),
  file("prices.csv", ROWS.join("\n").replace("48.56", "4B.560")),
  file("empty.csv", ""),
];
const SETTINGS = { preset: "practical", methods: [{ kind: "baseline" }, { kind: "compact", max_holdings: 3 }] };
const EDITS = [
  ...[1, 2, -1].map((value) => ({ set: { key: "fee_per_trade", value } })),
  ...[2, 3].map((limit) => ({ holdings: { limit } })),
  ...[true, false].map((wanted) => ({ include: { kind: "baseline", wanted } })),
];

const inputsOf = ({ source, settings }) =>
  JSON.stringify([source.files.map(({ name, bytes }) => [name, bytes.length]), settings]);

/** The fingerprint of a draft, worked out apart from any store. */
const fingerprints = new Map();
async function fingerprintOf(draft) {
  const key = inputsOf(draft);
  if (!fingerprints.has(key)) {
    const dataset = await read(draft.source, readingOf(draft.settings), false);
    const parts = await pool.backtest({ ...dataset, backtests: new Map() }, draft.settings, {});
    fingerprints.set(
      key,
      useOnce(viewerOf(parts), (viewer) => JSON.parse(viewer.report()).fingerprint),
    );
  }
  return fingerprints.get(key);
}

/** The address of a study of the first prices, which the browser stores. */
async function firstAddress(browser) {
  const hash = await pool.hashOf([PRICES[0]], {});
  browser.uploads.set(hash, { files: [PRICES[0]] });
  const study = { settings: SETTINGS, data: { files: { hash, count: 1, names: ["prices.csv"], urls: [] } } };
  return { fragment: await pool.ask(null, "fragment", [[], JSON.stringify(study)], {}), place: { view: "buy" } };
}

/** What is true, whatever the page believes. `unspent` is new cash that has not reached the broker yet. */
class Broker {
  shares = { ALFA: 20, ECHO: 3 };
  cash = 50;
  unspent = 0;

  fill({ orders, inputs }) {
    this.shares = Object.fromEntries(
      orders.lines.filter((line) => line.quantity).map((line) => [line.name, line.quantity]),
    );
    this.cash = Math.round(orders.cash * 100) / 100;
    if (inputs.cash) this.unspent = 0;
  }

  lines(separator) {
    return Object.entries({ ...this.shares, VOO: 4, cash: this.cash }).map((pair) => pair.join(separator));
  }
}

const stored = (browser) => JSON.parse(browser.accountText);
const contents = (account) => JSON.stringify([positionsOf(account), account.cash, account.dates.cash]);
const isBehind = (tab) => contents(tab.state.account) !== contents(stored(tab.browser));

/** Gives the page the broker's positions, in a tab that the person has just turned to. */
async function tell({ tab, broker, random }) {
  tab.act.adoptStored();
  if (random.below(2)) return tab.act.setPositions({ typed: broker.lines(" ").join("\n"), file: null });
  const exported = file("positions.csv", ["Symbol,Quantity", ...broker.lines(",")].join("\n"));
  let isTaken = false;
  void tab.act.addFiles(random.below(2) ? [exported] : [exported, random.pick(PRICES)]).then(() => (isTaken = true));
  return tab.browser.settle((held) => held.tab === tab && !isTaken);
}

const MOVES = {
  async edit({ tab, random }) {
    const before = inputsOf(tab.state.draft);
    void tab.act.change(random.pick(EDITS));
    if (random.below(4) || inputsOf(tab.state.draft) === before) return;
    void tab.act.undo();
    assert.equal(inputsOf(tab.state.draft), before, "Undo gives back the inputs before");
  },
  drop: ({ tab, random }) => void tab.act.addFiles([random.pick(DROPS)]),
  undo: ({ tab }) => void tab.act.undo(),
  run: ({ tab }) => void tab.act.runAgain(),
  travel: ({ tab, random }) => tab.travel(random.pick([-1, -1, 1])),
  view: ({ tab, random }) => tab.act.go({ ...tab.state.place, view: random.pick(["buy", "buy", "results"]) }),
  cancel({ tab }) {
    const isStudy = Object.keys(tab.state.tasks).findLast((slot) => tab.state.tasks[slot].name) === "study";
    tab.act.cancel();
    if (isStudy && tab.state.result) assert.ok(currentResult(tab.state), "Cancel returns to the result's inputs");
  },
  async reload({ tab }) {
    tab.load();
    await tab.browser.settle((held) => held.tab === tab && !tab.state.result);
  },
  async secondTab({ tab, tabs }) {
    if (tabs.length > 1) return;
    tabs.push(new Tab(tab.browser, tab.history[tab.at]));
    await tab.browser.settle((held) => held.tab === tabs[1] && !tabs[1].state.result);
  },
  hearOfStorage: ({ tab }) => tab.act.adoptStored(),
  async lateAnswer({ tab: { browser }, random }) {
    if (browser.held.length > 0) await browser.deliver(random.below(browser.held.length));
  },
  wait: ({ tab }) => tab.browser.settle((held) => held.tab === tab),
  addCash({ tab, broker, random }) {
    const [before, wasBehind] = [tab.browser.accountText, isBehind(tab)];
    const amount = broker.unspent + random.pick([0, 1500, 4000]);
    tab.act.setCash(String(amount));
    if (wasBehind) assert.equal(tab.browser.accountText, before, "an older copy overwrites nothing");
    else broker.unspent = amount;
  },
  tell,
  async trade(visit) {
    const { tab, tabs, broker, random, counts } = visit;
    const [list, before] = [currentList(tab.state), tab.browser.accountText];
    if (!list || isBehind(tab)) {
      tab.act.recordTrades();
      counts.refused += 1;
      return assert.equal(tab.browser.accountText, before, "a stale list cannot be recorded");
    }
    if (tab.state.place.view !== "buy") return undefined;
    broker.fill(list);
    counts.traded += 1;
    return random.below(2) ? tab.act.recordTrades() : tell({ ...visit, tab: random.pick(tabs) });
  },
};
const LIKELIHOODS = [
  ...Object.keys(MOVES),
  ...["lateAnswer", "lateAnswer", "lateAnswer", "wait", "wait", "edit", "trade", "trade"],
];

async function check(tab, broker) {
  const { state } = tab;
  const result = currentResult(state);
  if (result) assert.equal(result.report.fingerprint, await fingerprintOf(state.draft), "the result is of the inputs");
  const list = currentList(state);
  if (list) assert.equal(list.inputs.result, result, "a list is of the result on display");
  if (isBehind(tab)) return;
  if (broker.unspent)
    assert.equal(Number(state.account.cash), broker.unspent, "new cash is counted or set aside, never lost");
  if (!list) return;

  const { lines, cash_before, left_alone, method, date } = list.orders;
  assert.deepEqual(
    [method, date],
    [result.report.methods[selectedMethod(state, result)].name, result.report.dates.at(-1)],
  );
  assert.deepEqual(
    Object.fromEntries(lines.filter((line) => line.held).map((line) => [line.name, line.held])),
    broker.shares,
  );
  assert.deepEqual(left_alone, ["VOO"]);
  const counted = cashOf(state.account, result) ? broker.unspent : 0;
  assert.ok(Math.abs(cash_before - broker.cash - counted) < 0.011, `cash is counted once: ${cash_before}`);
}

/** Once every answer has come, nothing is left half done. */
function checkAtRest(tab) {
  const { state } = tab;
  assert.deepEqual(state.tasks, {});
  const result = currentResult(state);
  assert.ok(result || state.banners.problem, "a stale result has its reason");
  if (result) assert.equal(tab.history[tab.at].fragment, result.link.fragment, "the address is of the result");
  if (result && state.place.view === "buy") assert.ok(currentList(state), "the list has followed");
}

async function visit(seed, counts) {
  const [browser, broker, random] = [new Browser(), new Broker(), dice(seed)];
  const tabs = [new Tab(browser, await firstAddress(browser))];
  await browser.settle();
  await tell({ tab: tabs[0], broker, random });
  await browser.settle();
  const moves = [];
  try {
    for (let step = 0; step < STEPS; step += 1) {
      const [move, tab] = [random.pick(LIKELIHOODS), random.pick(tabs)];
      moves.push(`${move} ${tabs.indexOf(tab)}`);
      await MOVES[move]({ tab, tabs, broker, random, counts });
      await setImmediate();
      for (const each of tabs) await check(each, broker);
    }
    await browser.settle();
    for (const tab of tabs) tab.act.adoptStored();
    await browser.settle();
    for (const tab of tabs) {
      assert.ok(!isBehind(tab), "the tabs agree");
      await check(tab, broker);
      checkAtRest(tab);
      tab.state.result?.viewer.free();
    }
  } catch (error) {
    throw new Error(`seed ${seed}, after ${moves.join(", ")}`, { cause: error });
  }
}

test("whatever is done in whatever order, nothing stale is acted on and no money is lost or doubled", async () => {
  const counts = { traded: 0, refused: 0 };
  for (let seed = 0; seed < VISITS; seed += 1) await visit(seed, counts);
  assert.ok(counts.traded > VISITS / 2 && counts.refused > VISITS / 2, JSON.stringify(counts));
});

test("small files are stored before the address names them, so that a reload finds them", async () => {
  const browser = new Browser();
  const tab = new Tab(browser, await firstAddress(browser));
  await browser.settle();
  const address = () => tab.history[tab.at].fragment;
  const [before, whenStored] = [address(), []];
  browser.uploads.set = () => whenStored.push(address());
  void tab.act.addFiles([PRICES[1]]);
  await browser.settle();
  assert.notEqual(address(), before);
  assert.deepEqual(whenStored, [before]);
});
