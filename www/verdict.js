// What a shared study claims, and whether it came out so here.

import { banner } from "./ui/banners.js";
import { h, table } from "./ui/dom.js";
import { percent, signedPercent, whole } from "./ui/format.js";
import { json } from "./work/json.js";

/** @import {Claimed, SharedStudy} from "./engine.js" */
/** @import {Result} from "./types.js" */

/** More differences than this are counted, not listed. */
const LISTED = 9;

/** @param {Claimed} claimed */
const claimedRow = ([name, stocks, error, difference]) => [
  name,
  whole(stocks),
  percent(error && error / 1e4),
  signedPercent(difference / 1e4),
];

/**
 * The headline figures of a study that cannot run yet.
 * @param {SharedStudy} study
 */
export function claims({ headline }) {
  if (!headline) return undefined;
  const { index, dates, methods } = headline;
  const headings = ["Method", "Stocks", "Tracking error", "Difference"];
  return h(
    "section",
    { id: "claims" },
    h("h2", {}, "What this link claims"),
    h(
      "p",
      { class: "hint" },
      `Tracking ${index} from ${dates[0]} to ${dates[1]}. These are the author's figures, not yet checked.`,
    ),
    table("The claimed figures", headings, methods.map(claimedRow)),
  );
}

/**
 * @param {SharedStudy} study
 * @param {Result} result
 * @param {boolean} isOwn A match is no news to the study's author.
 */
export function giveVerdict({ fingerprint: expected, headline }, { report, viewer }, isOwn) {
  const found = report.fingerprint;
  if (!expected) return;
  const differences = headline ? viewer.differences(json(headline)) : [];
  if (expected === found && differences.length === 0) {
    const message = `Computed afresh on your machine. The result matches the shared study (fingerprint ${found}).`;
    if (!isOwn) banner("verdict", "good", message);
    return;
  }
  const cause =
    expected === found
      ? "The link claims other figures than its study gives."
      : `This result does not match the shared study: its fingerprint is ${found}, not ${expected}. The data may differ, a file may have been renamed, or Fewfolio corrected since.`;
  const listed = differences.slice(0, LISTED);
  if (differences.length > LISTED) listed.push(`${differences.length - LISTED} more figures differ.`);
  if (headline && listed.length === 0) listed.push("The headline figures agree, so the difference is a small one.");
  const items = listed.map((sentence) => h("li", {}, sentence));
  banner("verdict", "error", cause, {}, items.length > 0 ? h("ul", { class: "notices" }, items) : undefined);
}
