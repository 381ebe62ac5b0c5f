// How a chart is drawn here: its size, its colours and the size of its type.

import { getState } from "../app.js";
import { METHODS, colourOf } from "../methods.js";

/** @import {Look} from "../engine.js" */

/** @type {(width: number, height: number, titled: boolean) => Look} */
export function lookOf(width, height, titled) {
  const style = getComputedStyle(document.documentElement);
  const names = ["paper", "ink", "muted", "rule", ...METHODS.map((about) => about.kind)];
  const colours = Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)]));
  // The lesson may add a method that the study lacks.
  for (const { kind, name } of METHODS) colours[`method ${name}`] = colours[kind];
  const methods = getState().result?.report.methods ?? [];
  for (const method of methods) {
    const colour = colourOf(method, methods);
    colours[`method ${method.name}`] = colour.startsWith("#") ? colour : colours[method.kind];
  }
  return { width, height, titled, colours, scale: Math.max(2, devicePixelRatio) };
}

/**
 * How many times its usual size a chart's type is. The style sheet enlarges it for a projector.
 * @param {HTMLCanvasElement} canvas
 */
export const zoomOf = (canvas) => Number(getComputedStyle(canvas).getPropertyValue("--zoom")) || 1;

/** @param {HTMLCanvasElement} canvas */
export function lookOn(canvas) {
  const zoom = zoomOf(canvas);
  // On paper a canvas keeps its proportions, so its height there says nothing.
  const height = matchMedia("print").matches ? parseFloat(canvas.style.height) : canvas.clientHeight;
  const look = lookOf(canvas.clientWidth / zoom, height / zoom, false);
  return { ...look, scale: look.scale * zoom };
}
