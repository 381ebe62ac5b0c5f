// As engine-glue.d.ts, for the second wasm module.
export default function glue(): typeof import("../formats.js");
