// Shows a problem together with the choices that would solve it.

import { lastAdded, openExample, openFiles } from "./opening.js";
import { explain, offers } from "./remedies.js";
import { state } from "./state.js";
import { revert, run } from "./study.js";
import { banner } from "./ui/banners.js";

/** @import {Problem} from "./types.js" */

/** Whether the latest files joined earlier ones, with which they may clash. */
function filesWereMixed() {
  const { files } = state.source;
  return lastAdded.length < files.length && lastAdded.some((file) => files.includes(file));
}

/** @param {Problem} problem */
export function showProblem(problem) {
  const { kind } = problem;
  const { actions, picker } = offers(problem);
  if (kind === "crash") actions["Try again"] = () => void run(state.source, state.settings);
  if (kind === "file" && filesWereMixed()) actions["Use only the new files"] = () => void openFiles(lastAdded);
  if (!state.result) actions["Open an example"] = () => void openExample("quick");
  else if (kind === "setting" || kind === "backtest") actions["Undo"] = revert;

  const kept = state.result && " The last good result is still on display.";
  banner("problem", "error", [...explain(problem), kept], actions, picker);
}
