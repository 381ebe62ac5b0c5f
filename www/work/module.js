// Compiles the engine once, for the page and all its workers.

import init from "../../fewfolio.js";
import { ROOT } from "./root.js";

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiling;

async function compile() {
  const response = await fetch(new URL("fewfolio_bg.wasm", ROOT));
  const canStream = response.headers.get("Content-Type") === "application/wasm";
  const module = canStream
    ? await WebAssembly.compileStreaming(response)
    : await WebAssembly.compile(await response.arrayBuffer());
  await init({ module_or_path: module });
  return module;
}

export function engineModule() {
  compiling ??= compile();
  return compiling;
}
