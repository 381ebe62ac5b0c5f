// The rows that the benchmark prints.

/** @param {...string} cells */
export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** @param {number} seconds */
export const took = (seconds) => (seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(2)} s`);

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The median of the rounds, and their range.
 * @param {number[]} values
 */
export function spread(values) {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)];
  const digits = middle < 2 ? 2 : 1;
  return `${middle.toFixed(digits)} (${least.toFixed(digits)} to ${most.toFixed(digits)})`;
}

/**
 * A row whose ratio is ours over the peer's, in each round.
 * @param {string} work
 * @param {{ours: number[], theirs: number[], unit: string}} rounds
 */
export function ratioRow(work, { ours, theirs, unit }) {
  const ratios = ours.map((seconds, round) => seconds / theirs[round]);
  row(work, took(median(ours)), took(median(theirs)), `${spread(ratios)} ${unit}`);
}
