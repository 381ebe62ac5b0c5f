// A button that copies a link.

import { h } from "preact";
import { useState } from "preact/hooks";
import { act } from "../app.js";
import { guarded } from "./dom.js";

/** @typedef {{label: string, id?: string, textOf: () => string | Promise<string | undefined>}} Props */

/** @param {Props} props */
function Copier({ label, id, textOf }) {
  const [isCopied, setCopied] = useState(false);
  async function copy() {
    const found = textOf();
    // Safari refuses to copy after a wait, so text that is at hand is not awaited.
    const text = typeof found === "string" ? found : await found;
    if (!text) return;
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
      setTimeout(setCopied, 1500, false);
    } catch {
      act.say("copy", { tone: "note", message: "This browser does not let the page copy. Copy it from here:", text });
    }
  }
  return guarded(isCopied ? "Copied" : label, copy, { id });
}

/** @param {Props} props */
export const copier = (props) => h(Copier, props);
