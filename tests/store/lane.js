// Stands in for a worker: it runs the real operations on this thread, one at a time.

import { operations } from "../../www/work/operations.js";

const DAY = 86_400_000;

let queue = Promise.resolve();
let market;

/** Thousands of visits ask for the same few lists, so each market's are kept. */
const lists = new WeakMap();

function orders(settings, request, holdings) {
  const known = lists.get(market) ?? lists.set(market, new Map()).get(market);
  const files = holdings.map(({ name, bytes }) => [name, Buffer.from(bytes).toString("latin1")]);
  const key = JSON.stringify([settings, { ...request, now: Math.floor(request.now / DAY) }, files]);
  if (!known.has(key)) known.set(key, operations.orders(settings, request, holdings));
  return known.get(key).then(structuredClone);
}

async function perform(dataset, operation, args) {
  if (dataset && dataset.snapshot !== market) await operations.restore((market = dataset.snapshot));
  const answer = await (operation === "orders" ? orders : operations[operation])(...args);
  if (operation === "read" || operation === "simulate") market = answer.snapshot;
  return answer;
}

export class Lane {
  ask = (dataset, operation, args) => {
    const answer = queue.then(() => perform(dataset, operation, args));
    queue = answer.catch(() => {});
    return answer;
  };

  release() {}
}
