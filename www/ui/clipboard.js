// Copying a link.

import { banner } from "./banners.js";
import { h } from "./dom.js";

/**
 * Where the clipboard is out of reach, shows the text to copy by hand.
 * @param {string} text
 * @param {HTMLElement} source The button, which says that it is done.
 */
export async function copy(text, source) {
  try {
    await navigator.clipboard.writeText(text);
    source.dataset.label ??= source.textContent ?? "";
    source.textContent = "Copied";
    setTimeout(() => (source.textContent = source.dataset.label ?? ""), 1500);
  } catch {
    const box = h("input", { readonly: true, value: text, "aria-label": "Text to copy" });
    banner("copy", "note", "This browser does not let the page copy. Copy it from here:", {}, box);
    box.focus();
    box.select();
  }
}
