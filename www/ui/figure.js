// A chart on the page: its canvas, read-out, table and downloads.

import { button, download, fill, h, table } from "./dom.js";

/** @import {Picture} from "../../fewfolio.js" */
/** @typedef {{title: string, rows: string[][], x: number, y: number | null, cell: number[] | null}} Readout */

const COLOURS = ["paper", "ink", "muted", "rule", "baseline", "ridge", "sector", "cluster", "compact"];
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

// A change of theme, of zoom or to paper redraws every chart.
const redrawAll = () =>
  document.querySelectorAll("figure canvas").forEach((canvas) => canvas.dispatchEvent(new Event("redraw")));
for (const query of ["(prefers-color-scheme: dark)", "print", `(resolution: ${devicePixelRatio}dppx)`])
  matchMedia(query).addEventListener("change", redrawAll);

/**
 * @param {number} width
 * @param {number} height
 * @param {boolean} titled
 */
function lookOf(width, height, titled) {
  const style = getComputedStyle(document.documentElement);
  const colours = Object.fromEntries(COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`)]));
  return { width, height, titled, colours, scale: Math.max(2, devicePixelRatio) };
}

/**
 * @param {Picture | undefined} picture
 * @param {{id: string, height: number, caption: string, pick?: (cell: number[]) => void}} options
 */
export function figure(picture, { id, height, caption, pick }) {
  if (!picture) return undefined;
  const title = picture.title();
  const canvas = h("canvas", {
    id: `chart-${id}`,
    role: "img",
    tabindex: 0,
    "aria-label": `${title}. Arrow keys read values, and the Table button lists them.`,
  });
  canvas.style.height = `${height}px`;
  canvas.classList.toggle("pickable", Boolean(pick));
  const look = () => lookOf(canvas.clientWidth, height, false);
  const draw = () => canvas.clientWidth > 0 && picture.draw(canvas, look());
  canvas.addEventListener("redraw", draw);
  const sizes = new ResizeObserver(() => (canvas.isConnected ? draw() : sizes.disconnect()));
  sizes.observe(canvas);

  const figures = h("div");
  const toggle = button(
    "Table",
    () => {
      toggle.ariaExpanded = String(!figures.firstChild);
      const [headings, ...rows] = picture.table();
      fill(figures, !figures.firstChild && table(title, headings, rows, "tall"));
    },
    { class: "quiet", "aria-expanded": "false" },
  );
  const exported = () => lookOf(960, height + 80, true);
  const savePng = () => {
    const copy = h("canvas");
    picture.draw(copy, exported());
    copy.toBlob((blob) => blob && download(`fewfolio-${id}.png`, blob, "image/png"));
  };
  const saveSvg = () => download(`fewfolio-${id}.svg`, picture.svg(exported()), "image/svg+xml");
  const tools = h(
    "span",
    { class: "tools" },
    toggle,
    button("PNG", savePng, { class: "quiet" }),
    button("SVG", saveSvg, { class: "quiet" }),
  );
  const plot = h(
    "div",
    { class: "plot" },
    canvas,
    readout(canvas, (x, y) => picture.read_at(look(), x, y), pick),
  );
  return h("figure", {}, h("figcaption", {}, h("span", {}, caption), tools), plot, figures);
}

/**
 * The marker and the box that follow the pointer or the arrow keys.
 * @param {HTMLCanvasElement} canvas
 * @param {(x: number, y: number) => Readout | null} read
 * @param {((cell: number[]) => void) | undefined} pick
 */
function readout(canvas, read, pick) {
  const [marker, box] = [h("div", { hidden: true }), h("div", { class: "readout", role: "status", hidden: true })];
  let at = [0, 0];
  const point = (/** @type {number[]} */ [x, y]) => {
    at = [Math.min(Math.max(x, 0), canvas.clientWidth), Math.min(Math.max(y, 0), canvas.clientHeight)];
    const found = read(at[0], at[1]);
    marker.hidden = box.hidden = !found;
    if (!found) return undefined;
    fill(
      box,
      h("strong", {}, found.title),
      found.rows.map(([name, value, colour]) =>
        h("div", {}, colour && swatch(colour), h("span", {}, name), h("b", {}, value)),
      ),
    );
    marker.className = found.y === null ? "column" : "ring";
    Object.assign(marker.style, { left: `${found.x}px`, top: found.y === null ? "" : `${found.y}px` });
    const left = found.x > canvas.clientWidth / 2 ? found.x - box.offsetWidth - 14 : found.x + 14;
    const within = (/** @type {number} */ value, /** @type {number} */ most) =>
      `${Math.max(0, Math.min(value, most))}px`;
    Object.assign(box.style, {
      left: within(left, canvas.clientWidth - box.offsetWidth),
      top: within(at[1] - 20, canvas.clientHeight - box.offsetHeight),
    });
    return found.cell;
  };
  const choose = (/** @type {number[] | null | undefined} */ cell) => cell && pick?.(cell);
  canvas.onpointermove = (event) => point([event.offsetX, event.offsetY]);
  canvas.onclick = (event) => choose(point([event.offsetX, event.offsetY]));
  canvas.onpointerleave = canvas.onblur = () => (marker.hidden = box.hidden = true);
  canvas.onkeydown = (event) => {
    if (event.key === "Enter" && !box.hidden) choose(point(at));
    if (!ARROWS[event.key]) return;
    event.preventDefault();
    const from = box.hidden ? [canvas.clientWidth / 2, canvas.clientHeight / 2] : at;
    point(from.map((pixel, axis) => pixel + ARROWS[event.key][axis] * (event.shiftKey ? 40 : 6)));
  };
  return [marker, box];
}

/** @param {string} colour */
export function swatch(colour) {
  const element = h("i", { class: "swatch" });
  element.style.background = colour;
  return element;
}
