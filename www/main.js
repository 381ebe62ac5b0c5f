// Starts the page.

import { on_panic } from "../fewfolio.js";
import { createApi } from "./api.js";
import { act, getState } from "./app.js";
import { loadMethods } from "./methods.js";
import { workOffline } from "./offline.js";
import { acceptDrops } from "./page/drops.js";
import { startPage } from "./page/index.js";
import { listenToKeys } from "./page/keys.js";
import { notePanic } from "./work/failures.js";
import { engineModule } from "./work/module.js";
import { startWorkers, warmUp } from "./work/pool.js";

async function start() {
  try {
    const compiling = engineModule();
    startWorkers();
    await compiling;
  } catch (error) {
    const view = /** @type {HTMLElement} */ (document.getElementById("view"));
    Object.assign(view, { className: "banner error", role: "alert" });
    view.textContent = `The engine could not be loaded (${error}). Check the connection, and reload the page.`;
    throw error;
  }
  on_panic((detail) => act.complain(notePanic(detail)));
  loadMethods();
  // The workers get their first task before the page is drawn.
  const beginning = act.begin();
  await new Promise((resolve) => setTimeout(resolve));
  startPage();
  acceptDrops();
  listenToKeys();
  addEventListener("hashchange", () => act.followAddress());
  // A tab that was asleep may have missed a change of storage.
  for (const event of ["storage", "focus", "pageshow"]) addEventListener(event, () => act.adoptStored());
  await beginning;
  setTimeout(afterFirstResult, 50);
}

/** Work that can wait until the first chart is on the screen. */
function afterFirstResult() {
  if (Object.keys(getState().tasks).length === 0) void warmUp();
  // Without a service worker the app still runs; it only needs the network to start.
  workOffline().catch(() => {});
}

if (!document.documentElement.hasAttribute("data-unsupported")) Object.assign(window, { fewfolio: createApi(start()) });
