// The progress bar and its Cancel button. The latest task owns them.

import { byId } from "./dom.js";

/** @type {object | undefined} */
let owner;

/**
 * @param {string} name
 * @param {() => void} cancel
 */
export function busy(name, cancel) {
  const task = {
    /** @param {string} next */
    rename(next) {
      if (owner !== task) return;
      byId("task").textContent = `${next}…`;
      byId("progress").removeAttribute("value");
    },
    /** @param {number} done */
    progress(done) {
      if (owner === task) byId("progress").setAttribute("value", String(done));
    },
    end() {
      if (owner === task) show(false);
    },
  };
  owner = task;
  task.rename(name);
  byId("cancel").onclick = () => {
    cancel();
    task.end();
  };
  show(true);
  return task;
}

/** @param {boolean} working */
function show(working) {
  byId("busy").hidden = !working;
  byId("view").setAttribute("aria-busy", String(working));
}
