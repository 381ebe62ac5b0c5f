// The shell's own shapes. Those that cross from Rust are generated, in engine.d.ts.

/** @import {Viewer} from "../fewfolio.js" */
/** @import {Description, Fault, Headline, Json, Origin, Outcome, Report, Settings, SharedStudy} from "./engine.js" */

/** @typedef {{name: string, bytes: Blob | Uint8Array}} InputFile */
/** @typedef {{example?: Origin, files: InputFile[]}} Source An example, or the user's files. */

/**
 * How links lead to a source's files. With neither way, the reader must supply them.
 * @typedef {{isEnclosed?: boolean, web?: {names: string[], urls: string[]}}} Route
 */

/**
 * The inputs on display. A draft is never changed: each edit makes another.
 * @typedef {object} Draft
 * @property {Source} source
 * @property {Settings} settings What the person chose. The report has all that was used.
 * @property {Route} [route]
 * @property {boolean} [isGiven] It came from a link, a file of settings, a script or storage, and is unedited.
 * @property {SharedStudy} [claim] The shared study that its result is checked against.
 * @property {boolean} [isOwn] This page wrote that study, before a reload.
 * @property {boolean} [isWaiting] That study's files have not come yet.
 * @property {boolean} [hadSectors] Whether the data had sectors before its files changed.
 * @property {boolean} [hasNewFiles] Their columns may have been named before.
 * @property {Draft[]} [earlier] What Undo returns to, the latest last.
 */

/**
 * A market that has been read.
 * @typedef {object} Dataset
 * @property {Source} source
 * @property {string} reading The settings that it was read with.
 * @property {Origin} origin
 * @property {Description} description
 * @property {InputFile} snapshot What a worker takes the market up from.
 * @property {Map<string, Backtest>} backtests Jobs that have been run, by their keys.
 */

/** @typedef {[outcome: Json<Outcome>, trades: Float64Array]} Backtest One job's, as a worker gives it. */
/** @typedef {{outline: Json<Report>, backtests: Backtest[]}} Parts What a report is assembled from. */
/** @typedef {{fragment: string, holdsData: boolean}} Link */

/**
 * A report, with the exact inputs that made it.
 * @typedef {object} Result
 * @property {Draft} draft
 * @property {Dataset} dataset
 * @property {Parts} parts
 * @property {Report} report
 * @property {Headline} headline
 * @property {number} headlineMethod The place in the report of the method that it leads with.
 * @property {Link} link
 * @property {Viewer} viewer It is freed when another result takes this one's place.
 */

/**
 * A fault from the engine, or one of the shell's own, which may have only a message.
 * @typedef {Partial<Omit<Fault, "kind">> & {message: string, kind?: Fault["kind"] | "crash" | "cancelled"}} Problem
 */

/** @typedef {(backtest: Backtest, place: number) => void} OnBacktest Hears of a method that a worker has finished. */

/**
 * How work is followed and ended.
 * @typedef {{signal?: AbortSignal, onProgress?: (done: number) => void, onBacktest?: OnBacktest}} Control
 */

export {};
