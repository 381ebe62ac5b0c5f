// A browser with no DOM: tabs with real stores and the real engine, whose answers wait until a test lets them through.

import { readFileSync } from "node:fs";
import { register } from "node:module";
import { setImmediate } from "node:timers/promises";

register("./hooks.js", import.meta.url);
globalThis.navigator ??= {};
const wasm = await import("../../dist/fewfolio.js");
await wasm.default({ module_or_path: readFileSync("dist/fewfolio_bg.wasm") });
const { createStore } = await import("../../www/store/index.js");

export const pool = await import("../../www/work/pool.js");
export const { viewerOf, useOnce } = await import("../../www/work/owned.js");
export const selectors = {
  ...(await import("../../www/store/state.js")),
  ...(await import("../../www/store/orders.js")),
  ...(await import("../../www/store/account-record.js")),
};

/** Thousands of runs read the same few files, so each market and its outcomes are kept. */
const markets = new Map();

export async function read(source, reading, strict) {
  const key = JSON.stringify([source.files.map(({ name, bytes }) => [name, bytes.length]), reading]);
  if (!markets.has(key)) markets.set(key, pool.read(source, reading, strict, {}));
  return { ...(await markets.get(key)), source };
}

export class Browser {
  accountText = "";
  columnNames = new Map();
  uploads = new Map();
  /** The engine's answers that have not come yet. None heeds its signal, so each can come too late. */
  held = [];
  clock = Date.UTC(2024, 2, 1);

  /** Lets one answer through, and everything that follows from it at once. */
  async deliver(place) {
    await this.held.splice(place, 1)[0].answer();
    await setImmediate();
  }

  async settle(isWanted = () => true) {
    await setImmediate();
    while (this.held.some(isWanted)) await this.deliver(this.held.findIndex(isWanted));
  }
}

export class Tab {
  constructor(browser, address) {
    Object.assign(this, { browser, history: [address], at: 0 });
    this.load();
  }

  get state() {
    return this.getState();
  }

  /** Opens or reloads the page. What the last page was waiting for never comes. */
  load() {
    const { browser } = this;
    browser.held = browser.held.filter(({ tab }) => tab !== this);
    const hold =
      (work) =>
      (...args) =>
        new Promise((resolve, reject) => {
          browser.held.push({ tab: this, answer: async () => work(...args).then(resolve, reject) });
        });
    const ports = {
      engine: {
        ...pool,
        read: hold(read),
        backtest: hold(pool.backtest),
        hashOf: hold(pool.hashOf),
        ask: hold(pool.ask),
      },
      address: { read: () => this.history[this.at], write: (address, how) => this.#write(address, how) },
      accountText: { read: () => browser.accountText, write: (text) => (browser.accountText = text) },
      columnNames: {
        read: () => browser.columnNames,
        write: (signature, columns) =>
          columns ? browser.columnNames.set(signature, columns) : browser.columnNames.delete(signature),
      },
      uploads: {
        list: async () => [...browser.uploads.keys()],
        load: async (hash) => browser.uploads.get(hash),
        save: async (hash, files) => Boolean(browser.uploads.set(hash, { files })),
      },
      pause: hold(async () => {}),
      now: () => (browser.clock += 1),
    };
    this.getState?.().result?.viewer.free();
    Object.assign(
      this,
      createStore(ports, () => {}),
    );
    void this.act.begin();
  }

  #write(address, how) {
    if (how === "push") this.history.length = this.at += 1;
    this.history[this.at] = address;
  }

  /** Back is −1, and Forward is 1. */
  travel(step) {
    if (!this.history[this.at + step]) return;
    this.at += step;
    void this.act.followAddress();
  }
}
