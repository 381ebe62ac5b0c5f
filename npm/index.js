// The npm package: the page's engine with no page. types.d.ts describes each function.

import { failure } from "../www/work/failures.js";
import { json, parse } from "../www/work/json.js";
import { realExample } from "./assets.js";
import { gather, withEngine } from "./instance.js";

/** @import * as Api from "./types.js" */

const noProgress = () => {};

/** @type {typeof Api.run} */
export const run = (files, settings) =>
  withEngine(async (wasm) => parse(wasm.run_study(await gather(wasm, files), json(settings ?? {}))));

/** @type {(wasm: import("./instance.js").Wasm, files: Api.InputFile[], settings: Api.Settings, strict: boolean) => Promise<import("../fewfolio.js").Engine>} */
const read = async (wasm, files, settings, strict) =>
  wasm.Engine.read(await gather(wasm, files), strict, json(settings), noProgress);

/** @type {typeof Api.inspect} */
export const inspect = (files, settings) =>
  withEngine(async (wasm) => parse((await read(wasm, files, settings ?? {}, true)).inspect()));

/** @type {typeof Api.orders} */
export async function orders(files, settings, account) {
  const {
    holdings = [],
    cash,
    today,
    fractional = false,
    matches = {},
    sell_unknown_cost,
    tax_curve,
    ...rest
  } = account ?? {};
  // With its holdings under a misspelt key, an account would be told to buy them again.
  const [unknown] = Object.keys(rest);
  if (unknown) {
    const known = "holdings, cash, today, fractional, matches, sell_unknown_cost and tax_curve";
    throw failure({ message: `The account has no key "${unknown}". Its keys are ${known}.` });
  }
  const request = { cash, today, fractional, matches: Object.entries(matches), sell_unknown_cost, tax_curve };
  return withEngine(async (wasm) => {
    const market = await read(wasm, files, settings ?? {}, false);
    const held = await gather(wasm, holdings);
    market.check_keys(held);
    return parse(market.orders(json(settings ?? {}), request, held)).orders;
  });
}

/** @type {typeof Api.replay} */
export async function replay(study, files = []) {
  const bytes = typeof study === "string" ? new TextEncoder().encode(study) : study;
  if (!(bytes instanceof Uint8Array))
    throw failure({ message: "Give a link as a string, or a study file as a Uint8Array." });
  return withEngine(async (wasm) => {
    const enclosed = new wasm.Files();
    const { data } = parse(enclosed.open(bytes));
    await wasm.loadFor(enclosed);
    const example = await gather(wasm, data.example ? await realExample() : []);
    const answer = wasm.replay_study(bytes, await gather(wasm, files), example);
    const [report, expected_fingerprint, differences, corrections] = parse(answer);
    return { report, expected_fingerprint, differences, corrections };
  });
}
