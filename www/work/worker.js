// A worker: answers the page's requests in order.

import { withFormats } from "./formats.js";
import { operations, reply } from "./operations.js";

/** @import {Request} from "./operations.js" */

onmessage = async (/** @type {MessageEvent<Request>} */ { data }) => {
  const perform = async () => Reflect.apply(operations[data.operation], undefined, data.args);
  try {
    reply({ result: await withFormats(perform) });
  } catch (error) {
    // The engine reports bad input as a plain object. Anything else leaves its memory in doubt.
    if (error instanceof Error) reply({ crash: String(error) });
    else reply({ problem: Object(error) });
  }
};
