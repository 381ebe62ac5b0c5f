// A chart's canvas, with the marker and the figures that follow the pointer or the arrow keys.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { html, swatch, useIsCurrent } from "./dom.js";
import { lookOn, zoomOf } from "./look.js";

/** @import {Picture} from "../../fewfolio.js" */
/** @import {Readout} from "../engine.js" */
/** @typedef {(cell: [column: number, row: number]) => unknown} PickCell */
/** @typedef {{x: number, y: number, found: Readout, picture: Picture}} Pointer */

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** Pixels between the marker and the figures. */
const GAP = 14;
/** A change of theme, of zoom or to paper redraws every chart. */
const MEDIA = ["(prefers-color-scheme: dark)", "print", `(resolution: ${devicePixelRatio}dppx)`].map((query) =>
  matchMedia(query),
);

const within = (/** @type {number} */ value, /** @type {number} */ most) => Math.max(0, Math.min(value, most));

/** @type {(canvas: HTMLCanvasElement, picture: Picture) => () => void} Gives the way to stop. */
function keepDrawn(canvas, picture) {
  const draw = () => canvas.clientWidth > 0 && picture.draw(canvas, lookOn(canvas));
  const sizes = new ResizeObserver(draw);
  sizes.observe(canvas);
  for (const query of MEDIA) query.addEventListener("change", draw);
  return () => {
    sizes.disconnect();
    for (const query of MEDIA) query.removeEventListener("change", draw);
  };
}

/** @param {{pointer?: Pointer, canvas: HTMLCanvasElement}} props */
function Figures({ pointer, canvas }) {
  const box = useRef(/** @type {HTMLElement | null} */ (null));
  const found = pointer?.found;
  useLayoutEffect(() => {
    if (!box.current || !pointer) return;
    const { style, offsetWidth, offsetHeight } = box.current;
    const { x } = pointer.found;
    style.left = `${within(x > canvas.clientWidth / 2 ? x - offsetWidth - GAP : x + GAP, canvas.clientWidth - offsetWidth)}px`;
    style.top = `${within(pointer.y - 20, canvas.clientHeight - offsetHeight)}px`;
  });
  const line = (/** @type {Readout["rows"][0]} */ [name, value, colour]) =>
    html`<div>${colour && swatch(colour)}<span>${name}</span><b>${value}</b></div>`;
  const place = found && { left: `${found.x}px`, top: found.y === null ? "" : `${found.y}px` };
  return html`
    ${found && html`<div class=${found.y === null ? "column" : "ring"} style=${place} />`}
    <div class="readout" role="status" hidden=${!found} ref=${box}><strong>${found?.title}</strong>${found?.rows.map(line)}</div>`;
}

/** @param {{picture: Picture, id: string, height: number, help: string, pick?: PickCell}} props */
export function Plot({ picture, id, height, help, pick }) {
  const canvas = useRef(/** @type {HTMLCanvasElement} */ (/** @type {unknown} */ (null)));
  const [latest, setPointer] = useState(/** @type {Pointer | undefined} */ (undefined));
  const pointer = latest?.picture === picture ? latest : undefined;
  const isCurrent = useIsCurrent();
  useLayoutEffect(() => keepDrawn(canvas.current, picture), [picture]);

  /** @type {(across: number, down: number, isPicking?: boolean) => void} */
  function pointAt(across, down, isPicking) {
    const { clientWidth, clientHeight } = canvas.current;
    const [x, y, zoom] = [within(across, clientWidth), within(down, clientHeight), zoomOf(canvas.current)];
    const found = picture.read_at(lookOn(canvas.current), x / zoom, y / zoom);
    setPointer(
      found ? { x, y, picture, found: { ...found, x: found.x * zoom, y: found.y && found.y * zoom } } : undefined,
    );
    if (isPicking && isCurrent && found?.cell) pick?.(found.cell);
  }

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    if (event.key === "Enter" && pointer) pointAt(pointer.x, pointer.y, true);
    if (!ARROWS[event.key]) return;
    event.preventDefault();
    const [right, down] = ARROWS[event.key];
    const step = event.shiftKey ? 40 : 6;
    const from = pointer ?? { x: canvas.current.clientWidth / 2, y: canvas.current.clientHeight / 2 };
    pointAt(from.x + right * step, from.y + down * step);
  }

  const follow = (/** @type {MouseEvent} */ event) => pointAt(event.offsetX, event.offsetY, event.type === "click");
  const leave = () => setPointer(undefined);
  const listeners = { onKeyDown, onPointerMove: follow, onClick: follow, onPointerLeave: leave, onBlur: leave };
  return html`
    <div class="plot">
      <canvas id="chart-${id}" ref=${canvas} role="img" tabindex="0" aria-label="${picture.title()}. ${help}"
        class=${pick && "pickable"} style=${{ height: `${height}px` }} ...${listeners} />
      <${Figures} pointer=${pointer} canvas=${canvas.current} />
    </div>`;
}
