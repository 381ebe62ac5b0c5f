// What the package offers. The build copies the engine's types beside this file.

import type { Fault, Inspection, ListTax, Orders as PlainOrders, Report, Settings } from "../www/engine.js";

export type { Finding, Inspection, MethodReport, MethodSettings, Metrics, Report, Settings } from "../www/engine.js";

/** Files are told apart by their content. The name is for messages, and for a file that holds one ticker. */
export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

/** What bad input rejects with. If some methods failed, `report` has the others. `questions` must be answered in the settings. */
export type FewfolioError = Error & Partial<Pick<Fault, "subject" | "remedies" | "report" | "questions">>;

/** The account that a list of orders starts from. The default is the settings' capital, in cash. */
export interface Account {
  /** A broker's positions, lots or transactions, or a ticker and a number on each line. */
  holdings?: InputFile[];
  /** Added to any cash in the holdings; negative to withdraw. */
  cash?: number;
  /** The day on which the list is made, as `2026-12-31`. By default it is the clock's, in UTC. */
  today?: string;
  /** Allows parts of a share. */
  fractional?: boolean;
  /** Lines of the holdings, by ISIN or ticker, each with the stock that it is. An empty name leaves it alone. */
  matches?: Record<string, string>;
  /** Under tax, allows the sale of stocks whose cost is not known. */
  sell_unknown_cost?: boolean;
  /** Under tax, also plans the list at other aversions to tax. */
  tax_curve?: boolean;
}

export type Orders = PlainOrders & Partial<ListTax>;

export interface Replay {
  /** The result here and now. */
  report: Report;
  /** The fingerprint that the study's author saw, if the study carries one. */
  expected_fingerprint: string | null;
  /** A sentence for each headline figure that came out otherwise for the author. */
  differences: string[];
  /** If the result differs because faults of the study's release have been corrected, a sentence for each. */
  corrections: string[];
}

/** Reads the files, and backtests the methods in the settings. If any method fails, so does this. */
export function run(files: InputFile[], settings?: Settings): Promise<Report>;

/** Reads the files, and says what they were understood to hold. It lists any questions, and goes on by a guess. */
export function inspect(files: InputFile[], settings?: Settings): Promise<Inspection>;

/** Lists what to trade at the last prices, by Compact, or else Cluster, or else the first method. */
export function orders(files: InputFile[], settings?: Settings, account?: Account): Promise<Orders>;

/** Runs a link, or the bytes of a study file. `files` is the data of a study that does not hold it. None is fetched. */
export function replay(study: string | Uint8Array, files?: InputFile[]): Promise<Replay>;
