// Stands in for a worker: it runs the real operations on this thread, one at a time.

import { operations } from "../../www/work/operations.js";

let queue = Promise.resolve();
let market;

async function perform(dataset, operation, args) {
  if (dataset && dataset.snapshot !== market) await operations.restore((market = dataset.snapshot));
  const answer = await operations[operation](...args);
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
