// The tabs, and the view under them.

import { Fragment, h } from "preact";
import { act } from "../app.js";
import { linkTo } from "../browser/address.js";
import { currentResult, without } from "../store/state.js";
import { button, hint, html, table } from "../ui/dom.js";
import { percent, signedPercent, whole } from "../ui/format.js";
import { buyView } from "../views/buy.js";
import { dataView } from "../views/data.js";
import { lessonView } from "../views/lesson/index.js";
import { portfolioView } from "../views/portfolio.js";
import { researchView } from "../views/research/index.js";
import { resultsView } from "../views/results.js";
import { shareView } from "../views/share.js";
import { tuningView } from "../views/tuning.js";

/** @import {Claimed, Headline} from "../engine.js" */
/** @import {State} from "../store/state.js" */
/** @import {View} from "../views/common.js" */

/** @type {Record<string, [label: string, view: View]>} */
const VIEWS = {
  results: ["Results", resultsView],
  portfolio: ["Portfolio", portfolioView],
  buy: ["What to buy", buyView],
  lesson: ["How it works", lessonView],
  research: ["Research", researchView],
  tuning: ["Tuning", tuningView],
  data: ["Data", dataView],
  share: ["Share", shareView],
};

/** @param {State} state */
const nameOf = ({ place }) => (Object.hasOwn(VIEWS, place.view) ? place.view : "results");

/** @param {State} state */
export const isPresenting = (state) => Boolean(state.place.present && state.result) && nameOf(state) === "lesson";

/** @param {State} state */
export function tabs(state) {
  const { method } = state.place;
  return Object.entries(VIEWS).map(([view, [label]]) => {
    const attributes = { id: `tab-${view}`, "aria-current": view === nameOf(state) ? "page" : undefined };
    return button(label, () => act.go(method ? { method, view } : { view }), attributes);
  });
}

/**
 * The headline figures of a study that cannot run yet.
 * @param {Headline} headline
 */
function claims({ index, dates, methods }) {
  /** @param {Claimed} claimed */
  const row = ([name, stocks, error, difference]) => [
    name,
    whole(stocks),
    percent(error && error / 1e4),
    signedPercent(difference / 1e4),
  ];
  return html`
    <section id="claims">
      <h2>What this link claims</h2>
      ${hint(`Tracking ${index} from ${dates[0]} to ${dates[1]}. These are the author's figures, not yet checked.`)}
      ${table("The claimed figures", ["Method", "Stocks", "Tracking error", "Difference"], methods.map(row))}
    </section>`;
}

/** @param {State} state */
export function view(state) {
  const { draft, result, place } = state;
  const name = nameOf(state);
  if (draft.isWaiting && draft.claim?.headline) return claims(draft.claim.headline);
  if (name === "data") return dataView(state);
  if (!result) return html`<p class="empty">Results appear here.</p>`;
  const href = currentResult(state) && linkTo(result.link.fragment, without(place, "embed"));
  const exit = place.embed && hint(html`<a href=${href} target="_blank" rel="noopener">Open in Fewfolio</a>`);
  return h(Fragment, { key: name }, VIEWS[name][1](state, result), exit);
}
