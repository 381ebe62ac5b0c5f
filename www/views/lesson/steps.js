// The lesson's text. Each step explains one stage, and says what the loaded data shows.

import { html } from "../../ui/dom.js";
import { brief, counted, fine, percent, whole } from "../../ui/format.js";

/** @import {Facts, Report, Stage} from "../../engine.js" */

/**
 * @typedef {object} Step
 * @property {string} key
 * @property {string} tab
 * @property {string} title
 * @property {string} text
 * @property {string} formula
 * @property {Partial<Record<Stage, string>>} charts Each chart's caption.
 * @property {("k" | "colour" | "lambda1" | "lambda2")[]} controls
 * @property {(facts: Facts, report: Report) => string} finding
 */

const SWITCHED_OFF =
  "With K = 1 the one group holds 100% whatever the weights, so both penalties are constant and the method is switched off";

/** @type {Step[]} */
export const STEPS = [
  {
    key: "returns",
    tab: "Returns",
    title: "Start from returns",
    text: "Prices become log returns, one for each stock and day. A tracker is a set of weights whose combined return stays close to the index's. Each fit sees only a window of the past.",
    formula: "xₜ = ln(priceₜ ∕ priceₜ₋₁)      X w ≈ y",
    charts: { returns: "The index, and a stock from each of the largest clusters" },
    controls: [],
    finding: (facts) =>
      `This window has ${counted(facts.rows, "return")} for each of ${counted(facts.stocks, "stock")}.`,
  },
  {
    key: "correlations",
    tab: "Correlations",
    title: "Measure who moves with whom",
    text: "Rank correlation ρ compares the order of two stocks' returns, so one wild day cannot dominate. It becomes a distance d, and then an affinity S that is near 1 for close pairs. Sorted by cluster, the bright squares on the diagonal are the groups.",
    formula: "d = √(2 (1 − ρ))      S = exp(−d² ∕ σ²)",
    charts: { correlations: "Correlations, sorted by cluster" },
    controls: ["k"],
    finding: (facts) =>
      `The width σ is ${fine(facts.sigma)}, and the white lines separate ${counted(facts.sizes.length, "cluster")}.`,
  },
  {
    key: "eigenvalues",
    tab: "Eigenvalues",
    title: "Let the spectrum choose K",
    text: "Each well-separated group gives the normalised affinity one large eigenvalue, so a sudden drop tells how many groups there are. The first is always 1, and the market binds stocks so tightly that the widest gap usually follows it. The paper's rule, read literally, would then pick K = 1, so Fewfolio looks from K = 2.",
    formula: "L = D⁻¹ᐟ² S D⁻¹ᐟ²      K = argmax (eₖ − eₖ₊₁),  k ≥ 2",
    charts: { eigenvalues: "The largest eigenvalues" },
    controls: ["k"],
    finding: (facts) =>
      facts.sizes.length === 1
        ? `${SWITCHED_OFF}: Cluster holds ${whole(facts.holdings)} stocks, and Baseline ${whole(facts.baseline_holdings)}.`
        : `The eigenvalues begin ${facts.eigenvalues.slice(0, 4).map(fine).join(", ")}. With K = ${facts.sizes.length}, Cluster holds ${whole(facts.holdings)} stocks against Baseline's ${whole(facts.baseline_holdings)}. Try K\u00a0=\u00a01.`,
  },
  {
    key: "embedding",
    tab: "Embedding",
    title: "Place the stocks, and group them",
    text: "The top K eigenvectors give every stock a position, near the stocks that it moves with. k-means then cuts that space into K clusters. They come from returns alone, so they need not agree with industry labels.",
    formula: "uᵢ = (v₁ᵢ, …, vₖᵢ) scaled to length 1      minimise Σ ‖uᵢ − centre‖²",
    charts: { embedding: "Stocks on the second and third eigenvectors, before scaling" },
    controls: ["k", "colour"],
    finding: (facts) =>
      facts.crossing.length > 0
        ? `The clusters cut across ${whole(facts.split_sectors)} of the ${counted(facts.crossing.length, "sector")}.`
        : "Add a sector table to see where the clusters cut across sectors.",
  },
  {
    key: "weights",
    tab: "Weights",
    title: "Solve for the weights",
    text: "The first term is tracking error; λ1 evens out the groups' budgets p, and λ2 charges each budget by one over the group's size n. The penalties are thousands of times larger than the first term, so they fix the budgets and tracking only spreads weight inside each group. A small cluster is dear, and once its price passes the common level ν it gets nothing: that is where the sparsity comes from.",
    formula: "minimise ‖X w − y‖² + λ₁ Σ p² + λ₂ Σ p ∕ n      p ≈ max(0, ν − λ₂ ∕ n) ∕ 2λ₁",
    charts: { budgets: "Group budgets", weights: "Holdings, from the largest down" },
    controls: ["k", "lambda1", "lambda2"],
    finding: (facts) =>
      facts.sizes.length === 1
        ? `${SWITCHED_OFF}, and the sliders change nothing.`
        : `${whole(facts.holdings)} stocks are held (Baseline: ${whole(facts.baseline_holdings)}), and λ2 starves ${facts.starved || "none"} of the ${facts.sizes.length} clusters. The error in sample is ${percent(facts.error)} (Baseline: ${percent(facts.baseline_error)}).`,
  },
  {
    key: "backtest",
    tab: "Backtest",
    title: "Hold it, and pay for it",
    text: "At each rebalance the steps run again on the latest window, and the portfolio is then held through days that it has not seen. Every stock traded costs a flat fee. A portfolio of hundreds of stocks can fit better and still fall behind.",
    formula: "shares = w × (value − fees) ∕ price      gap = value ∕ index − 1",
    charts: {},
    controls: ["k", "lambda1", "lambda2"],
    finding(_, { methods, settings }) {
      const paid = methods.map(({ name, metrics }) => `${name} paid ${whole(metrics.fees)}`);
      const cluster = methods.find((method) => method.kind === "cluster");
      const { holdings = 0, tracking_error } = cluster?.metrics ?? {};
      const held =
        cluster &&
        `${cluster.name} holds ${counted(holdings, "stock")}, with a tracking error of ${percent(tracking_error)}. `;
      return `${held ?? ""}At ${brief(settings.fee_per_trade)} a trade, ${paid.join(", ")}.`;
    },
  },
];

/** @param {import("../../browser/address.js").Place} place */
export const currentStep = (place) => STEPS.find(({ key }) => key === place.step) ?? STEPS[0];

/**
 * A step's title, text and formulas.
 * @param {Step} step
 */
export function explanation({ title, text, formula }) {
  const formulas = formula.split(/ {6}/).map((part) => html`<span>${part}</span>`);
  return [
    html`<h2 class="title">${title}</h2>`,
    html`<p class="lead">${text}</p>`,
    html`<p class="formula">${formulas}</p>`,
  ];
}
