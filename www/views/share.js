// Links, study files and exports.

import { h } from "preact";
import { useState } from "preact/hooks";
import { act } from "../app.js";
import { linkTo } from "../browser/address.js";
import { marketOf } from "../markets/catalogue.js";
import { enclosingFragment, fragmentOf, studyOf } from "../store/links.js";
import { isFund, placeInSettings, selectedMethod } from "../store/state.js";
import { useAnswer } from "../ui/answer.js";
import { copier } from "../ui/clipboard.js";
import { field } from "../ui/controls.js";
import { download, guarded, hint, html, row, section, tag, useIsCurrent } from "../ui/dom.js";
import { capitalised, counted } from "../ui/format.js";
import { problemOf } from "../work/failures.js";
import { json } from "../work/json.js";
import { ask } from "../work/pool.js";

/** @import {Export} from "../engine.js" */
/** @import {Result, Route} from "../types.js" */
/** @import {Entry} from "../ui/controls.js" */
/** @import {Child} from "../ui/dom.js" */

/** Chat and mail tools cut links near this length. */
const SAFE_LENGTH = 2000;

/** @type {(title: string, withData: boolean, about: string, ...content: Child[]) => Child} */
const card = (title, withData, about, ...content) => html`
  <div class="card">
    <h3>${title}${withData ? tag("Contains your data", "warm") : tag("No prices inside")}</h3>
    <p>${about}</p>
    ${content}
  </div>`;

/**
 * A stale link is not shown, since it could be copied by hand.
 * @param {{id: string, fragment: string}} props
 */
function LinkBox({ id, fragment }) {
  const link = linkTo(fragment, {});
  const caution =
    link.length > SAFE_LENGTH ? " Chat and mail tools may cut a link this long; a study file is safer." : "";
  const onFocus = (/** @type {Entry} */ event) => event.currentTarget.select();
  return html`
    <div>
      <div class="row joined">
        <input id=${id} readonly value=${useIsCurrent() ? link : ""} placeholder="Out of date" aria-label="The link" onFocus=${onFocus} />
        ${copier({ label: "Copy", textOf: () => link })}
      </div>
      ${hint(`${counted(link.length, "character")}.${caution}`)}
    </div>`;
}

/**
 * Makes one way to the data that of the address bar, of Copy link, and of the lesson's steps and embeds.
 * @type {(id: string, route: Route, isInUse: boolean) => Child}
 */
function chooser(id, route, isInUse) {
  if (isInUse) return html`<p class="hint in-use">✓ The address bar and Copy link use this way.</p>`;
  return hint(
    guarded("Use this way for the address bar and Copy link", () => act.reroute(route), {
      id: `use-${id}`,
      class: "link",
    }),
  );
}

/** @param {{result: Result}} props */
function EnclosingLink({ result }) {
  const { value, error, isCurrent } = useAnswer((signal) => enclosingFragment(ask, result, { signal }), [result]);
  const route = { ...result.draft.route, isEnclosed: true };
  const content =
    isCurrent && value
      ? [h(LinkBox, { id: "link-data", fragment: value }), chooser("data", route, result.link.holdsData)]
      : hint(isCurrent ? problemOf(error).message : "Packing…");
  return card("Link with the data inside", true, "Anyone who has the link has the data.", html`<div>${content}</div>`);
}

/** @param {string} url */
const canBeFetched = (url) => /^(https:\/\/.|http:\/\/(127\.0\.0\.1|localhost)[:/])/.test(url);

/** @param {{result: Result}} props */
function AddressLink({ result }) {
  const { source, route } = result.draft;
  const known = route?.web?.urls.join("\n") ?? "";
  const [typed, setTyped] = useState({ source, text: known });
  const text = typed.source === source ? typed.text : known;
  const names = route?.web?.names ?? source.files.map((file) => file.name);
  const web = { names, urls: text.split(/\s+/).filter(Boolean) };
  const isInUse = web.urls.join("\n") === known && !result.link.holdsData;
  const content =
    web.urls.length === names.length && web.urls.every(canBeFetched)
      ? [
          h(LinkBox, { id: "link-url", fragment: fragmentOf(studyOf(result, { web })) }),
          chooser("url", { web }, isInUse),
        ]
      : text && hint(`Give ${counted(names.length, "line")}, each starting with https://.`);
  const label = `Address of ${names.slice(0, 5).join(", ")}${names.length > 5 ? " and the rest" : ""}${names.length > 1 ? ", one on each line" : ""}`;
  const onInput = (/** @type {Entry} */ event) => setTyped({ source, text: event.currentTarget.value });
  const box = html`<textarea id="urls" rows=${Math.min(names.length, 4)} placeholder="https://…" value=${text} onInput=${onInput} />`;
  const about = "The reader is asked before anything is fetched. The site must let other sites read the files.";
  return card("Link to data on the web", false, about, field(label, box), html`<div>${content}</div>`);
}

/** @param {Result} result */
function ways(result) {
  const { source, route } = result.draft;
  const save = async () =>
    download(
      "study.fewfolio",
      await ask(null, "studyFile", [source.files, json(studyOf(result))], {}),
      "application/octet-stream",
    );
  const saver = guarded("Download study file", () => save().catch(act.complain), { id: "save-study" });
  const file = card("Study file", !source.example, "One file with everything. Drop it on this page to open it.", saver);
  const link = h(LinkBox, { id: "link", fragment: fragmentOf(studyOf(result, {})) });
  if (source.example) return [card("Link", false, "It names the example and holds your settings.", link), file];
  if (marketOf(result.dataset.origin.files?.hash))
    return [card("Link", false, "It names the public market. The reader is asked before it is fetched.", link), file];
  const about =
    "It holds the settings, the headline figures, some file names and the data's hash. The reader supplies the files, and they are checked.";
  const bare = card(
    "Link without the data",
    false,
    about,
    link,
    chooser("hash", {}, !route?.web && !result.link.holdsData),
  );
  return [bare, file, h(EnclosingLink, { result }), h(AddressLink, { result })];
}

/** @type {(result: Result, table: Export | "trades") => Promise<string>} */
async function csvOf({ report, viewer, dataset, parts }, table) {
  if (table !== "trades") return viewer.csv(table);
  const names = report.methods.map((method) => method.name);
  const ledgers = names.map((_, method) => parts.backtests[placeInSettings(report, method)][1]);
  return ask(dataset, "trades", [names, ledgers], {});
}

/** @type {(result: Result, method: number) => Child} `method` is the one whose gains are exported. */
function exportButtons(result, method) {
  const prefix = result.dataset.origin.simulated ? "fewfolio-simulated" : "fewfolio";
  const tables = /** @type {const} */ (["values", "weights", "trades", "metrics"]).map((table) => {
    const save = async () => download(`${prefix}-${table}.csv`, await csvOf(result, table));
    return guarded(`${capitalised(table)} CSV`, () => save().catch(act.complain), { id: `export-${table}` });
  });
  const saveReport = () => download(`${prefix}-report.json`, result.viewer.report(), "application/json");
  const saveSettings = () =>
    download(`${prefix}-settings.json`, JSON.stringify(result.draft.settings, null, 2), "application/json");
  async function saveGains() {
    const [, trades] = result.parts.backtests[placeInSettings(result.report, method)];
    download(`${prefix}-gains.csv`, await ask(result.dataset, "gains", [json(result.report.settings), trades], {}));
  }
  const { name, taxes } = result.report.methods[method];
  return row(
    tables,
    taxes &&
      !isFund(result.report.methods[method]) &&
      guarded(`${name}'s gains CSV`, () => saveGains().catch(act.complain), { id: "export-gains" }),
    guarded("Report JSON", saveReport, { id: "export-report" }),
    guarded("Settings JSON", saveSettings),
  );
}

/** @type {import("./common.js").View} */
export function shareView(state, result) {
  const lead = "Whoever opens your study computes it afresh, and is told whether it matches your fingerprint";
  return html`
    <p class="lead">${lead}, <code id="fingerprint">${result.report.fingerprint}</code>. No server is involved.</p>
    <div class="grid">${ways(result)}</div>
    ${section("Export", exportButtons(result, selectedMethod(state, result)), hint("Each chart has its own PNG and SVG buttons, and every view prints."))}`;
}
