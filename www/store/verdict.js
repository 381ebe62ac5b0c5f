// Whether a shared study came out here as it claims.

import { json } from "../work/json.js";

/** More differences than this are counted, not listed. */
const LISTED = 9;

/** @type {(result: import("../types.js").Result) => import("./messages.js").Banner | undefined} */
export function verdictOn({ draft: { claim, isOwn }, report, viewer }) {
  if (!claim?.fingerprint) return undefined;
  const [expected, found] = [claim.fingerprint, report.fingerprint];
  const { differences, corrections } = viewer.verdict(json(claim));
  if (expected === found && differences.length === 0) {
    const message = `Computed afresh on your machine. The result matches the shared study (fingerprint ${found}).`;
    // A match is no news to the study's author.
    return isOwn ? undefined : { tone: "good", message };
  }
  const items = differences.slice(0, LISTED);
  if (differences.length > LISTED) items.push(`${differences.length - LISTED} more figures differ.`);
  if (claim.headline && items.length === 0) items.push("The headline figures agree, so the difference is a small one.");
  if (corrections.length > 0) {
    const message = `This study was made with an earlier Fewfolio, and its result has been corrected. ${corrections.join(" ")}`;
    return { tone: "note", message, items };
  }
  const message =
    expected === found
      ? "The link claims other figures than its study gives."
      : `This result does not match the shared study: its fingerprint is ${found}, not ${expected}. The data may differ, a file may have been renamed, or Fewfolio corrected since.`;
  return { tone: "error", message, items };
}
