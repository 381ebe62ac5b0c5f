// The shapes that the shell passes around. The engine's JSON is described in docs/settings.md.

/**
 * @typedef {{name: string, bytes: Blob | Uint8Array}} InputFile
 * @typedef {{simulated?: {generator: number, size: string, seed: number}, example?: string,
 *   files?: {hash: string, count: number, names: string[], urls: string[]}}} Origin
 * @typedef {{example: Origin | null, files: InputFile[]}} Source An example, or the user's files.
 * @typedef {{settings: Settings, data: Origin, fingerprint?: string}} Study
 * @typedef {{message: string, kind?: string, subject?: string, candidates?: string[]}} Problem
 */

/**
 * @typedef {{lambda1?: number[], lambda2?: number[], every?: string, score?: string}} Tune
 * @typedef {{kind: string, tune?: Tune} & Record<string, any>} MethodSettings
 * @typedef {{methods?: MethodSettings[]} & Record<string, any>} Settings
 */

/**
 * @typedef {{name: string, size: number, weight: number, index_weight?: number}} Budget
 * @typedef {{date: string, trade_date: string, weights: Record<string, number>, holdings: number,
 *   turnover: number, fees: number, in_sample_error: number, eligible: number,
 *   lambda1?: number, lambda2?: number}} Rebalance
 * @typedef {{date: string, lambda1: number, lambda2: number, score: number,
 *   surface?: {lambda1: number[], lambda2: number[]}}} Tuning
 * @typedef {{kind: string, name: string, value: number[], metrics: Record<string, number>,
 *   rebalances: Rebalance[], tunings?: Tuning[]}} MethodReport
 * @typedef {{dates: string[], index: number[], index_name: string, index_metrics: Record<string, number>,
 *   notices: string[], fingerprint: string, methods: MethodReport[],
 *   settings: Settings & {methods: MethodSettings[]}}} Report
 */

/**
 * @typedef {{name: string, format: string, holds: string, layout: string, dates: string | null,
 *   decimal: string | null, values: string | null, field: string | null, fields: string[]}} FileReading
 * @typedef {{index_name: string, stocks: number, rows: number, first_date: string, last_date: string,
 *   frequency: string, has_sectors: boolean, has_membership: boolean, from_returns: boolean,
 *   files: FileReading[], notices: string[], candidates: string[], coverage_chart: string}} Description
 */

/**
 * A market that has been read.
 * @typedef {object} Dataset
 * @property {Source} source
 * @property {string} reading The settings that it was read with.
 * @property {Origin} origin
 * @property {Description} description
 * @property {Blob} snapshot
 * @property {Map<string, string>} backtests Finished methods as JSON, by their settings.
 */

/**
 * @typedef {object} Result
 * @property {Dataset} dataset
 * @property {Report} report
 * @property {string[]} methods Each method as JSON.
 * @property {import("../fewfolio.js").Viewer} viewer
 */

export {};
