// Lets workers that have nothing else to do cluster a backtest's windows, while it follows behind them.

/** @import {Json, Settings} from "../engine.js" */
/** @import {Control, Dataset} from "../types.js" */
/** @import {Lane} from "./lane.js" */
/** @typedef {[first: number, end: number]} Stretch Some neighbouring rebalances. */

/** Shorter stretches keep the workers more evenly busy, but each costs a message. */
const STRETCHES_A_LANE = 5;

/** @type {(rebalances: number, lanes: number) => Stretch[]} */
function stretchesOf(rebalances, lanes) {
  const length = Math.ceil(rebalances / (lanes * STRETCHES_A_LANE));
  const firsts = Array.from({ length: Math.ceil(rebalances / length) }, (_, k) => k * length);
  return firsts.map((first) => [first, Math.min(first + length, rebalances)]);
}

/**
 * Takes the owner's backtest through its rebalances, if there is enough to share. Whoever is free clusters the next
 * stretch. The owner does so only when the clusters that it needs have not come.
 * @param {Lane} owner
 * @param {Lane[]} helpers
 * @param {Dataset} dataset
 * @param {[settings: Json<Settings>, methods: Uint32Array]} study
 * @param {Control} control
 */
export async function shareClusters(owner, helpers, dataset, study, control) {
  const rebalances = await owner.ask(dataset, "rebalancesToShare", study, control);
  if (rebalances === 0) return;
  const stretches = stretchesOf(rebalances, 1 + helpers.length);
  /** For each stretch that a lane has taken on. @type {{coming: Promise<Float64Array>, hasCome?: boolean}[]} */
  const clusters = [];
  const isAnyLeft = () => clusters.length < stretches.length;

  /** @param {Lane} lane */
  async function clusterNext(lane) {
    const place = clusters.length;
    const coming = lane.ask(dataset, "findClusters", [...study, ...stretches[place]], { signal: control.signal });
    clusters.push({ coming });
    await coming;
    clusters[place].hasCome = true;
  }

  async function follow() {
    for (const [place, stretch] of stretches.entries()) {
      while (!clusters[place]?.hasCome && isAnyLeft()) await clusterNext(owner);
      await owner.ask(dataset, "takeClusters", [...study, ...stretch, await clusters[place].coming], control);
    }
  }

  /** @param {Lane} helper */
  async function help(helper) {
    while (isAnyLeft()) await clusterNext(helper);
  }

  await Promise.all([follow(), ...helpers.map(help)]);
}
