// What this browser stores: each upload, to open or remove, and a way to forget it all.

import { h } from "preact";
import { useState } from "preact/hooks";
import { act } from "../app.js";
import { load } from "../browser/uploads.js";
import { sizeOf } from "../files.js";
import { marketOf } from "../markets/catalogue.js";
import { useAnswer } from "../ui/answer.js";
import { button, hint, html, link } from "../ui/dom.js";
import { byteSize, counted } from "../ui/format.js";

/** @param {import("../browser/database.js").Upload} upload */
function item({ hash, saved, files }) {
  const more = files.length > 1 ? ` and ${files.length - 1} more` : "";
  const name = marketOf(hash)?.name ?? files[0].name + more;
  const day = new Date(saved).toLocaleDateString("en-GB", { day: "numeric", month: "short" });
  return html`
    <li>
      ${link(name, () => act.openStored(hash), { title: `Open ${name}` })}
      <small>${byteSize(sizeOf(files))}, ${day}</small>
      ${button("×", () => act.forgetUploads(hash), { class: "quiet", "aria-label": `Remove ${name} from this browser` })}
    </li>`;
}

/**
 * A record may be large, so none is read until the list is unfolded.
 * @param {{stored: string[]}} props
 */
function Uploads({ stored }) {
  const [isOpen, setOpen] = useState(false);
  const { value = [] } = useAnswer(() => Promise.all(isOpen ? stored.toReversed().map(load) : []), [isOpen, stored]);
  return html`
    <details id="stored" onToggle=${(/** @type {ToggleEvent} */ event) => setOpen(event.newState !== "closed")}>
      <summary>Stored uploads</summary>
      <ul class="files uploads">${value.map((upload) => upload && item(upload))}</ul>
    </details>`;
}

function forgetAll() {
  act.forgetAccount();
  return act.forgetUploads();
}

/** @param {import("../store/state.js").State} state */
export function storedData({ stored, accountText }) {
  const kept = [stored.length > 0 && counted(stored.length, "upload"), accountText && "your account"].filter(Boolean);
  return [
    stored.length > 0 && h(Uploads, { stored }),
    kept.length > 0 &&
      hint(`This browser stores ${kept.join(" and ")}. `, link("Forget my data", forgetAll, { id: "forget" })),
  ];
}
