// The form that turns tickers, a fund's file or an index's members into a way to get their prices.

import { recipe_markets } from "../../fewfolio.js";
import { sizeOf } from "../files.js";
import { problemOf } from "../work/failures.js";
import { parse } from "../work/json.js";
import { perform } from "./tasks.js";

/** @import {ListedStock, Wish} from "../engine.js" */
/** @import {InputFile} from "../types.js" */
/** @import {Store} from "./index.js" */

/** @typedef {Wish & {isOpen: boolean, isFilledIn: boolean, remark: string}} RecipeForm `isFilledIn` is false once typed in. */

/** No list of stocks is larger. */
export const LIST_BYTES = 8 * 2 ** 20;
/** The place among the markets of the one whose members can be fetched. */
export const SP500 = 0;

/** @type {RecipeForm} */
const BLANK = {
  isOpen: false,
  text: "",
  stocks: [],
  isFilledIn: false,
  market: SP500,
  with_index: true,
  years: 5,
  currency: null,
  remark: "",
};

export const recipeMarkets = () => parse(recipe_markets());

/** @type {(store: Store, changes: Partial<RecipeForm>) => void} */
const editRecipe = (store, changes) => store.set({ recipe: { ...BLANK, ...store.state.recipe, ...changes } });

/** @param {ListedStock[]} stocks */
const filledIn = (stocks) => ({
  text: stocks.map(({ symbol }) => symbol).join(" "),
  stocks,
  isFilledIn: true,
  remark: "",
});

/** The fund is the index, and an index among the prices would win over it. */
const asTheIndex = () => ({ market: recipeMarkets().length - 1, with_index: false });

/** @param {Store} store */
const openRecipe = (store) =>
  editRecipe(store, { isOpen: true, currency: store.state.draft.settings.currency ?? null });

/** @type {(store: Store, symbols: string[]) => void} */
export function openRecipeForFund(store, symbols) {
  editRecipe(store, { ...filledIn(symbols.map((symbol) => ({ symbol, sector: null }))), ...asTheIndex() });
  openRecipe(store);
}

/**
 * One index's members are no use with another, but what the person typed stays.
 * @type {(store: Store, market: number) => void}
 */
function chooseRecipeMarket(store, market) {
  const last = store.state.recipe ?? BLANK;
  const areMembers = last.isFilledIn && last.with_index;
  editRecipe(store, { market, ...(areMembers && filledIn([])) });
}

/** @param {Store} store */
async function fetchMembers(store) {
  const { text } = store.state.recipe ?? BLANK;
  editRecipe(store, { remark: "" });
  try {
    const stocks = await perform(store, "members", {}, (work) => work.until(store.ports.network.fetchMembers(work)));
    const isUntouched = store.state.recipe?.market === SP500 && store.state.recipe.text === text;
    if (isUntouched) editRecipe(store, { ...filledIn(stocks), with_index: true });
  } catch (error) {
    editRecipe(store, { remark: problemOf(error).message });
  }
}

/** @type {(store: Store, file: InputFile) => Promise<void>} */
async function takeTickersFrom(store, file) {
  const reading = sizeOf([file]) > LIST_BYTES ? [] : store.ports.engine.ask(null, "listedStocks", [[file]], {});
  const stocks = await Promise.resolve(reading).catch(() => []);
  if (stocks.length === 0)
    return editRecipe(store, {
      remark: `${file.name}: no list of stocks was found. It needs tickers, with weights, values or sectors.`,
    });
  // The form opens on the S&P 500, which says nothing of what a fund follows.
  const isOfTheMarket = store.state.recipe?.market !== SP500 || stocks.some((stock) => stock.sector);
  const remark = isOfTheMarket ? "" : `Drop ${file.name} together with the prices, and the fund is the index.`;
  return editRecipe(store, { ...filledIn(stocks), ...(!isOfTheMarket && asTheIndex()), remark });
}

export const ACTIONS = { openRecipe, editRecipe, chooseRecipeMarket, fetchMembers, takeTickersFrom };
