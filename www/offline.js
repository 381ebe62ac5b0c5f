// Registers the service worker. An update waits until the user agrees to it.

import { act, getState } from "./app.js";

/** Whether a reload would lose files that the user has added. */
function filesWouldBeLost() {
  const { draft, result, unsaved } = getState();
  const isStored = draft.source === result?.draft.source && result.dataset.origin.files?.hash !== unsaved;
  return draft.source.files.length > 0 && !isStored;
}

export async function workOffline() {
  const workers = navigator.serviceWorker;
  workers.controller?.postMessage("cache the extras");
  const registration = await workers.register("service-worker.js", { updateViaCache: "none" });

  function takeOver() {
    workers.addEventListener("controllerchange", () => location.reload());
    registration.waiting?.postMessage("take over");
  }

  function update() {
    const warning =
      "Some of your files are not stored in this browser. Save a study file under Share before you update.";
    if (filesWouldBeLost())
      act.say("update", { tone: "note", message: warning, buttons: { "Update anyway": takeOver } });
    else takeOver();
  }

  /** @param {string} message */
  const offer = (message) => act.say("update", { tone: "note", message, buttons: { "Update and reload": update } });

  function offerIfWaiting() {
    if (registration.waiting && workers.controller) offer("A new version of Fewfolio is ready.");
  }

  const watch = () => registration.installing?.addEventListener("statechange", offerIfWaiting);
  workers.onmessage = () => offer("Close Fewfolio's other tabs first, so that they lose nothing.");
  registration.addEventListener("updatefound", watch);
  watch();
  offerIfWaiting();
}
