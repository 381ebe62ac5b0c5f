// The shell's own shapes. Those that cross from Rust are generated, in engine.d.ts.

/** @import {Viewer} from "../fewfolio.js" */
/** @import {Description, Fault, Headline, Json, Origin, Outcome, Report, Settings} from "./engine.js" */

/** @typedef {{name: string, bytes: Blob | Uint8Array}} InputFile */

/**
 * An example, or the user's files.
 * @typedef {object} Source
 * @property {Origin | null} example
 * @property {InputFile[]} files
 * @property {string} [hash] The identity of the files, once it is known.
 * @property {Route} [route]
 */

/**
 * How links lead to a source's files. With neither way, the reader must supply them.
 * @typedef {object} Route
 * @property {boolean} [isEnclosed]
 * @property {{names: string[], urls: string[]}} [web]
 */

/**
 * A fault from the engine, or one of the shell's own, which may have only a message.
 * @typedef {Partial<Omit<Fault, "kind">> & {message: string, kind?: Fault["kind"] | "crash" | "cancelled"}} Problem
 */

/** @typedef {[outcome: Json<Outcome>, trades: Float64Array]} Backtest One job's, as a worker gives it. */
/** @typedef {(done: number) => void} OnProgress */

/**
 * A market that has been read.
 * @typedef {object} Dataset
 * @property {Source} source
 * @property {string} reading The settings that it was read with.
 * @property {Origin} origin
 * @property {Description} description
 * @property {Blob} snapshot
 * @property {Map<string, Backtest>} backtests Jobs that have been run, by their keys.
 */

/**
 * @typedef {object} Result
 * @property {Dataset} dataset
 * @property {Report} report
 * @property {Headline} headline
 * @property {number} headlineMethod The place in the report of the method that it leads with.
 * @property {Settings} asked The settings as they were given, without the defaults.
 * @property {boolean} [isShared] They came from a link, a study file or a script.
 * @property {Json<Report>} outline The report without its methods.
 * @property {Backtest[]} backtests Of the methods in the settings.
 * @property {Viewer} viewer It is freed as soon as another result is on display.
 */

export {};
