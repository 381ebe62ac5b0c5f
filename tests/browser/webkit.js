// Opens the built app in WebKit, Safari's engine, through WebKitGTK's driver on a display of its own.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { Builder, By, until } from "selenium-webdriver";
import { waitForServer } from "selenium-webdriver/http/util.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { skipRehearsal } from "./helpers.js";

const PATIENCE = Number(process.env.PATIENCE_MS ?? 90_000);

async function startDriver(context) {
  const display = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x1100x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [number] = await once(display.stdout, "data");
  const port = await findFreePort("127.0.0.1");
  const env = { ...process.env, DISPLAY: `:${parseInt(number)}`, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const server = spawn(process.env.WEBKIT_DRIVER, [`--port=${port}`], { env, stdio: "ignore" });
  const address = `http://127.0.0.1:${port}`;
  const starting = waitForServer(address, PATIENCE).then(() =>
    new Builder().usingServer(address).withCapabilities({ browserName: "MiniBrowser" }).build(),
  );
  context.after(async () => {
    await starting.then((driver) => driver.quit()).catch(() => {});
    server.kill();
    display.kill();
  });
  return starting;
}

/** A fresh profile, which ends with the test. Clicks and keys are real ones, so the page gets a person's permissions. */
export async function openWebKit(context) {
  const driver = await startDriver(context);
  await driver.manage().window().setRect({ width: 1300, height: 1000 });
  const evaluate = (script, ...args) => driver.executeScript(script, ...args);
  const find = (selector) => driver.wait(until.elementLocated(By.css(selector)), PATIENCE, `no ${selector}`);
  const textOf = (selector) => evaluate((own) => document.querySelector(own)?.textContent ?? "", selector);

  return {
    driver,
    evaluate,
    find,
    textOf,
    async goto(url, { warmsUp } = {}) {
      await driver.get("about:blank");
      await driver.get(url);
      if (!warmsUp) await evaluate(skipRehearsal);
      await evaluate(() => {
        window.faults = [];
        addEventListener("error", (event) => window.faults.push(event.message));
        addEventListener("unhandledrejection", (event) => window.faults.push(String(event.reason)));
      });
    },
    async click(selector) {
      const element = await driver.wait(until.elementIsEnabled(await find(selector)), PATIENCE);
      await evaluate((own) => own.scrollIntoView({ block: "center" }), element);
      await element.click();
    },
    upload: async (selector, paths) => (await find(selector)).sendKeys(paths.map((path) => resolve(path)).join("\n")),
    waitFor: (selector, pattern) =>
      driver.wait(async () => pattern.test(await textOf(selector)), PATIENCE, `no ${pattern} in ${selector}`),
  };
}
