// The keys that work anywhere on the page.

import { act, getState } from "../app.js";
import { without } from "../store/state.js";
import { printHandout } from "../views/lesson/index.js";
import { STEPS, currentStep } from "../views/lesson/steps.js";
import { isPresenting } from "./views.js";

/** Remote controls send the page keys. @type {Record<string, number>} */
const MOVES = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 };

/** @param {KeyboardEvent} event */
function turnPage(event) {
  const { place } = getState();
  if (event.key === "Escape") act.go(without(place, "present"));
  const isAdjusting = event.key.startsWith("Arrow") && document.activeElement?.matches("input, select, canvas");
  if (!MOVES[event.key] || isAdjusting) return;
  event.preventDefault();
  const step = STEPS[STEPS.indexOf(currentStep(place)) + MOVES[event.key]];
  if (step) act.go({ ...place, step: step.key });
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const state = getState();
  const isCommand = event.ctrlKey || event.metaKey;
  const isTyping = document.activeElement?.matches("textarea, input:not([type=range], [type=checkbox])");
  if (isCommand && !event.shiftKey && event.key === "z" && !isTyping) void act.undo();
  if (!isCommand && !event.altKey && isPresenting(state)) turnPage(event);
  if (isCommand && event.key === "p" && state.place.view === "lesson" && state.result) {
    event.preventDefault();
    void printHandout();
  }
}

/** On a projector, a slider or chart that was touched with the pointer gives the arrow keys back. */
function releaseKeys() {
  const focused = document.activeElement;
  if (isPresenting(getState()) && focused instanceof HTMLElement && focused.matches("input, canvas")) focused.blur();
}

export function listenToKeys() {
  addEventListener("keydown", onKey);
  addEventListener("pointerup", releaseKeys);
}
