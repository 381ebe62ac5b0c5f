// The lesson's text. Each step explains one stage, and says what the loaded data shows.

import { html } from "../../ui/dom.js";
import { brief, counted, fine, percent, roughPercent, whole } from "../../ui/format.js";
import { math, over, root, text } from "../../ui/math.js";

/** @import {Facts, Report, Stage} from "../../engine.js" */

/**
 * @typedef {object} Step
 * @property {string} key
 * @property {string} tab
 * @property {string} title
 * @property {string} text
 * @property {import("../../ui/dom.js").Child[]} formulas
 * @property {Partial<Record<Stage, string>>} charts Each chart's caption.
 * @property {("k" | "colour" | "lambda1" | "lambda2" | "stocks" | "lambda" | "centre")[]} controls
 * @property {(facts: Facts, report: Report) => string} finding
 */

export const PAPER = "“Diversity and Sparsity: A New Perspective on Index Tracking”, by Zheng, Hospedales and Yang";

const SWITCHED_OFF =
  "With K = 1 the one group holds 100% whatever the weights, so both penalties are constant and the method is switched off";

/** @type {Step[]} */
export const STEPS = [
  {
    key: "why",
    tab: "Why",
    title: "Few stocks, but not alike",
    text: `To hold every stock of an index is to pay a fee on each, again and again. A few stocks cost far less. But a few that are alike share one fate, and stray from the index together. ${PAPER}, asks for both at once: a portfolio that is sparse, and diverse.`,
    formulas: [],
    charts: { alike: "Two small portfolios in equal weights, against the index" },
    controls: [],
    finding: ({ stocks, alike, spread }, { settings }) =>
      `Trading all ${whole(stocks)} stocks costs ${whole(stocks * (settings.fee_per_trade ?? 0))} in flat fees each time. The largest stock and those most like it, ${whole(alike.holdings)} in all, have a tracking error of ${roughPercent(alike.error)}. As many from across the market have ${roughPercent(spread.error)}.`,
  },
  {
    key: "returns",
    tab: "Returns",
    title: "Start from returns",
    text: "Prices become log returns, one for each stock and day. A tracker is a set of weights whose combined return stays close to the index's. Each fit sees only a window of the past.",
    formulas: [math("x_t = ln", over("price_t", "price_t'−'1")), math("X w ≈ y")],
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
    formulas: [math("d =", root("2 ( 1 − ρ )")), math("S = exp ( −", over("d^2", "σ^2"), ")")],
    charts: { correlations: "Correlations, sorted by cluster" },
    controls: ["k"],
    finding: (facts) =>
      `The width σ is ${fine(facts.sigma)}, and the white lines separate ${counted(facts.sizes.length, "cluster")}.`,
  },
  {
    key: "diversity",
    tab: "Diversity",
    title: "Charge for holding what is alike",
    text: "The matrix A has each pair's similarity, cubed so that only close pairs count. The diversity term adds up A over the pairs that are held, so two holdings in one bright square cost more than two in different ones. The paper's term has b = 0, and pulls toward equal shares. Centred on the index's own weights b, it charges only for leaning further than the index does.",
    formulas: [math(text("minimise"), "w^T G w + λ ( w − b )^T A ( w − b )")],
    charts: { similarity: "The matrix A by cluster, with a dot for each holding" },
    controls: ["stocks", "lambda", "centre"],
    finding({ diverse }) {
      if (!diverse) return "No portfolio could be solved at these values.";
      const [own, plain] = diverse;
      return `${counted(own.holdings, "stock")}, as diverse as ${whole(own.effective_holdings)} equal ones. Similarity ${fine(own.similarity)} and error in sample ${percent(own.error)}, against ${fine(plain.similarity)} and ${percent(plain.error)} with no diversity term.`;
    },
  },
  {
    key: "eigenvalues",
    tab: "Eigenvalues",
    title: "Let the spectrum choose K",
    text: "Each well-separated group gives the normalised affinity one large eigenvalue, so a sudden drop tells how many groups there are. The first is always 1, and the market binds stocks so tightly that the widest gap usually follows it. The paper's rule, read literally, would then pick K = 1, so Fewfolio looks from K = 2.",
    formulas: [math("L = D^−'½ S D^−'½"), math("K = argmax_k'≥'2 ( e_k − e_k'+'1 )")],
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
    formulas: [math("u_i ∝ ( v_1'i , … , v_K'i ) , ‖ u_i ‖ = 1"), math(text("minimise"), "Σ ‖ u_i − centre ‖^2")],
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
    text: "The first term is tracking error; λ1 evens out the groups' budgets p, and λ2 charges each budget by one over the group's size n. The penalties are thousands of times larger than the first term, so they fix the budgets and tracking only spreads weight inside each group. A small cluster is dear, and once its price passes the common level ν it gets nothing: that is where the sparsity comes from. A larger budget needs more stocks, so the count can rise before it falls.",
    formulas: [
      math(text("minimise"), "‖ X w − y ‖^2 + λ_1 Σ p^2 + λ_2 Σ", over("p", "n")),
      math("p ≈", over("max ( 0 , ν − λ_2 / n )", "2 λ_1")),
    ],
    charts: {
      budgets: "Group budgets",
      budget_path: "Budgets as λ2 rises",
      weights: "Holdings, from the largest down",
    },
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
    formulas: [math("shares = w ×", over("value − fees", "price")), math("gap =", over("value", "index"), "− 1")],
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
  {
    key: "findings",
    tab: "Findings",
    title: "What the paper found, and what came next",
    text: "In the paper, Cluster stayed ahead of the index while the other methods fell behind, and it paid less in fees. But it pulls its groups toward equal shares, which the index does not have, and no setting names a number of stocks. Centre the term on the index, take a model of risk as its matrix, and state the number: that is Compact.",
    formulas: [
      math(text("Paper:"), "w^T A w"),
      math(text("Centred:"), "( w − b )^T A ( w − b )"),
      math(text("Compact:"), "( w − b )^T C ( w − b )"),
    ],
    charts: {},
    controls: [],
    finding(_, { methods }) {
      const shown = ["baseline", "cluster", "compact"].flatMap(
        (kind) => methods.find((method) => method.kind === kind) ?? [],
      );
      const parts = shown.map(
        ({ name, metrics }) => `${name} ${percent(metrics.tracking_error)} with ${counted(metrics.holdings, "stock")}`,
      );
      return parts.length > 0
        ? `On this data, the tracking errors out of sample are: ${parts.join(", ")}.`
        : "Turn on Cluster and Compact to compare them here.";
    },
  },
];

/** @param {import("../../browser/address.js").Place} place */
export const currentStep = (place) => STEPS.find(({ key }) => key === place.step) ?? STEPS[0];

/**
 * A step's title, text and formulas.
 * @param {Step} step
 */
export const explanation = (step) => [
  html`<h2 class="title">${step.title}</h2>`,
  html`<p class="lead">${step.text}</p>`,
  step.formulas.length > 0 && html`<p class="formula">${step.formulas}</p>`,
];
