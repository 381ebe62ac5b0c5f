// Links, study files and exports.

import { linkTo } from "../address.js";
import { enclosingFragment, fragmentOf, studyOf } from "../links.js";
import { marketOf } from "../markets/catalogue.js";
import { state } from "../state.js";
import { complain, reroute } from "../study.js";
import { copy } from "../ui/clipboard.js";
import { field } from "../ui/controls.js";
import { button, download, fill, h, hint, section } from "../ui/dom.js";
import { capitalised, counted } from "../ui/format.js";
import { json } from "../work/json.js";
import { sideLane } from "../work/pool.js";
import { placeInSettings } from "./common.js";

/** @import {Export} from "../engine.js" */
/** @import {Result, Route} from "../types.js" */
/** @import {Child} from "../ui/dom.js" */

/** Chat and mail tools cut links near this length. */
const SAFE_LENGTH = 2000;

/**
 * @param {string} title
 * @param {boolean} withData
 * @param {string} about
 * @param {...Child} content
 */
const card = (title, withData, about, ...content) =>
  h(
    "div",
    { class: "card" },
    h(
      "h3",
      {},
      title,
      h("em", { class: withData ? "tag warm" : "tag" }, withData ? "Contains your data" : "No prices inside"),
    ),
    h("p", {}, about),
    ...content,
  );

/**
 * @param {string} id
 * @param {string} fragment
 */
function linkBox(id, fragment) {
  const link = linkTo(fragment, {});
  const box = h("input", { id, readonly: true, value: link, "aria-label": "The link", onfocus: () => box.select() });
  const copier = button("Copy", () => copy(link, copier));
  return h(
    "div",
    {},
    h("div", { class: "row joined" }, box, copier),
    hint(
      counted(link.length, "character"),
      link.length > SAFE_LENGTH ? ". Chat and mail tools may cut a link this long; a study file is safer." : ".",
    ),
  );
}

/**
 * Makes one way to the data that of the address bar, of Copy link, and of the lesson's steps and embeds.
 * @param {string} id
 * @param {Route} route
 * @param {boolean} isInUse
 */
function chooser(id, route, isInUse) {
  if (isInUse) return h("p", { class: "hint in-use" }, "✓ The address bar and Copy link use this way.");
  const choose = () => reroute(route).catch(complain);
  return hint(button("Use this way for the address bar and Copy link", choose, { id: `use-${id}`, class: "link" }));
}

/** @param {Result} result */
function enclosingLink(result) {
  const slot = h("div", {}, hint("Packing…"));
  const route = { ...result.dataset.source.route, isEnclosed: true };
  enclosingFragment(result).then(
    (fragment) => fill(slot, linkBox("link-data", fragment), chooser("data", route, Boolean(state.link?.holdsData))),
    (error) => fill(slot, hint(error.message)),
  );
  return card("Link with the data inside", true, "Anyone who has the link has the data.", slot);
}

/** @param {string} url */
const canBeFetched = (url) => /^(https:\/\/.|http:\/\/(127\.0\.0\.1|localhost)[:/])/.test(url);

/** @param {Result} result */
function addressLink(result) {
  const { files, route } = result.dataset.source;
  const names = route?.web?.names ?? files.map((file) => file.name);
  const slot = h("div");
  const known = route?.web?.urls.join("\n");
  const box = h("textarea", { id: "urls", rows: Math.min(names.length, 4), placeholder: "https://…" }, known);
  const review = () => {
    const urls = box.value.split(/\s+/).filter(Boolean);
    if (urls.length === names.length && urls.every(canBeFetched)) {
      const web = { names, urls };
      const isInUse = urls.join("\n") === known && !state.link?.holdsData;
      fill(slot, linkBox("link-url", fragmentOf(studyOf(result, { web }))), chooser("url", { web }, isInUse));
    } else {
      fill(slot, hint(`Give ${counted(names.length, "line")}, each starting with https://.`));
    }
  };
  box.oninput = review;
  if (known) review();
  const label = `Address of ${names.slice(0, 5).join(", ")}${names.length > 5 ? " and the rest" : ""}${names.length > 1 ? ", one on each line" : ""}`;
  return card(
    "Link to data on the web",
    false,
    "The reader is asked before anything is fetched. The site must let other sites read the files.",
    field(label, box),
    slot,
  );
}

/** @param {Result} result */
function ways(result) {
  const { source } = result.dataset;
  const enclosed = source.example ? [] : source.files;
  const save = async () => {
    const content = await sideLane.ask(null, "studyFile", [enclosed, json(studyOf(result))]);
    download("study.fewfolio", content, "application/octet-stream");
  };
  const file = card(
    "Study file",
    !source.example,
    "One file with everything. Drop it on this page to open it.",
    button("Download study file", () => save().catch(complain), { id: "save-study" }),
  );
  const link = linkBox("link", fragmentOf(studyOf(result, {})));
  if (source.example) return [card("Link", false, "It names the example and holds every setting.", link), file];
  if (marketOf(source.hash))
    return [card("Link", false, "It names the public market. The reader is asked before it is fetched.", link), file];
  return [
    card(
      "Link without the data",
      false,
      "It holds the settings, the headline figures, some file names and the data's hash. The reader supplies the files, and they are checked.",
      link,
      chooser("hash", {}, !source.route?.web && !state.link?.holdsData),
    ),
    file,
    enclosingLink(result),
    addressLink(result),
  ];
}

/**
 * @param {Result} result
 * @param {Export | "trades"} table
 */
async function csvOf({ report, viewer, dataset, backtests }, table) {
  if (table !== "trades") return viewer.csv(table);
  const names = report.methods.map((method) => method.name);
  const ledgers = names.map((_, method) => backtests[placeInSettings(report, method)][1]);
  return sideLane.ask(dataset, "trades", [names, ledgers]);
}

/** @param {Result} result */
function exportButtons(result) {
  const prefix = result.dataset.origin.simulated ? "fewfolio-simulated" : "fewfolio";

  /** @param {Export | "trades"} table */
  function csvButton(table) {
    const save = async () => download(`${prefix}-${table}.csv`, await csvOf(result, table));
    return button(`${capitalised(table)} CSV`, () => save().catch(complain), { id: `export-${table}` });
  }

  const saveReport = () => download(`${prefix}-report.json`, result.viewer.report(), "application/json");
  const settings = JSON.stringify(result.report.settings, null, 2);
  const saveSettings = () => download(`${prefix}-settings.json`, settings, "application/json");
  return [
    csvButton("values"),
    csvButton("weights"),
    csvButton("trades"),
    csvButton("metrics"),
    button("Report JSON", saveReport, { id: "export-report" }),
    button("Settings JSON", saveSettings),
  ];
}

/** @param {Result} result */
export function shareView(result) {
  return [
    h(
      "p",
      { class: "lead" },
      "Whoever opens your study computes it afresh, and is told whether it matches your fingerprint, ",
      h("code", { id: "fingerprint" }, result.report.fingerprint),
      ". No server is involved.",
    ),
    h("div", { class: "grid" }, ways(result)),
    section(
      "Export",
      h("div", { class: "row" }, exportButtons(result)),
      hint("Each chart has its own PNG and SVG buttons, and every view prints."),
    ),
  ];
}
