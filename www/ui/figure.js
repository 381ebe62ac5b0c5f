// A chart on the page: its canvas, table and downloads.

import { METHODS, colourOf } from "../methods.js";
import { state } from "../state.js";
import { button, download, fill, h, table } from "./dom.js";
import { readout } from "./readout.js";

/** @import {Picture} from "../../fewfolio.js" */
/** @import {Look} from "../engine.js" */
/** @import {PickCell} from "./readout.js" */

/** Each figure's picture. @type {Map<HTMLCanvasElement, Picture>} */
const pictures = new Map();

/** Frees the pictures of figures that have left the page, or never joined it. */
function sweep() {
  for (const [canvas, picture] of pictures) {
    if (canvas.isConnected) continue;
    pictures.delete(canvas);
    picture.free();
  }
}

/**
 * How many times its usual size a chart's type is. The style sheet enlarges it for a projector.
 * @param {HTMLCanvasElement} canvas
 */
const zoomOf = (canvas) => Number(getComputedStyle(canvas).getPropertyValue("--zoom")) || 1;

/** @param {HTMLCanvasElement} canvas */
function lookOn(canvas) {
  const zoom = zoomOf(canvas);
  // On paper a canvas keeps its proportions, so its height there says nothing.
  const height = matchMedia("print").matches ? parseFloat(canvas.style.height) : canvas.clientHeight;
  const look = lookOf(canvas.clientWidth / zoom, height / zoom, false);
  return { ...look, scale: look.scale * zoom };
}

/**
 * @param {Picture} picture
 * @param {HTMLCanvasElement} canvas
 * @param {number} x
 * @param {number} y
 */
function readAt(picture, canvas, x, y) {
  const zoom = zoomOf(canvas);
  const found = picture.read_at(lookOn(canvas), x / zoom, y / zoom);
  return found && { ...found, x: found.x * zoom, y: found.y && found.y * zoom };
}

/** @param {HTMLCanvasElement} canvas */
function draw(canvas) {
  if (canvas.clientWidth > 0) pictures.get(canvas)?.draw(canvas, lookOn(canvas));
}

function redrawAll() {
  for (const canvas of pictures.keys()) draw(canvas);
}

new MutationObserver(sweep).observe(document.body, { childList: true, subtree: true });
// A change of theme, of zoom or to paper redraws every chart.
for (const query of ["(prefers-color-scheme: dark)", "print", `(resolution: ${devicePixelRatio}dppx)`])
  matchMedia(query).addEventListener("change", redrawAll);

/**
 * @param {number} width
 * @param {number} height
 * @param {boolean} titled
 * @returns {Look}
 */
function lookOf(width, height, titled) {
  const style = getComputedStyle(document.documentElement);
  const names = ["paper", "ink", "muted", "rule", ...METHODS.map((about) => about.kind)];
  const colours = Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)]));
  // The lesson may add a method that the study lacks.
  for (const { kind, name } of METHODS) colours[`method ${name}`] = colours[kind];
  const methods = state.result?.report.methods ?? [];
  for (const method of methods) {
    const colour = colourOf(method, methods);
    colours[`method ${method.name}`] = colour.startsWith("#") ? colour : colours[method.kind];
  }
  return { width, height, titled, colours, scale: Math.max(2, devicePixelRatio) };
}

/**
 * A button that shows and hides the chart's figures.
 * @param {Picture} picture
 * @param {HTMLElement} slot
 */
function tableButton(picture, slot) {
  const toggle = () => {
    const opening = !slot.firstChild;
    const [headings, ...rows] = picture.table();
    element.ariaExpanded = String(opening);
    fill(slot, opening && table(picture.title(), headings, rows, "tall"));
  };
  const element = button("Table", toggle, { class: "quiet", "aria-expanded": "false" });
  return element;
}

/**
 * @param {Picture} picture
 * @param {string} name The file's, without its ending.
 * @param {number} height
 */
function downloadButtons(picture, name, height) {
  const look = () => lookOf(960, height + 80, true);
  const savePng = () => {
    const copy = h("canvas");
    picture.draw(copy, look());
    copy.toBlob((blob) => blob && download(`${name}.png`, blob, "image/png"));
  };
  const saveSvg = () => download(`${name}.svg`, picture.svg(look()), "image/svg+xml");
  return [button("PNG", savePng, { class: "quiet" }), button("SVG", saveSvg, { class: "quiet" })];
}

/**
 * The canvas and its read-out. It takes over the picture, which it loses unless it joins the page at once.
 * @param {Picture} picture
 * @param {{id: string, height: number, help: string, pick?: PickCell}} options
 */
function plot(picture, { id, height, help, pick }) {
  const label = `${picture.title()}. ${help}`;
  const canvas = h("canvas", { id: `chart-${id}`, role: "img", tabindex: 0, "aria-label": label });
  canvas.style.height = `${height}px`;
  canvas.classList.toggle("pickable", Boolean(pick));
  pictures.set(canvas, picture);
  const sizes = new ResizeObserver(() => (canvas.isConnected ? draw(canvas) : sizes.disconnect()));
  sizes.observe(canvas);
  const pointer = readout(canvas, (x, y) => readAt(picture, canvas, x, y), pick);
  return h("div", { class: "plot" }, canvas, pointer);
}

/**
 * A small chart with no caption or tools.
 * @param {Picture} picture
 * @param {string} id
 * @param {number} height
 */
export const thumbnail = (picture, id, height) => plot(picture, { id, height, help: "Arrow keys read values." });

/**
 * Put it on the page at once: one that is not there loses its picture.
 * @param {Picture | undefined} picture
 * @param {{id: string, height: number, caption: string, pick?: PickCell}} options
 */
export function figure(picture, { id, height, caption, pick }) {
  if (!picture) return undefined;
  const figures = h("div");
  const downloads = downloadButtons(picture, `fewfolio-${id}`, height);
  const tools = h("span", { class: "tools" }, tableButton(picture, figures), downloads);
  const help = "Arrow keys read values, and the Table button lists them.";
  const chart = plot(picture, { id, height, help, pick });
  return h("figure", {}, h("figcaption", {}, h("span", {}, caption), tools), chart, figures);
}
