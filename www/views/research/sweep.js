// One setting at several values: its form, its chart and its failures.

import { h } from "preact";
import { useState } from "preact/hooks";
import { act } from "../../app.js";
import { FOLDS, fieldsOf } from "../../panel/fields.js";
import { entered, written } from "../../panel/inputs.js";
import { placeInSettings } from "../../store/state.js";
import { choice, field } from "../../ui/controls.js";
import { button, hint, html, notices, row, section } from "../../ui/dom.js";
import { figure, ofReport } from "../../ui/figure.js";
import { json } from "../../work/json.js";

/** @import {Report} from "../../engine.js" */
/** @import {Field} from "../../panel/fields.js" */
/** @import {Entry} from "../../ui/controls.js" */

/** @param {Field} spec A list or a name is no figure to vary. */
const isOneValue = ({ key, type }) =>
  key !== "name" && key !== "tax.gains_elsewhere" && type !== "list" && type !== "units";

/** @type {(report: Report) => Map<string, Field>} The settings that can be varied, by the sweep's key. */
function sweepable(report) {
  const ofMethods = report.methods.flatMap(({ name }, method) => {
    const place = placeInSettings(report, method);
    const specs = fieldsOf(report.settings.methods[place].kind).filter(isOneValue);
    const labelled = (/** @type {Field} */ spec) =>
      `${name}: ${spec.label.replace(/^(Ridge|Sector|Cluster|\w+'s) /, "")}`;
    return specs.map(
      (spec) => /** @type {const} */ ([`methods.${place}.${spec.key}`, { ...spec, label: labelled(spec) }]),
    );
  });
  const ofStudy = Object.values(FOLDS)
    .flat()
    .filter((spec) => !spec.kind && isOneValue(spec) && (report.settings.tax || !spec.key.startsWith("tax.")));
  return new Map([...ofStudy.map((spec) => /** @type {const} */ ([spec.key, spec])), ...ofMethods]);
}

/** @type {(spec: Field | undefined, word: string) => unknown} What is no number stays text, for the engine to judge. */
function valueOf(spec, word) {
  if (word === "true" || word === "false" || word === "null") return JSON.parse(word);
  if (Number.isNaN(Number(word))) return word;
  return spec ? entered(spec, word) : Number(word);
}

/** @param {Field | undefined} spec */
const exampleFor = (spec) =>
  spec?.type === "flag"
    ? "false, true"
    : (spec?.options
        ?.map(([value]) => value)
        .filter((value) => value && value !== "rows")
        .join(", ") ?? "10, 20, 40");

/** @param {{report: Report}} props */
function SweepForm({ report }) {
  const [specs, { sweep }] = [sweepable(report), report.settings];
  const usual = [...specs.keys()].find((key) => key.endsWith("max_holdings")) ?? "fee_per_trade";
  const [key, setKey] = useState(sweep?.key ?? usual);
  const spec = specs.get(key);
  const [text, setText] = useState(
    sweep?.values.map((value) => (spec && value !== null ? written(spec, value) : String(value))).join(", ") ?? "",
  );
  const options = [...specs].map(([own, { label }]) => [own, label]).concat(spec ? [] : [[key, key]]);
  const set = (/** @type {unknown} */ value) => act.change({ set: { key: "sweep", value } });
  /** @param {Event} event */
  function run(event) {
    event.preventDefault();
    const words = (text.trim() || exampleFor(spec)).split(/[\s,;]+/).filter(Boolean);
    void set({ key, values: words.map((word) => valueOf(spec, word)) });
  }
  /** @param {string} next */
  function choose(next) {
    setKey(next);
    setText("");
  }
  const onInput = (/** @type {Entry} */ event) => setText(event.currentTarget.value);
  return html`
    <form class="controls" onSubmit=${run}>
      ${field("Setting", choice("sweep-key", options, key, choose))}
      ${field("Values", html`<input id="sweep-values" type="text" placeholder=${exampleFor(spec)} value=${text} onInput=${onInput} />`)}
      ${row(html`<button id="run-sweep" class="primary">Run</button>`, sweep && button("Clear", () => set(undefined), { id: "clear-sweep" }))}
    </form>`;
}

/** @param {import("../../types.js").Result} result */
export function sweepSection(result) {
  const { report } = result;
  const failures = report.sweep?.flatMap(({ value, failures }) =>
    failures.map(({ message }) => `At ${json(value)}, ${message}`),
  );
  const caption = "The methods that it changes, at each value";
  return section(
    "Vary one setting",
    hint("Each value is a backtest of its own. The study's link carries the sweep."),
    h(SweepForm, { key: json([report.settings.sweep, report.methods.length]), report }),
    figure(ofReport(result, { kind: "sweep" }), { id: "sweep", height: 560, caption }),
    failures?.length ? notices(failures) : undefined,
  );
}
