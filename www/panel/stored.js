// What this browser stores: each upload, to open or remove, and a way to forget it all.

import { forgetAccount, remembered } from "../account/index.js";
import { marketOf } from "../markets/catalogue.js";
import { openStored } from "../opening.js";
import { state } from "../state.js";
import { forget, loadRecord } from "../storage/index.js";
import { button, fill, fold, h, hint } from "../ui/dom.js";
import { byteSize, counted } from "../ui/format.js";
import { sizeOf } from "../work/pool.js";

/** @import {Upload} from "../storage/database.js" */

const list = h("ul", { class: "files uploads" });

/** @param {Upload} upload */
function item({ hash, saved, files }) {
  const more = files.length > 1 ? ` and ${files.length - 1} more` : "";
  const name = marketOf(hash)?.name ?? files[0].name + more;
  const day = new Date(saved).toLocaleDateString("en-GB", { day: "numeric", month: "short" });
  return h(
    "li",
    {},
    button(name, () => openStored(hash), { class: "link", title: `Open ${name}` }),
    h("small", {}, `${byteSize(sizeOf(files))}, ${day}`),
    button("×", () => forget(hash), { class: "quiet", "aria-label": `Remove ${name} from this browser` }),
  );
}

/** A record may be large, so none is read until the list is unfolded. */
async function fillList() {
  const wanted = state.stored;
  const items = [];
  for (const hash of wanted) {
    const upload = await loadRecord(hash);
    if (upload) items.unshift(item(upload));
  }
  if (wanted === state.stored) fill(list, items);
}

function forgetAll() {
  forgetAccount();
  return forget();
}

export function storedData() {
  const { length } = state.stored;
  const kept = [length > 0 && counted(length, "upload"), remembered && "your account"].filter(Boolean);
  if (kept.length === 0) return [];
  const uploads = fold("stored", "Stored uploads", list);
  uploads.ontoggle = () => uploads.open && fillList();
  const forgetting = button("Forget my data", forgetAll, { class: "link", id: "forget" });
  return [length > 0 && uploads, hint(`This browser stores ${kept.join(" and ")}. `, forgetting)];
}
