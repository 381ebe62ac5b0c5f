// Registers the service worker. An update waits until the user agrees to it.

import { state } from "./state.js";
import { banner } from "./ui/banners.js";

export async function workOffline() {
  const workers = navigator.serviceWorker;
  workers.controller?.postMessage("cache the extras");
  const registration = await workers.register("service-worker.js", { updateViaCache: "none" });
  const offer = () => {
    if (!registration.waiting || !workers.controller) return;
    banner("update", "note", "A new version of Fewfolio is ready.", { "Update and reload": update });
  };
  const update = () => {
    if (state.unsaved || state.source !== state.result?.dataset.source) {
      const message =
        "Some of your files are not stored in this browser. Save a study file under Share before you update.";
      if (!state.source.example && state.source.files.length > 0)
        return banner("update", "note", message, { "Update anyway": takeOver });
    }
    takeOver();
  };
  const takeOver = () => {
    workers.addEventListener("controllerchange", () => location.reload());
    registration.waiting?.postMessage("take over");
  };
  workers.onmessage = () =>
    banner("update", "note", "Close Fewfolio's other tabs first, so that they lose nothing.", {
      "Update and reload": update,
    });
  const watch = () => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();
}
