// A step of a release build: puts a wasm module's similar functions side by side. Near repeats pack better, so
// this makes the download smaller and changes nothing else.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const CODE_SECTION = 10;
/** Functions are compared by their runs of this many bytes. */
const RUN = 8;
/** A run that is in more functions than this is always at hand. */
const COMMON = 100;
/** The next function is compared with this many bytes of those before it. */
const RECENT = 16_000;

/** @type {(bytes: Uint8Array, start: number) => [value: number, end: number]} */
function readLeb128(bytes, start) {
  let [value, at] = [0, start];
  do value += (bytes[at] & 127) * 128 ** (at - start);
  while (bytes[at++] & 128);
  return [value, at];
}

/** @type {(value: number) => number[]} */
const leb128 = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...leb128(value >>> 7)]);

/** @param {number[]} content */
const withLength = (content) => [...leb128(content.length), ...content];

/** @type {(module: Buffer) => Buffer[]} */
function functionBodies(module) {
  let at = 8;
  while (module[at] !== CODE_SECTION) {
    const [length, start] = readLeb128(module, at + 1);
    at = start + length;
  }
  const [count, first] = readLeb128(module, readLeb128(module, at + 1)[1]);
  const bodies = [];
  for (at = first; bodies.length < count;) {
    const [length, start] = readLeb128(module, at);
    at = start + length;
    bodies.push(module.subarray(start, at));
  }
  return bodies;
}

/** @param {Buffer} body */
function runsOf(body) {
  const runs = new Set();
  for (let at = 0; at + RUN <= body.length; at += 1) runs.add(body.toString("latin1", at, at + RUN));
  return [...runs];
}

/**
 * Each function's rank. The next one is always that with the largest share of its runs among the recent ones.
 * @param {Buffer[]} bodies
 */
function ranks(bodies) {
  const runs = bodies.map(runsOf);
  const owners = new Map();
  for (const [place, own] of runs.entries())
    for (const run of own) (owners.get(run) ?? owners.set(run, []).get(run)).push(place);

  const [shared, recentRuns] = [bodies.map(() => 0), new Map()];
  /** @type {(place: number, step: 1 | -1) => void} A function joins the recent ones, or leaves them. */
  function count(place, step) {
    for (const run of runs[place]) {
      const before = recentRuns.get(run) ?? 0;
      recentRuns.set(run, before + step);
      const hasTurned = before === 0 || before + step === 0;
      if (hasTurned && owners.get(run).length < COMMON) for (const owner of owners.get(run)) shared[owner] += step;
    }
  }

  const likeness = (/** @type {number} */ place) => shared[place] / (runs[place].length + 30);
  const [left, recent, ranked] = [new Set(bodies.keys()), [], []];
  for (let size = 0; left.size > 0;) {
    const next = [...left].reduce((best, place) => (likeness(place) > likeness(best) ? place : best));
    ranked[next] = bodies.length - left.size;
    left.delete(next);
    recent.push(next);
    count(next, 1);
    for (size += bodies[next].length; size > RECENT && recent.length > 1; recent.shift()) {
      size -= bodies[recent[0]].length;
      count(recent[0], -1);
    }
  }
  return ranked;
}

/** A section that names each function by its rank, for wasm-opt to sort by. */
function nameSection(/** @type {number[]} */ ranked, /** @type {number} */ imported) {
  const text = (/** @type {string} */ name) => withLength([...Buffer.from(name)]);
  const names = ranked.flatMap((rank, place) => [...leb128(imported + place), ...text(`f${1e6 + rank}`)]);
  const ofFunctions = [1, ...withLength([...leb128(ranked.length), ...names])];
  return Buffer.from([0, ...withLength([...text("name"), ...ofFunctions])]);
}

const [wasmOpt, path] = process.argv.slice(2);
const module = readFileSync(path);
const imports = WebAssembly.Module.imports(new WebAssembly.Module(module));
const imported = imports.filter(({ kind }) => kind === "function").length;
writeFileSync(path, Buffer.concat([module, nameSection(ranks(functionBodies(module)), imported)]));
const features = ["bulk-memory", "nontrapping-float-to-int", "simd"].map((feature) => `--enable-${feature}`);
execFileSync(wasmOpt, [path, "-o", path, "--reorder-functions-by-name", ...features]);
