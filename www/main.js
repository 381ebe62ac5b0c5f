// Starts the page.

import { followSettings } from "./account/index.js";
import { createApi } from "./api.js";
import { startHeader } from "./header.js";
import { loadMethods } from "./methods.js";
import { workOffline } from "./offline.js";
import { openAddress } from "./opening.js";
import { startPanel } from "./panel/index.js";
import { showProblem } from "./problems.js";
import { on } from "./state.js";
import { takeStock } from "./storage/index.js";
import { onProblem } from "./study.js";
import { banner } from "./ui/banners.js";
import { startViews } from "./views/index.js";
import { watchPanics } from "./work/failures.js";
import { engineModule } from "./work/lane.js";

async function start() {
  try {
    await engineModule();
  } catch (error) {
    banner("problem", "error", `The engine could not be loaded (${error}). Check the connection, and reload the page.`);
    throw error;
  }
  onProblem(showProblem);
  watchPanics(showProblem);
  loadMethods();
  startHeader();
  startPanel();
  startViews();
  on(["result"], followSettings);
  addEventListener("hashchange", openAddress);
  void takeStock();
  await openAddress();
  // Without a service worker the app still runs; it only needs the network to start.
  workOffline().catch(() => {});
}

if (!document.documentElement.hasAttribute("data-unsupported")) Object.assign(window, { fewfolio: createApi(start()) });
