// Messages above the view. Each has a name, and replaces the last of that name.

import { announce } from "../state.js";
import { button, byId, h } from "./dom.js";

/** @import {Child} from "./dom.js" */

/** @param {string} name */
export const dismiss = (name) => document.getElementById(`banner-${name}`)?.remove();

/**
 * @param {string} name
 * @param {"error" | "note" | "good"} tone
 * @param {string | Child[]} message
 * @param {Record<string, () => void>} [actions] Buttons, by label.
 * @param {Node} [control]
 */
export function banner(name, tone, message, actions = {}, control = undefined) {
  dismiss(name);
  const buttons = Object.entries(actions).map(([label, action]) => button(label, action));
  const close = () => {
    dismiss(name);
    announce("dismissal");
  };
  const element = h(
    "div",
    { id: `banner-${name}`, class: `banner ${tone}`, role: tone === "error" ? "alert" : "status" },
    h("div", {}, h("p", {}, message), (control || buttons.length > 0) && h("div", { class: "row" }, control, buttons)),
    button("×", close, { class: "quiet", "aria-label": "Dismiss" }),
  );
  byId("banners").append(element);
  if (tone === "error" || name === "request" || name === "link") element.scrollIntoView({ block: "nearest" });
}
