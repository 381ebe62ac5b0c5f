// A browser optimises only code that has run. So an idle worker goes through a made-up file, which nobody sees.

import { Engine, Files } from "../../fewfolio.js";
import { json } from "./json.js";
import { useOnce } from "./owned.js";

/** Enough cells, read often enough, for the reader's loops to count as busy. */
const [STOCKS, ROWS, READINGS] = [200, 400, 5];
/** About what a worker needs for six years of 500 stocks. */
const USUAL_BYTES = 30 * 2 ** 20;
const DAY = 86_400_000;
/** @type {import("../engine.js").Settings} */
const STUDY = { window: 300, methods: [{ kind: "cluster" }] };

function madeUpPrices() {
  const names = Array.from({ length: STOCKS }, (_, stock) => `S${stock}`);
  const cents = names.map(() => 5000);
  const lines = [["Date", "SP500", ...names].join()];
  for (let row = 0; row < ROWS; row += 1) {
    for (const stock of cents.keys()) cents[stock] += Math.round(60 * (Math.random() - 0.5));
    const date = new Date(row * DAY).toISOString().slice(0, 10);
    lines.push([date, 1000 + row, ...cents.map((price) => price / 100)].join());
  }
  return new TextEncoder().encode(lines.join("\n"));
}

/** The system hands out memory a page at a time on first use, which slows the first reading. */
function touchMemory() {
  useOnce(new Files(), (files) => files.add("", new Uint8Array(USUAL_BYTES)));
}

/** @param {Engine} market */
function backtest(market) {
  const [settings, methods] = [json(STUDY), Uint32Array.of(0)];
  market.prepare(settings);
  market.take_clusters(settings, methods, 0, 2, market.find_clusters(settings, methods, 0, 2), () => {});
  market.backtest(settings, methods, () => {});
}

export function rehearse() {
  touchMemory();
  const bytes = madeUpPrices();
  for (let reading = 1; reading <= READINGS; reading += 1) {
    const files = new Files();
    files.add("made-up.csv", bytes);
    useOnce(
      Engine.read(files, false, json({}), () => {}),
      (market) => {
        market.describe();
        Engine.restore(market.snapshot()).free();
        if (reading === READINGS) backtest(market);
      },
    );
  }
}
