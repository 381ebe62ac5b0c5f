// The whole lesson on one page, to print.

import { go, placeWithout } from "../../address.js";
import { state } from "../../state.js";
import { button, h, hint } from "../../ui/dom.js";
import { brief } from "../../ui/format.js";
import { provenance } from "../common.js";
import { request } from "./choices.js";
import { STEPS, explanation } from "./steps.js";
import { workOut } from "./workings.js";

/** @import {Result} from "../../types.js" */

/** Its place among the steps in a link. */
export const HANDOUT = "handout";

/** Resolves when every step has been worked out. @type {Promise<unknown>} */
let ready = Promise.resolve();

/** @param {Result} result */
export function handout(result) {
  const { date, clusters, lambda1, lambda2 } = request(result);
  const { index_name, fingerprint } = result.report;
  const sections = [];
  const work = [];
  for (const [place, step] of STEPS.entries()) {
    const [finding, slot] = [h("p", { class: "finding" }, "Working it out…"), h("div", { class: "stage" })];
    const texts = explanation({ ...step, title: `${place + 1}. ${step.title}` });
    sections.push(h("section", { class: "handout" }, texts, finding, slot));
    work.push(workOut(result, step, { finding, slot, height: step.key === "returns" ? 440 : 270 }));
  }
  ready = Promise.all(work);
  const values = `K ${clusters ? `= ${clusters}` : "from the eigengap"}, λ1 = ${brief(lambda1)} and λ2 = ${brief(lambda2)}`;
  const title = h("h2", { class: "title" }, "Tracking an index with clusters");
  return [
    h("div", { class: "heading" }, title, button("Print", printHandout, { class: "primary" })),
    hint(
      `${index_name} on ${date}, with ${values}. The study's fingerprint is ${fingerprint}. The method is that of “Diversity and Sparsity: A New Perspective on Index Tracking”, by Zheng, Hospedales and Yang.`,
    ),
    provenance(result.dataset),
    ...sections,
  ];
}

export async function printHandout() {
  if (state.place.step !== HANDOUT) go({ ...placeWithout("present"), step: HANDOUT });
  await ready;
  // The charts are drawn once the browser has laid them out.
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  if (state.place.step === HANDOUT) print();
}
