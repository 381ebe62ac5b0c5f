// Questions about the files, each with its answers as buttons.

import { act } from "../app.js";
import { button, html, reveal, row } from "../ui/dom.js";
import { offers } from "./remedies.js";

/** @import {Finding} from "../engine.js" */
/** @import {Owner} from "../store/recall.js" */
/** @import {State} from "../store/state.js" */
/** @import {Child} from "../ui/dom.js" */

/** Later ones wait until these have been answered. */
const SHOWN = 3;

/** @type {(state: State, question: Finding, owner: Owner) => Child} */
function asked(state, question, owner) {
  const answers = Object.entries(offers(state, { ...question, owner })).map(([label, choose]) => button(label, choose));
  const naming = question.remedies.find((remedy) => remedy.action === "name_columns");
  function showColumns() {
    if (owner === "study" && state.place.view !== "data") act.go({ view: "data" });
    reveal(`role-${naming?.files[0]}-0`);
  }
  const leavingOut = question.remedies.filter(({ action }) => action === "set").length;
  const mayBePositions = naming && owner === "study" && answers.length === 1;
  const buttons = [
    answers.slice(0, leavingOut),
    naming && button("Name the columns", showColumns),
    answers.slice(leavingOut),
    mayBePositions && button("These are my positions", () => act.moveToAccount(naming.files)),
  ];
  return html`<div class="asked"><p>${question.cause ?? question.message}</p>${row(buttons)}</div>`;
}

/** @type {(state: State, questions: Finding[], owner: Owner) => Child} */
export const questionList = (state, questions, owner) =>
  questions.slice(0, SHOWN).map((question) => asked(state, question, owner));
