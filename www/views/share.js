// Links, study files and exports.

import { fragmentOf, linkTo, studyOf } from "../address.js";
import { marketOf } from "../markets/catalogue.js";
import { complain } from "../study.js";
import { copy } from "../ui/clipboard.js";
import { field } from "../ui/controls.js";
import { button, download, fill, h, hint, section } from "../ui/dom.js";
import { capitalised, counted } from "../ui/format.js";
import { json } from "../work/json.js";
import { desk, sizeOf } from "../work/pool.js";

/** @import {Export} from "../engine.js" */
/** @import {Result} from "../types.js" */
/** @import {Child} from "../ui/dom.js" */

/** Chat and mail tools cut links near this length. */
const SAFE_LENGTH = 2000;
/** Larger data never fits a link, so it is not even tried. */
const WORTH_TRYING = 16 * 2 ** 20;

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

/** @param {Result} result */
function enclosingLink(result) {
  const { files } = result.dataset.source;
  const slot = h("div", {}, hint("Packing…"));
  const tooLarge = () => fill(slot, hint("This data is too large for a link. Use a study file."));
  if (sizeOf(files) > WORTH_TRYING) tooLarge();
  else
    desk.ask(null, "fragment", [files, json(studyOf(result))]).then(
      (fragment) => fill(slot, linkBox("link-data", fragment)),
      (error) => fill(slot, hint(error.message)),
    );
  return card("Link with the data inside", true, "Anyone who has the link has the data.", slot);
}

/** @param {string} url */
const canBeFetched = (url) => /^(https:\/\/.|http:\/\/(127\.0\.0\.1|localhost)[:/])/.test(url);

/** @param {Result} result */
function addressLink(result) {
  const study = studyOf(result);
  const names = result.dataset.source.files.map((file) => file.name);
  const slot = h("div");
  const box = h("textarea", { id: "urls", rows: Math.min(names.length, 4), placeholder: "https://…" });
  box.oninput = () => {
    const urls = box.value.split(/\s+/).filter(Boolean);
    if (study.data.files && urls.length === names.length && urls.every(canBeFetched)) {
      const data = { files: { ...study.data.files, names, urls } };
      fill(slot, linkBox("link-url", fragmentOf({ ...study, data })));
    } else {
      fill(slot, hint(`Give ${counted(names.length, "line")}, each starting with https://.`));
    }
  };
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
    const content = await desk.ask(null, "studyFile", [enclosed, json(studyOf(result))]);
    download("study.fewfolio", content, "application/octet-stream");
  };
  const file = card(
    "Study file",
    !source.example,
    "One file with everything. Drop it on this page to open it.",
    button("Download study file", () => save().catch(complain), { id: "save-study" }),
  );
  const link = linkBox("link", fragmentOf(studyOf(result)));
  if (source.example) return [card("Link", false, "It names the example and holds every setting.", link), file];
  if (marketOf(source.hash))
    return [card("Link", false, "It names the public market. The reader is asked before it is fetched.", link), file];
  return [
    card(
      "Link without the data",
      false,
      "It holds the settings, some file names and the data's hash. The reader supplies the files, and they are checked.",
      link,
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
  const journals = backtests.map(([, journal]) => journal);
  return desk.ask(dataset, "trades", [names, journals]);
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
