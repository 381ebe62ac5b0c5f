// A step's link, and the code that embeds it in another page.

import { linkTo } from "../../address.js";
import { copyLink } from "../../header.js";
import { enclosingFragment, studyOf } from "../../links.js";
import { state } from "../../state.js";
import { banner } from "../../ui/banners.js";
import { copy } from "../../ui/clipboard.js";
import { button, byId } from "../../ui/dom.js";
import { problemOf } from "../../work/failures.js";

/** @import {Result} from "../../types.js" */

/** @param {string} fragment */
function frameFor(fragment) {
  const src = linkTo(fragment, { ...state.place, embed: "1" })
    .replaceAll("&", "&amp;")
    .replaceAll('"', "%22");
  return `<iframe src="${src}" title="Fewfolio lesson" width="100%" height="860" frameborder="0"></iframe>`;
}

/**
 * Students have no files, so data that has no address goes inside.
 * @param {Result} result
 */
async function copyEmbed(result) {
  const lacksData = studyOf(result).data.files?.urls.length === 0 && !state.link?.holdsData;
  try {
    const fragment = lacksData ? await enclosingFragment(result) : state.link?.fragment;
    await copy(frameFor(fragment ?? ""), byId("copy-embed"));
    if (lacksData || state.link?.holdsData)
      banner("link", "note", "This embed code holds the data. Anyone who sees your page has the prices.");
  } catch (error) {
    const advice = "Or put the files on the web, and give their addresses in the Share view.";
    banner("link", "error", `${problemOf(error).message} ${advice}`);
  }
}

/** @param {Result} result */
export const sharingButtons = (result) => [
  button("Copy link to this step", () => copyLink("copy-step"), { id: "copy-step" }),
  button("Copy embed code", () => copyEmbed(result), { id: "copy-embed" }),
];
