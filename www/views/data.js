// What the files were understood to hold, with an override for each guess.

import { Picture } from "../../fewfolio.js";
import { act } from "../app.js";
import { FIELD, OVERRIDES, VALUES, selfLabelled } from "../panel/overrides.js";
import { rolesIn } from "../store/recall.js";
import { isReadFor, previewsOf } from "../store/state.js";
import { box, choice, field } from "../ui/controls.js";
import { currentIf, download, fold, guarded, hint, html, link, notices, row, section, table } from "../ui/dom.js";
import { figure } from "../ui/figure.js";
import { counted, whole } from "../ui/format.js";
import { ask } from "../work/pool.js";
import { provenance, tiles } from "./common.js";
import { findingList } from "./findings.js";
import { indexPicker } from "./remedies.js";
import { sheetCard, sheetPreview } from "./sheet.js";

/** @import {FileReading, Options, Split} from "../engine.js" */
/** @import {State} from "../store/state.js" */
/** @import {Dataset} from "../types.js" */
/** @import {Child} from "../ui/dom.js" */

/** Files past this many share the overrides for all files. */
const LISTED = 30;
/** So many are unfolded, each the first with its headings. */
const UNFOLDED = 4;

/** @type {(all: Options, file: string | null, fields: string[], id: string) => Child} A null file means all files. */
function overrides(all, file, fields, id) {
  const current = (file === null ? all : all.files?.[file]) ?? {};
  /** @type {(key: keyof Options, value: unknown) => unknown} */
  function set(key, value) {
    const options = { ...current, [key]: value || undefined };
    return act.change({
      set: { key: "input", value: file === null ? options : { ...all, files: { ...all.files, [file]: options } } },
    });
  }
  const offered = fields.length > 1 ? [...OVERRIDES, { ...FIELD, options: selfLabelled(fields) }] : OVERRIDES;
  const menus = offered.map(({ key, label, options }) => {
    const entries = [["", "Automatic"], ...Object.entries(options)];
    return field(label, choice(`${id}-${key}`, entries, current[key] ?? "", set.bind(null, key)));
  });
  const enter = (/** @type {string} */ text) => set("missing", text.split(" ").filter(Boolean));
  const marks = box({
    id: `${id}-missing`,
    value: current.missing?.join(" ") ?? "",
    placeholder: "the usual ones",
    enter,
  });
  return html`<div class="overrides">${menus}${field("More marks for missing", marks)}</div>`;
}

/**
 * The changes to the data that the user has chosen, each of which can be taken back.
 * @param {Options} options
 */
function corrections({ repair, index_shift, splits = [], exclude = [], keep = [] }) {
  /** @type {(words: string, key: keyof Options, list?: unknown[], entry?: unknown) => Child} */
  function item(words, key, list, entry) {
    const undo = () => act.change({ set: { key: `input.${key}`, value: list?.filter((other) => other !== entry) } });
    return [words, " ", link("Undo", undo, { "aria-label": `Undo: ${words}` })];
  }
  /** @param {Split} split */
  const inWords = ({ name, date, ratio }) =>
    ratio === 1 ? `The move of ${name} on ${date} is real.` : `${name} split ${ratio} for 1 on ${date}.`;
  const items = [
    repair && item("Prices that are wrong beyond doubt are repaired.", "repair"),
    index_shift && item("The index is moved by one row.", "index_shift"),
    ...splits.map((split) => item(inWords(split), "splits", splits, split)),
    ...exclude.map((name) => item(`${name} is left out.`, "exclude", exclude, name)),
    ...keep.map((name) => item(`${name} counts as a stock.`, "keep", keep, name)),
  ].filter(Boolean);
  const about = hint("They are settings, so links carry them. Your files are unchanged.");
  return items.length > 0 && section("Your corrections", notices(items, "corrections"), about);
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

/** @type {(state: State, files: FileReading[]) => Child} */
function sheets(state, files) {
  const { source, settings } = state.draft;
  const previews = previewsOf(state);
  const asked = state.banners.problem?.problem?.questions?.flatMap(({ subjects }) => subjects) ?? [];
  const read = [...previews.map(({ file }) => file), ...files.map(({ name }) => name)];
  const unread = source.files.map(({ name }) => name).filter((name) => !read.some((sheet) => sheet.startsWith(name)));
  const names = [...new Set([...read, ...unread])];
  const shown = previews.filter(({ columns }) => columns.length > 0);
  const firsts = shown.filter(({ signature }, k) => shown.findIndex((one) => one.signature === signature) === k);
  const isUnfolded = (/** @type {string} */ name) =>
    firsts.some(({ file }, k) => file === name && (asked.length > 0 ? asked.includes(name) : k < UNFOLDED));
  const listed = names.filter((name, k) => k < LISTED || firsts.some(({ file }) => file === name));

  const cards = listed.map((name, k) => {
    const [file, preview] = [files.find((one) => one.name === name), previews.find((one) => one.file === name)];
    const isNamed = Boolean(preview && rolesIn(settings.input, preview));
    const facts = file?.values ? [file.layout, VALUES[file.values].toLowerCase()] : [];
    const menus = overrides(settings.input ?? {}, name, file?.fields ?? [], `file-${k}`);
    const content = [
      preview && sheetPreview(preview, "study", isNamed, facts),
      fold(`file-${k}`, "Change how it is read", menus),
    ];
    return sheetCard(name, file?.holds, isUnfolded(name), content);
  });
  const about = "These are the first rows, as they were understood. To correct a column, choose its role above it.";
  const rest = names.length > listed.length && hint(`There are ${counted(names.length - listed.length, "more file")}.`);
  return section("Your files", shown.length > 0 && hint(about), cards, rest);
}

/** @type {(state: State, dataset: Dataset) => Child} */
function summary(state, dataset) {
  const { description: about, source } = dataset;
  const index = about.candidates.includes(about.index_name) ? about.index_name : "equal-weight";
  const canChoose = about.candidates.length > 0 && source === state.draft.source;
  const extras = [about.has_sectors && "Sectors", about.has_membership && "Members"].filter(Boolean);
  return [
    tiles([
      ["Index", about.index_name],
      ["Stocks", whole(about.stocks)],
      [`${counted(about.rows, "row")}, ${about.frequency}`, `${about.first_date} to ${about.last_date}`],
      ["Also given", extras.join(", ") || "Nothing"],
    ]),
    provenance(dataset),
    canChoose && html`<div class="controls">${indexPicker("index", about.candidates, index)}</div>`,
  ];
}

/** @type {(state: State, dataset: Dataset) => Child} */
function details(state, dataset) {
  const { description: about, origin, source } = dataset;
  const prefix = origin.simulated ? "simulated" : (origin.example ?? "fewfolio");
  const saveTemplate = async () => {
    for (const { name, bytes } of await ask(dataset, "template", [prefix], {})) download(name, bytes);
  };
  const doubts = about.findings.length > 0 && findingList(state, about.findings, "data");
  const coverage = { make: () => new Picture(about.coverage_chart), from: [about] };
  const headings = ["File", "Holds", "Layout", "Values", "Dates read", "Format"];
  const saving = source.example ? "Download as template CSV" : "Download as clean CSV";
  return [
    section(
      "Dropped, filled and doubtful",
      doubts || hint("Nothing was dropped or filled, and nothing looks doubtful."),
    ),
    figure(coverage, { id: "coverage", height: 220, caption: "Coverage over time" }),
    section(
      "What the market is made of",
      table("How each file was read", headings, about.files.slice(0, 500).map(reading), "tall words"),
      row(guarded(saving, () => saveTemplate().catch(act.complain), { id: "template" })),
    ),
  ];
}

/** @param {State} state */
export function dataView(state) {
  const { draft, tasks } = state;
  const { source } = draft;
  const options = draft.settings.input ?? {};
  // A market that rests on a guess is not shown.
  const isAsking = state.banners.problem?.problem?.kind === "question" || state.dataset?.description.questions.length;
  const dataset = isAsking ? undefined : state.dataset;
  const isCurrent = isReadFor(dataset, draft);
  const files = state.dataset?.source === source ? state.dataset.description.files : [];
  const fields = [...new Set(files.flatMap((file) => file.fields))];
  const lead = dataset
    ? "These figures are of the last files that could be read."
    : "The files have not been read yet.";
  const about = hint("These are settings, so links carry them.");
  return [
    !isCurrent && !isAsking && !(dataset && tasks.study) && html`<p class="lead">${lead}</p>`,
    dataset && summary(state, dataset),
    !source.example && source.files.length > 0 && sheets(state, files),
    corrections(options),
    currentIf(isCurrent, dataset && details(state, dataset)),
    !source.example &&
      fold("all-files", "Change how all files are read", about, overrides(options, null, fields, "all")),
  ];
}
