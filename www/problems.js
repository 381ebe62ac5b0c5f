// Shows a problem together with the choices that would solve it.

import { lastAdded, openExample, openFiles } from "./opening.js";
import { state } from "./state.js";
import { change, revert, run } from "./study.js";
import { banner } from "./ui/banners.js";
import { indexPicker } from "./ui/index-picker.js";

/** @import {Problem} from "./types.js" */

/** @param {Problem} problem */
export function showProblem({ message, kind, subject = "", candidates = [] }) {
  /** @type {Record<string, () => void>} */
  const actions = {};
  const order = (/** @type {string} */ date_order) => () =>
    void change((settings) => {
      const files = { ...settings.input?.files };
      // With many files, one answer serves them all.
      settings.input =
        state.source.files.length > 3
          ? { ...settings.input, date_order }
          : { ...settings.input, files: { ...files, [subject]: { ...files[subject], date_order } } };
    });
  if (kind === "dates") Object.assign(actions, { "Day first": order("dmy"), "Month first": order("mdy") });
  if (kind === "crash") actions["Try again"] = () => void run(state.source, state.settings);
  if (
    kind === "file" &&
    lastAdded.length < state.source.files.length &&
    lastAdded.some((file) => state.source.files.includes(file))
  ) {
    actions["Use only the new files"] = () => void openFiles(lastAdded);
  }
  if (!state.result) actions["Open an example"] = () => void openExample("quick");
  else if (kind === "setting" || kind === "backtest") actions["Undo"] = revert;

  // The page has buttons where the command line has settings.
  const text =
    kind === "dates" || kind === "index" ? message.replace(/ Choose (one )?with the setting .*$/s, "") : message;
  const kept = state.result ? " The last good result is still on display." : "";
  banner(
    "problem",
    "error",
    text[0].toUpperCase() === text[0] || kind !== "setting" ? text + kept : `The ${text}${kept}`,
    actions,
    kind === "index" ? indexPicker("pick-index", candidates, "") : undefined,
  );
}
