// A button that copies a link.

import { h } from "preact";
import { useState } from "preact/hooks";
import { act } from "../app.js";
import { guarded } from "./dom.js";

/** @typedef {{label: string, id?: string, textOf: () => string | Promise<string | undefined>}} Props */

/**
 * Safari lets a page copy only during the click itself. So text that is still to come is promised to the clipboard at once.
 * @param {ReturnType<Props["textOf"]>} text
 */
async function write(text) {
  if (typeof text === "string") return navigator.clipboard.writeText(text);
  const promised = text.then((ready) => ready ?? Promise.reject(new Error("There is nothing to copy.")));
  if (!globalThis.ClipboardItem) return promised.then((ready) => navigator.clipboard.writeText(ready));
  const blob = promised.then((ready) => new Blob([ready], { type: "text/plain" }));
  // The clipboard may refuse before it looks at the promise.
  blob.catch(() => {});
  return navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
}

/** @param {Props} props */
function Copier({ label, id, textOf }) {
  const [isCopied, setCopied] = useState(false);
  async function copy() {
    const coming = textOf();
    if (!coming) return;
    try {
      await write(coming);
      setCopied(true);
      setTimeout(setCopied, 1500, false);
    } catch {
      const [message, text] = ["This browser does not let the page copy. Copy it from here:", await coming];
      if (text) act.say("copy", { tone: "note", message, text });
    }
  }
  return guarded(isCopied ? "Copied" : label, copy, { id });
}

/** @param {Props} props */
export const copier = (props) => h(Copier, props);
