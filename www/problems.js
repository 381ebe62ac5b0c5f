// Shows a problem together with the choices that would solve it.

import { lastAdded, openExample, openFiles } from "./opening.js";
import { FOLDS } from "./panel/fields.js";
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

  const picker = kind === "index" ? indexPicker("pick-index", candidates, "") : undefined;
  const kept = state.result ? " The last good result is still on display." : "";
  banner("problem", "error", reworded(message, kind, subject) + kept, actions, picker);
}

/**
 * The page has buttons and labels where the command line has keys.
 * @param {string} message
 * @param {string | undefined} kind
 * @param {string} subject
 */
function reworded(message, kind, subject) {
  if (kind === "dates" || kind === "index") return message.replace(/ Choose (one )?with the setting .*$/s, "");
  if (kind !== "setting") return message;
  const [, place, key] = /^(?:methods\[(\d+)\]\.)?(.*)$/s.exec(subject) ?? [];
  const owner = place && state.settings.methods?.[Number(place)]?.kind;
  const label = Object.values(FOLDS)
    .flat()
    .find((field) => field.key === key && field.kind === owner)?.label;
  return `Check “${label ?? subject}”${message.slice(`setting "${subject}"`.length)}`;
}
