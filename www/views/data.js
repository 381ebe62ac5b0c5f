// What the files were understood to hold, with an override for each guess.

import { Picture } from "../../fewfolio.js";
import { FIELD, OVERRIDES, VALUES, selfLabelled } from "../panel/overrides.js";
import { state } from "../state.js";
import { change, complain } from "../study.js";
import { choice, field } from "../ui/controls.js";
import { button, download, fold, h, hint, section, table } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { counted, whole } from "../ui/format.js";
import { indexPicker } from "../ui/index-picker.js";
import { sideLane } from "../work/pool.js";
import { provenance, tiles } from "./common.js";
import { corrections } from "./corrections.js";
import { findingList } from "./findings.js";

/** @import {FileReading, Options} from "../engine.js" */
/** @import {Override} from "../panel/overrides.js" */
/** @import {Dataset} from "../types.js" */

/** Files past this many share the overrides for all files. */
const LISTED = 30;

/**
 * @param {string | null} file Null for all files.
 * @param {Options} options
 */
function setOptions(file, options) {
  const all = state.settings.input;
  void change({
    set: { key: "input", value: file === null ? options : { ...all, files: { ...all?.files, [file]: options } } },
  });
}

/**
 * @param {string | null} file Null for all files.
 * @param {string[]} fields
 * @param {string} id
 */
function overrides(file, fields, id) {
  const current = (file === null ? state.settings.input : state.settings.input?.files?.[file]) ?? {};
  const set = (/** @type {keyof Options} */ key, /** @type {unknown} */ value) =>
    setOptions(file, { ...current, [key]: value || undefined });

  /** @param {Override} override */
  function menu({ key, label, options }) {
    /** @type {[string, string][]} */
    const entries = [["", "Automatic"], ...Object.entries(options)];
    const select = choice(`${id}-${key}`, entries, current[key] ?? "", (value) => set(key, value));
    return field(label, select);
  }

  const menus = OVERRIDES.map(menu);
  if (fields.length > 1) menus.push(menu({ ...FIELD, options: selfLabelled(fields) }));
  const marks = h("input", {
    id: `${id}-missing`,
    value: current.missing?.join(" "),
    placeholder: "the usual ones",
    onchange: () => set("missing", marks.value.split(" ").filter(Boolean)),
  });
  return h("div", { class: "overrides" }, menus, field("More marks for missing", marks));
}

/** @param {FileReading} file */
function reading(file) {
  const values = file.values && VALUES[file.values] + (file.field ? `, from “${file.field}”` : "");
  return [
    file.name,
    file.holds,
    file.layout,
    values || "–",
    file.dates ?? "–",
    file.format + (file.decimal === "," ? ", decimal comma" : ""),
  ];
}

/** @param {Dataset} dataset */
function understood(dataset) {
  const { description: about, origin, source } = dataset;
  const prefix = origin.simulated ? "simulated" : (origin.example ?? "fewfolio");
  const template = async () => {
    for (const { name, bytes } of await sideLane.ask(dataset, "template", [prefix])) download(name, bytes);
  };
  const index = about.candidates.includes(about.index_name) ? about.index_name : "equal-weight";
  return [
    tiles([
      ["Index", about.index_name],
      ["Stocks", whole(about.stocks)],
      [`${counted(about.rows, "row")}, ${about.frequency}`, `${about.first_date} to ${about.last_date}`],
      [
        "Also given",
        [about.has_sectors && "Sectors", about.has_membership && "Members"].filter(Boolean).join(", ") || "Nothing",
      ],
    ]),
    provenance(dataset),
    about.candidates.length > 0 && h("div", { class: "controls" }, indexPicker("index", about.candidates, index)),
    corrections(),
    section(
      "Dropped, filled and doubtful",
      about.findings.length > 0
        ? findingList(about.findings, "data")
        : hint("Nothing was dropped or filled, and nothing looks doubtful."),
    ),
    figure(new Picture(about.coverage_chart), { id: "coverage", height: 220, caption: "Coverage over time" }),
    section(
      "Files",
      table(
        "How each file was read",
        ["File", "Holds", "Layout", "Values", "Dates read", "Format"],
        about.files.slice(0, 500).map(reading),
        "tall words",
      ),
      h(
        "div",
        { class: "row" },
        button(
          source.example ? "Download as template CSV" : "Download as clean CSV",
          () => template().catch(complain),
          { id: "template" },
        ),
      ),
    ),
  ];
}

export function dataView() {
  const { source, dataset } = state;
  const current = dataset?.source === source ? dataset : undefined;
  const files = current?.description.files ?? source.files.map(({ name }) => ({ name, fields: [] }));
  const fields = [...new Set(files.flatMap((file) => file.fields))];
  const listed = files.length > 1 ? files.slice(0, LISTED) : [];
  const each = listed.map((file, k) => fold(`file-${k}`, file.name, overrides(file.name, file.fields, `file-${k}`)));
  return [
    ...(current
      ? understood(current)
      : [h("p", { class: "lead" }, "The files have not been read yet."), corrections()]),
    !source.example &&
      section(
        "Correct a guess",
        hint("These apply to all files. They are settings, so links carry them."),
        overrides(null, fields, "all"),
        each,
      ),
  ];
}
