// Links, study files and exports.

import { fragmentOf, linkTo, studyOf } from "../address.js";
import { complain } from "../study.js";
import { copy } from "../ui/clipboard.js";
import { field } from "../ui/controls.js";
import { button, download, fill, h, hint, section } from "../ui/dom.js";
import { counted } from "../ui/format.js";
import { desk, json, sizeOf } from "../work/pool.js";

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
  if (files.reduce((total, file) => total + sizeOf(file), 0) > WORTH_TRYING) tooLarge();
  else
    desk.ask(null, "fragment", [files, json(studyOf(result))]).then(
      (fragment) => fill(slot, linkBox("link-data", fragment)),
      (error) => fill(slot, hint(error.message)),
    );
  return card("Link with the data inside", true, "Anyone who has the link has the data.", slot);
}

/** @param {Result} result */
function addressLink(result) {
  const [study, names] = [studyOf(result), result.dataset.source.files.map((file) => file.name)];
  const [slot, box] = [
    h("div"),
    h("textarea", { id: "urls", rows: Math.min(names.length, 4), placeholder: "https://…" }),
  ];
  box.oninput = () => {
    const urls = box.value.split(/\s+/).filter(Boolean);
    const valid =
      urls.length === names.length &&
      urls.every((url) => /^(https:\/\/.|http:\/\/(127\.0\.0\.1|localhost)[:/])/.test(url));
    const files = study.data.files && { ...study.data.files, names, urls };
    fill(
      slot,
      valid
        ? linkBox("link-url", fragmentOf({ ...study, data: { files } }))
        : hint(`Give ${counted(names.length, "line")}, each starting with https://.`),
    );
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
  const save = async () =>
    download(
      "study.fewfolio",
      await desk.ask(null, "studyFile", [source.example ? [] : source.files, json(studyOf(result))]),
      "application/octet-stream",
    );
  const file = card(
    "Study file",
    !source.example,
    "One file with everything. Drop it on this page to open it.",
    button("Download study file", () => save().catch(complain), { id: "save-study" }),
  );
  const link = linkBox("link", fragmentOf(studyOf(result)));
  if (source.example) return [card("Link", false, "It names the example and holds every setting.", link), file];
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

/** @param {Result} result */
export function shareView(result) {
  const { report, viewer, dataset, methods } = result;
  const prefix = dataset.origin.simulated ? "fewfolio-simulated" : "fewfolio";
  const csv = (/** @type {string} */ name) =>
    name === "trades"
      ? desk.ask(dataset, "trades", [json(report.settings), methods])
      : Promise.resolve(viewer.csv(name));
  const tables = ["Values", "Weights", "Trades", "Metrics"].map((label) => {
    const name = label.toLowerCase();
    return button(`${label} CSV`, () => csv(name).then((text) => download(`${prefix}-${name}.csv`, text), complain), {
      id: `export-${name}`,
    });
  });
  const asJson = (/** @type {string} */ name, /** @type {() => string} */ text) => () =>
    download(`${prefix}-${name}.json`, text(), "application/json");
  return [
    h(
      "p",
      { class: "lead" },
      "Whoever opens your study computes it afresh, and is told whether it matches your fingerprint, ",
      h("code", { id: "fingerprint" }, report.fingerprint),
      ". No server is involved.",
    ),
    h("div", { class: "grid" }, ways(result)),
    section(
      "Export",
      h(
        "div",
        { class: "row" },
        tables,
        button(
          "Report JSON",
          asJson("report", () => viewer.report()),
          { id: "export-report" },
        ),
        button(
          "Settings JSON",
          asJson("settings", () => JSON.stringify(report.settings, null, 2)),
        ),
      ),
      hint("Each chart has its own PNG and SVG buttons, and every view prints."),
    ),
  ];
}
