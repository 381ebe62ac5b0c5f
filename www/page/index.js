// Draws the page from the state, after every change of it.

import { render } from "preact";
import { act, changes, getState } from "../app.js";
import { settingsPanel, stocksControl } from "../panel/settings.js";
import { sourcesPanel } from "../panel/sources.js";
import { recipesDialog } from "../prices/dialog.js";
import { currentResult } from "../store/state.js";
import { shownTask } from "../store/tasks.js";
import { button, byId, currentIf, html } from "../ui/dom.js";
import { linkCopier } from "../views/common.js";
import { banners } from "./banners.js";
import { isPresenting, tabs, view } from "./views.js";

/** @import {State} from "../store/state.js" */
/** @import {Child} from "../ui/dom.js" */

/** @param {State} state */
function headerButtons(state) {
  const label = state.result?.link.holdsData ? "Copy link with data" : "Copy link";
  const undoing = {
    id: "undo",
    title: "Take back the last change of files or settings",
    hidden: !state.draft.earlier?.length,
  };
  return [button("Undo", act.undo, undoing), linkCopier(state, label, "copy-link")];
}

/** By the id of the element that each fills. @type {Record<string, (state: State) => Child>} */
const PARTS = {
  "header-buttons": headerButtons,
  stocks: stocksControl,
  sources: sourcesPanel,
  settings: settingsPanel,
  tabs,
  banners,
  view,
  dialogs: recipesDialog,
};

/** @param {State} state */
function drawProgress(state) {
  const task = shownTask(state)?.[1];
  byId("busy").hidden = !task;
  byId("view").ariaBusy = String(Boolean(task));
  const bar = html`
    <span id="task" role="status">${task && `${task.name}…`}</span>
    <progress id="progress" key=${task?.done === undefined} aria-labelledby="task" max="1" value=${task?.done} />
    ${button("Cancel", act.cancel, { id: "cancel" })}`;
  render(bar, byId("busy"));
}

/** Milliseconds that newly read data waits for its result, so that the two are drawn at once. */
const WAIT_FOR_RESULT = 500;

/** @type {(state: State) => Record<string, unknown>} Without the tasks' progress, which concerns the bar alone. */
const shownOf = (state) => ({ ...state, tasks: Object.keys(state.tasks).join() });

/** @type {Record<string, unknown>} */
let drawn = {};
/** @type {ReturnType<typeof setTimeout> | undefined} */
let waiting;

function drawChanges() {
  const state = getState();
  drawProgress(state);
  const changed = Object.entries(shownOf(state)).flatMap(([key, part]) => (part === drawn[key] ? [] : key));
  if (changed.join() === "dataset" && state.tasks.study) waiting ??= setTimeout(draw, WAIT_FOR_RESULT);
  else if (changed.length > 0) draw();
}

function draw() {
  const state = getState();
  clearTimeout(waiting);
  [drawn, waiting] = [shownOf(state), undefined];
  document.body.classList.toggle("embedded", Boolean(state.place.embed));
  document.body.classList.toggle("presenting", isPresenting(state));
  for (const [id, part] of Object.entries(PARTS))
    render(currentIf(Boolean(currentResult(state)), part(state)), byId(id));
}

export function startPage() {
  // On a narrow screen the panel sits above the results, so it starts folded.
  const wide = matchMedia("(min-width: 900px)");
  const unfold = () => byId("panel").toggleAttribute("open", wide.matches);
  wide.addEventListener("change", unfold);
  unfold();
  for (const id of Object.keys(PARTS)) byId(id).replaceChildren();
  changes.addEventListener("change", () => queueMicrotask(drawChanges));
  drawChanges();
}
