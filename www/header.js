// The header's buttons: Undo, and Copy link.

import { linkTo } from "./address.js";
import { marketOf } from "./markets/catalogue.js";
import { on, state } from "./state.js";
import { canUndo, undo } from "./study.js";
import { banner, dismiss } from "./ui/banners.js";
import { copy } from "./ui/clipboard.js";
import { byId } from "./ui/dom.js";

/** Says plainly what a copied link gives away, or what its reader will lack. */
function describeLink() {
  const { source, origin } = state.result?.dataset ?? {};
  const needsFiles = origin?.files && !source?.route?.web && !marketOf(origin.files.hash);
  dismiss("link");
  if (state.link?.holdsData) banner("link", "note", "This link holds the data. Anyone who has it has the prices.");
  else if (needsFiles)
    banner("link", "note", "This link holds no data, so its reader needs your files. The Share view has other ways.");
}

/** @param {string} id Of the button that was pressed. */
export function copyLink(id) {
  if (!state.link) return;
  void copy(linkTo(state.link.fragment), byId(id));
  describeLink();
}

function update() {
  const copier = byId("copy-link");
  copier.toggleAttribute("disabled", !state.result || Boolean(state.awaited));
  copier.textContent = state.link?.holdsData ? "Copy link with data" : "Copy link";
  copier.dataset.label = copier.textContent;
  byId("undo").hidden = !canUndo();
}

/** @param {KeyboardEvent} event */
function undoByKey(event) {
  const isTyping =
    event.target instanceof Element && event.target.matches("textarea, input:not([type=range], [type=checkbox])");
  if ((event.ctrlKey || event.metaKey) && !event.shiftKey && event.key === "z" && !isTyping) undo();
}

export function startHeader() {
  byId("copy-link").onclick = () => copyLink("copy-link");
  byId("undo").onclick = undo;
  addEventListener("keydown", undoByKey);
  on(["draft", "result", "place"], update);
  on(["result", "place"], () => dismiss("link"));
}
