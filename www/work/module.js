// Compiles the engine once, for the page and all its workers.

import { XzReadableStream } from "xz-decompress";
import init from "../../fewfolio.js";
import { ROOT } from "./root.js";

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiling;

/** Workers cannot start while this thread is busy, so it pauses after each chunk. A timer would pause for longer. */
function withPauses() {
  const { port1, port2 } = new MessageChannel();
  return new TransformStream({
    transform(chunk, controller) {
      controller.enqueue(chunk);
      port2.postMessage(null);
      return new Promise((resolve) => (port1.onmessage = () => resolve()));
    },
  });
}

/** Packed with xz, it is three quarters of what a host's gzip would make it. It compiles as it arrives. */
async function compile() {
  const packed = await fetch(new URL("fewfolio_bg.wasm.xz", ROOT));
  if (!packed.ok || !packed.body) throw new Error(`fewfolio_bg.wasm.xz gave the status ${packed.status}`);
  const headers = { "Content-Type": "application/wasm" };
  const unpacked = new XzReadableStream(packed.body).pipeThrough(withPauses());
  const module = await WebAssembly.compileStreaming(new Response(unpacked, { headers }));
  await init({ module_or_path: module });
  return module;
}

export function engineModule() {
  compiling ??= compile();
  return compiling;
}
