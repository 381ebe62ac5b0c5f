// The settings that the panel offers, fold by fold. docs/settings.md has them all.

/** @import {MethodSettings, Settings, TaxRules} from "../engine.js" */

/**
 * @typedef {object} Field
 * @property {keyof Settings | (keyof MethodSettings & string) | "rebalance.rows" | "input.currencies" | `tax.${keyof TaxRules | "gains_elsewhere"}`} key
 * @property {string} label
 * @property {string} help
 * @property {MethodSettings["kind"]} [kind] The method that it belongs to.
 * @property {number} [place] Which of the study's methods, if not the first of that kind.
 * @property {"percent" | "list" | "flag" | "schedule" | "text" | "units"} [type] A number, if there are no options either.
 * @property {[string, string][]} [options]
 * @property {string} [blank] What an empty box means.
 * @property {string[]} [under] The rules of tax under which it is shown.
 */

const LAMBDA1 = "Larger spreads weight more evenly.";
const LAMBDA2 = "Larger starves small groups.";

/** @type {Field} */
export const STOCKS = { kind: "compact", key: "max_holdings", label: "Stocks", help: "The most that it holds." };

/** @type {Field[]} */
export const PERIOD = [
  {
    key: "start",
    label: "Start",
    type: "text",
    blank: "earliest",
    help: "As 2019-06-30, 2019-06 or 2019. Earlier rows still fill the window.",
  },
  { key: "end", label: "End", type: "text", blank: "latest", help: "No later row is used." },
];

/** @type {Field[]} */
const TAX = [
  {
    key: "tax.rules",
    label: "Tax",
    options: [
      ["", "None"],
      ["us", "US rules"],
      ["flat", "One rate"],
    ],
    help: "For a taxable account.",
  },
  {
    key: "tax.short_rate",
    label: "Short rate, %",
    type: "percent",
    under: ["us"],
    help: "On gains held for a year or less.",
  },
  {
    key: "tax.long_rate",
    label: "Tax rate, %",
    type: "percent",
    under: ["us", "flat"],
    help: "On dividends, and on gains with no short rate.",
  },
  {
    key: "tax.lots",
    label: "Lots to sell",
    options: [
      ["least_tax", "Least tax"],
      ["fifo", "Oldest"],
      ["highest_cost", "Highest cost"],
      ["average", "Average cost"],
    ],
    under: ["us", "flat"],
    help: "Which shares a sale takes.",
  },
  {
    key: "tax.loss_limit",
    label: "Loss limit",
    blank: "none",
    under: ["us"],
    help: "The net loss that a year may deduct.",
  },
  {
    key: "tax.gains_elsewhere",
    label: "Gains elsewhere",
    type: "flag",
    under: ["us"],
    help: "Losses offset those in full.",
  },
  {
    key: "tax.aversion",
    label: "Aversion to tax",
    under: ["us", "flat"],
    help: "Larger gives up more tracking to save tax.",
  },
];

/** The folds that stand inside another, each with the title of that. @type {Record<string, string>} */
export const OUTER_FOLD = { "Dividends and currencies": "Money and fees" };

/** @type {Record<string, Field[]>} */
export const FOLDS = {
  // These follow the list of methods.
  Methods: [
    { kind: "largest", key: "max_holdings", label: "Largest's stocks", blank: "off", help: "The most that it holds." },
    {
      kind: "similarity",
      key: "max_holdings",
      label: "Similarity's stocks",
      blank: "–",
      help: "The most that it holds.",
    },
    {
      kind: "index_fund",
      key: "expense_ratio",
      label: "Fund's fee, % a year",
      type: "percent",
      blank: "off",
      help: "Its expense ratio.",
    },
  ],
  "Money and fees": [
    {
      key: "preset",
      label: "Rules",
      options: [
        ["practical", "Practical"],
        ["paper", "The paper's"],
      ],
      help: "Practical trades as a real account would.",
    },
    { key: "capital", label: "Capital", help: "What you start with, in the account's currency." },
    { key: "deposit", label: "Deposit", blank: "0", help: "At each later rebalance; negative to withdraw." },
    { key: "fee_per_trade", label: "Fee per trade", help: "For each stock bought or sold." },
    { key: "fee_bps", label: "Fee in basis points", help: "Of the amount traded; 10 is 0.1%." },
    { key: "whole_shares", label: "Whole shares only", type: "flag", help: "What is left over stays in cash." },
    { key: "lot_size", label: "Lot size", blank: "1", help: "Whole shares trade in multiples of this." },
    {
      kind: "compact",
      key: "trading",
      label: "Compact's trades",
      options: [
        ["all", "All"],
        ["worthwhile", "Worth it"],
        ["buy_only", "Buy only"],
      ],
      help: "All, only those worth their fees, or never a sale.",
    },
    ...TAX,
  ],
  Schedule: [
    ...PERIOD,
    { key: "window", label: "Window", help: "Past returns that each fit sees." },
    { key: "min_history", label: "Least history", blank: "window", help: "Rows before Compact may buy a new stock." },
    {
      key: "rebalance",
      label: "Rebalance",
      type: "schedule",
      options: [
        ["weekly", "Weekly"],
        ["monthly", "Monthly"],
        ["quarterly", "Quarterly"],
        ["yearly", "Yearly"],
        ["rows", "By rows"],
      ],
      help: "How often the portfolio is fitted again.",
    },
    { key: "rebalance.rows", label: "Rows between", blank: "–", help: "Rebalance after this many rows instead." },
    { key: "lag", label: "Trade lag", help: "Rows from a fit to its trades." },
    {
      key: "unquoted",
      label: "Holding with no quote",
      options: [
        ["sell", "Sell it"],
        ["keep", "Keep it"],
      ],
      help: "On a holiday, or in a halt of up to five rows.",
    },
    { key: "periods_per_year", label: "Rows a year", help: "Turns figures into yearly ones." },
  ],
  "Compact's limits": [
    {
      kind: "compact",
      key: "min_weight",
      label: "Least weight, %",
      type: "percent",
      help: "Of any stock that is held.",
    },
    { kind: "compact", key: "max_weight", label: "Most weight, %", type: "percent", help: "Of any one stock." },
    {
      kind: "compact",
      key: "exclude",
      label: "Exclude",
      type: "list",
      blank: "none",
      help: "Tickers, with commas between.",
    },
    {
      kind: "compact",
      key: "always_hold",
      label: "Always hold",
      type: "list",
      blank: "none",
      help: "Tickers, with commas between.",
    },
    {
      kind: "compact",
      key: "groups",
      label: "Groups",
      options: [
        ["", "Automatic"],
        ["sector", "Sectors"],
        ["cluster", "Clusters"],
      ],
      help: "For the band and for diversity.",
    },
    {
      kind: "compact",
      key: "group_band",
      label: "Group band, %",
      type: "percent",
      blank: "none",
      help: "How far a group may stray from its share of the index.",
    },
    { kind: "compact", key: "diversity", label: "Diversity", help: "Pulls groups toward the index; 1 is strong." },
    {
      kind: "compact",
      key: "max_turnover",
      label: "Turnover cap, %",
      type: "percent",
      blank: "none",
      help: "Share replaced at one rebalance.",
    },
    {
      kind: "compact",
      key: "no_trade_band",
      label: "No-trade band, %",
      type: "percent",
      help: "Smaller changes of weight are skipped.",
    },
    {
      kind: "compact",
      key: "loss",
      label: "Loss",
      options: [
        ["squared", "Squared"],
        ["downside", "Downside"],
        ["huber", "Huber"],
        ["absolute", "Absolute"],
      ],
      help: "How a day's miss is charged.",
    },
  ],
  "Penalties and clusters": [
    { kind: "ridge", key: "lambda1", label: "Ridge λ1", blank: "tuned", help: LAMBDA1 },
    { kind: "sector", key: "lambda1", label: "Sector λ1", blank: "tuned", help: LAMBDA1 },
    { kind: "sector", key: "lambda2", label: "Sector λ2", blank: "tuned", help: LAMBDA2 },
    { kind: "cluster", key: "lambda1", label: "Cluster λ1", blank: "tuned", help: LAMBDA1 },
    { kind: "cluster", key: "lambda2", label: "Cluster λ2", blank: "tuned", help: LAMBDA2 },
    {
      kind: "cluster",
      key: "correlation",
      label: "Correlation",
      options: [
        ["spearman", "Spearman"],
        ["kendall", "Kendall"],
        ["pearson", "Pearson"],
      ],
      help: "How likeness is measured.",
    },
    {
      kind: "cluster",
      key: "clusters",
      label: "Clusters, K",
      blank: "auto",
      help: "Automatic takes the widest eigengap.",
    },
    { kind: "cluster", key: "sigma", label: "Width, σ", blank: "auto", help: "Automatic takes the median distance." },
    {
      kind: "similarity",
      key: "matrix",
      label: "Similarity's matrix",
      options: [
        ["affinity", "Affinity"],
        ["clusters", "Clusters"],
        ["sectors", "Sectors"],
        ["identity", "Identity"],
      ],
      help: "Or drop in your own, with tickers along both edges.",
    },
    {
      kind: "similarity",
      key: "lambda",
      label: "Similarity's λ",
      blank: "tuned",
      help: "Larger keeps like stocks apart.",
    },
    {
      kind: "similarity",
      key: "sharpness",
      label: "Sharpness",
      blank: "–",
      help: "Larger counts only the nearest as alike.",
    },
    {
      kind: "similarity",
      key: "centre",
      label: "Pull toward",
      options: [
        ["index", "The index"],
        ["none", "Equal shares"],
      ],
      help: "The paper's term pulls toward equal shares.",
    },
    { key: "seed", label: "Seed", help: "For the random starts of k-means." },
  ],
  "Dividends and currencies": [
    {
      key: "dividends",
      label: "Dividends",
      options: [
        ["as_given", "As given"],
        ["paid", "Paid"],
        ["auto", "Paid if known"],
      ],
      help: "Paid trades at the real closes, and takes dividends in cash.",
    },
    {
      key: "index_returns",
      label: "The index has",
      options: [
        ["", "By its name"],
        ["price", "Prices only"],
        ["total", "Total return"],
      ],
      help: "The backtest counts what the index counts.",
    },
    {
      key: "index_yield",
      label: "Index's yield, %",
      type: "percent",
      blank: "0",
      help: "Added to a price index, a year.",
    },
    {
      key: "currency",
      label: "Account's currency",
      type: "text",
      blank: "none",
      help: "As EUR. Prices are converted at the rates in your files.",
    },
    {
      key: "input.currencies",
      label: "Quoted in",
      type: "units",
      blank: "by suffix",
      help: "Where no suffix says: USD for all, or BA=GBX for one.",
    },
  ],
};

/** Controls that stand outside the folds. */
const ELSEWHERE = [
  { kind: "compact", key: "max_holdings", id: "max-holdings", name: "Number of stocks" },
  { kind: undefined, key: "cash", id: "cash", name: "New cash" },
];

/**
 * All that can be set for one method.
 * @param {MethodSettings["kind"]} kind
 * @returns {Field[]}
 */
export function fieldsOf(kind) {
  /** @type {Field[]} */
  const fields = [{ kind, key: "name", label: "Name", type: "text", blank: "its kind's", help: "" }];
  if (kind === "compact") fields.push(STOCKS);
  const folded = Object.values(FOLDS).flat();
  return [...fields, ...folded.filter((field) => field.kind === kind)];
}

/** @param {Field} field */
export const idOf = ({ kind, key }) => ["set", kind, key.replace(".", "-")].filter(Boolean).join("-");

/**
 * The control for a key: that of a kind of method if it has one, or else the study's.
 * @param {string} key
 * @param {string | undefined} kind
 * @returns {{id: string, name: string, kind?: string} | undefined} `name` is its label without the unit.
 */
export function controlFor(key, kind) {
  const fields = Object.values(FOLDS).flat();
  const folded = fields.map((field) => ({ ...field, id: idOf(field), name: field.label.split(",")[0] }));
  const candidates = [...folded, ...ELSEWHERE].filter((control) => control.key === key);
  return candidates.find((control) => control.kind === kind) ?? candidates.find((control) => !control.kind);
}
