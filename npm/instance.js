// Each call gets an instance of the engine to itself. So calls may overlap, memory is given back, and a crash harms no other.

import { bytesOf, checkSize, checkedFiles } from "../www/files.js";
import { crash, failure, notePanic, problemOf } from "../www/work/failures.js";
import { lender } from "../www/work/lender.js";
import { engineModule, formatsModule } from "./assets.js";
import engineGlue from "./engine-glue.js";
import formatsGlue from "./formats-glue.js";

/** @import {InputFile, Problem} from "../www/types.js" */
/** @typedef {ReturnType<typeof engineGlue> & Pick<ReturnType<typeof lender>, "loadFor">} Wasm */

async function loadFormats() {
  const formats = formatsGlue();
  await formats.default({ module_or_path: await formatsModule() });
  return formats;
}

/** @type {<T>(work: (wasm: Wasm) => Promise<T>) => Promise<T>} */
export async function withEngine(work) {
  const { lent, loadFor } = lender(loadFormats);
  const wasm = engineGlue(lent);
  await wasm.default({ module_or_path: await engineModule() });
  /** @type {Problem | undefined} */
  let panic;
  wasm.on_panic((detail) => (panic = notePanic(detail)));
  try {
    return await work({ ...wasm, loadFor });
  } catch (error) {
    const isTrap = error instanceof WebAssembly.RuntimeError;
    throw failure(isTrap ? (panic ?? crash(String(error))) : problemOf(error));
  }
}

/**
 * Copies a caller's files into the engine's memory.
 * @type {(wasm: Wasm, list: InputFile[]) => Promise<InstanceType<Wasm["Files"]>>}
 */
export async function gather(wasm, list) {
  checkSize(checkedFiles(list));
  const files = new wasm.Files();
  for (const file of list) files.add(file.name, await bytesOf(file));
  await wasm.loadFor(files);
  return files;
}
