// The marker and the box of figures that follow the pointer or the arrow keys over a chart.

import { fill, h, swatch } from "./dom.js";

/** @import {Readout} from "../engine.js" */
/** @typedef {(cell: [column: number, row: number]) => void} PickCell */

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** Pixels between the marker and the box. */
const GAP = 14;

/**
 * @param {number} value
 * @param {number} most
 */
const within = (value, most) => Math.max(0, Math.min(value, most));

/** @param {Readout["rows"][0]} row */
const line = ([name, value, colour]) => h("div", {}, colour && swatch(colour), h("span", {}, name), h("b", {}, value));

/**
 * @param {HTMLCanvasElement} canvas
 * @param {(x: number, y: number) => Readout | null} read
 * @param {PickCell | undefined} pick
 */
export function readout(canvas, read, pick) {
  const marker = h("div", { hidden: true });
  const box = h("div", { class: "readout", role: "status", hidden: true });
  const at = { x: 0, y: 0 };

  /** @param {Readout} found */
  function show(found) {
    fill(box, h("strong", {}, found.title), found.rows.map(line));
    marker.className = found.y === null ? "column" : "ring";
    marker.style.left = `${found.x}px`;
    marker.style.top = found.y === null ? "" : `${found.y}px`;
    const left = found.x > canvas.clientWidth / 2 ? found.x - box.offsetWidth - GAP : found.x + GAP;
    box.style.left = `${within(left, canvas.clientWidth - box.offsetWidth)}px`;
    box.style.top = `${within(at.y - 20, canvas.clientHeight - box.offsetHeight)}px`;
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  function pointAt(x, y) {
    at.x = within(x, canvas.clientWidth);
    at.y = within(y, canvas.clientHeight);
    const found = read(at.x, at.y);
    marker.hidden = box.hidden = !found;
    if (found) show(found);
    return found;
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  function pickAt(x, y) {
    const cell = pointAt(x, y)?.cell;
    if (cell) pick?.(cell);
  }

  canvas.onpointermove = (event) => pointAt(event.offsetX, event.offsetY);
  canvas.onclick = (event) => pickAt(event.offsetX, event.offsetY);
  canvas.onpointerleave = canvas.onblur = () => (marker.hidden = box.hidden = true);
  canvas.onkeydown = (event) => {
    if (event.key === "Enter" && !box.hidden) pickAt(at.x, at.y);
    if (!ARROWS[event.key]) return;
    event.preventDefault();
    const [right, down] = ARROWS[event.key];
    const step = event.shiftKey ? 40 : 6;
    const from = box.hidden ? { x: canvas.clientWidth / 2, y: canvas.clientHeight / 2 } : at;
    pointAt(from.x + right * step, from.y + down * step);
  };
  return [marker, box];
}
