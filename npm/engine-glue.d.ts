// The build wraps wasm-bindgen's glue in a function, so that each call of it can have an instance of its own.
export default function glue(fewfolioFormats: object): typeof import("../fewfolio.js");
