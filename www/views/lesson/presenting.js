// The lesson on a projector, and its keys.

import { go, placeWithout } from "../../address.js";
import { state } from "../../state.js";
import { printHandout } from "./handout.js";
import { STEPS, currentStep } from "./steps.js";

/** Remote controls send the page keys. @type {Record<string, number>} */
const MOVES = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 };

const isPresenting = () => document.body.classList.contains("presenting");

export const present = () => go({ ...state.place, step: currentStep().key, present: "1" });

export const stopPresenting = () => go(placeWithout("present"));

/** @param {KeyboardEvent} event */
function turnPage(event) {
  if (!isPresenting() || event.altKey || event.metaKey || event.ctrlKey) return;
  if (event.key === "Escape") stopPresenting();
  const isAdjusting = event.key.startsWith("Arrow") && document.activeElement?.matches("input, select, canvas");
  if (!MOVES[event.key] || isAdjusting) return;
  event.preventDefault();
  const step = STEPS[STEPS.indexOf(currentStep()) + MOVES[event.key]];
  if (step) go({ ...state.place, step: step.key });
}

/** @param {KeyboardEvent} event */
function printWhole(event) {
  if (!(event.ctrlKey || event.metaKey) || event.key !== "p" || state.place.view !== "lesson" || !state.result) return;
  event.preventDefault();
  void printHandout();
}

/** A slider or chart that was touched with the pointer gives the arrow keys back. */
function releaseKeys() {
  const focused = document.activeElement;
  if (isPresenting() && focused instanceof HTMLElement && focused.matches("input, canvas")) focused.blur();
}

export function startPresenting() {
  addEventListener("keydown", turnPage);
  addEventListener("keydown", printWhole);
  addEventListener("pointerup", releaseKeys);
}
