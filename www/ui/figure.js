// A chart on the page: its caption, table and downloads.

import { h } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { button, download, guarded, html, table } from "./dom.js";
import { lookOf } from "./look.js";
import { Plot } from "./plot.js";

/** @import {Picture} from "../../fewfolio.js" */
/** @import {ChartRequest} from "../engine.js" */
/** @import {Result} from "../types.js" */

/**
 * @typedef {object} Chart
 * @property {string} id
 * @property {number} height
 * @property {string} [caption] Without one, it is a small chart with no tools.
 * @property {import("./plot.js").PickCell} [pick]
 */

/** @typedef {{make: () => Picture | undefined, from: unknown[]}} Drawing A picture, and all that it is made from. */

/** @type {(picture: Picture, chart: Chart) => import("./dom.js").Child} */
function downloadButtons(picture, { id, height }) {
  const look = () => lookOf(960, height + 80, true);
  const savePng = () => {
    const copy = document.createElement("canvas");
    picture.draw(copy, look());
    copy.toBlob((blob) => blob && download(`fewfolio-${id}.png`, blob, "image/png"));
  };
  const saveSvg = () => download(`fewfolio-${id}.svg`, picture.svg(look()), "image/svg+xml");
  return [guarded("PNG", savePng, { class: "quiet" }), guarded("SVG", saveSvg, { class: "quiet" })];
}

/** @param {Picture} picture */
function figuresOf(picture) {
  const [headings, ...rows] = picture.table();
  return table(picture.title(), headings, rows, "tall");
}

/** @param {Drawing & Chart} props */
function Figure({ make, from, ...chart }) {
  const picture = useMemo(make, from);
  useLayoutEffect(() => () => picture?.free(), [picture]);
  const [hasTable, setTable] = useState(false);
  const figures = useMemo(() => hasTable && picture && figuresOf(picture), [hasTable, picture]);
  if (!picture) return null;
  if (!chart.caption) return h(Plot, { ...chart, picture, help: "Arrow keys read values." });
  const tableButton = button("Table", () => setTable(!hasTable), { class: "quiet", "aria-expanded": hasTable });
  return html`
    <figure>
      <figcaption>
        <span>${chart.caption}</span>
        <span class="tools">${tableButton}${downloadButtons(picture, chart)}</span>
      </figcaption>
      ${h(Plot, { ...chart, picture, help: "Arrow keys read values, and the Table button lists them." })}
      <div>${figures}</div>
    </figure>`;
}

/** @type {(drawing: Drawing, chart: Chart) => import("./dom.js").Child} */
export const figure = (drawing, chart) => h(Figure, { ...drawing, ...chart, key: chart.id });

/** @type {(result: Result, request: ChartRequest) => Drawing} */
export const ofReport = ({ viewer }, request) => ({
  make: () => viewer.picture(request),
  from: [viewer, JSON.stringify(request)],
});
