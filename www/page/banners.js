// The messages above the view, and the lasting mark on a result that is stale.

import { h } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { act } from "../app.js";
import { HOSTS, bytesOf, creditOf } from "../markets/catalogue.js";
import { currentResult } from "../store/state.js";
import { button, byId, html, link, notices, row, tag } from "../ui/dom.js";
import { byteSize } from "../ui/format.js";
import { questionList } from "../views/questions.js";
import { explain, offers, pickerFor } from "../views/remedies.js";

/** @import {Banner} from "../store/messages.js" */
/** @import {State} from "../store/state.js" */

/** @type {(state: State, banner: Banner) => import("../ui/dom.js").Child} */
function wordsOf(state, { message, problem, offer }) {
  if (problem) return explain(state, problem);
  if (!offer) return message;
  return html`<strong>${offer.market.name}: ${offer.market.extent}.</strong> ${creditOf(offer.market)}<br />${HOSTS} This browser then keeps it for offline use.`;
}

/** @type {(state: State, name: string, banner: Banner) => import("../ui/dom.js").Child[]} */
function controlsOf(state, name, { buttons, problem, offer, asksForFiles, text }) {
  const choices = Object.entries({ ...(problem && offers(state, problem)), ...buttons });
  const fetching = { id: "fetch-market", class: "primary", disabled: Boolean(state.tasks.fetch) };
  const openExample = () => act.openExample("quick");
  return [
    problem && pickerFor(problem),
    text && html`<input readonly value=${text} aria-label="Text to copy" />`,
    offer && button(`Fetch ${byteSize(bytesOf(offer.market))}`, offer.fetch, fetching),
    asksForFiles && button("Choose files", () => byId("files").click()),
    ...choices.map(([label, choose]) => button(label, choose)),
    problem?.kind === "crash" && button("Try again", act.runAgain),
    problem && !state.result && button("Open an example", openExample),
    name === "request" && state.draft.isWaiting && button("Open an example instead", openExample),
  ].filter(Boolean);
}

/** @param {{state: State, name: string, banner: Banner}} props */
function Message({ state, name, banner }) {
  const element = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    const isNamingColumns = document.activeElement?.closest(".sheet");
    if (banner.tone !== "good" && name !== "update" && !isNamingColumns)
      element.current?.scrollIntoView({ block: "nearest" });
    element.current?.querySelector("input")?.select();
  }, [banner]);
  const controls = controlsOf(state, name, banner);
  return html`
    <div id="banner-${name}" class="banner ${banner.tone}" role=${["error", "question"].includes(banner.tone) ? "alert" : "status"} ref=${element}>
      <div>
        ${banner.problem?.questions?.length ? questionList(state, banner.problem.questions, "study") : html`<p>${wordsOf(state, banner)}</p>`}
        ${notices(banner.items ?? [])}${controls.length > 0 && row(controls)}
      </div>
      ${button("×", () => act.dismiss(name), { class: "quiet", "aria-label": "Dismiss" })}
    </div>`;
}

/**
 * It cannot be dismissed. While a run is on its way, the progress bar says the same.
 * @param {State} state
 */
function staleMark(state) {
  const { result, draft, tasks } = state;
  const showsClaims = draft.isWaiting && draft.claim?.headline;
  if (!result || currentResult(state) || tasks.study || showsClaims) return undefined;
  return html`
    <p id="stale" role="status">
      ${tag("Out of date", "warm")} This result is not for the files and settings on display. ${link("Go back to its own", act.revert)}
    </p>`;
}

/** @param {State} state */
export const banners = (state) => [
  Object.entries(state.banners).map(([name, banner]) => h(Message, { key: name, state, name, banner })),
  staleMark(state),
];
