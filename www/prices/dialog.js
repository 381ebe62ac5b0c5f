// The dialog that leads from an index, a fund's file or some tickers to their current prices.

import { h } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { recipe_for } from "../../fewfolio.js";
import { act } from "../app.js";
import { HOSTS, MEMBERS } from "../markets/catalogue.js";
import { SP500, recipeMarkets } from "../store/recipe.js";
import { checkbox, choice, field, filePicker } from "../ui/controls.js";
import { button, byId, download, hint, html } from "../ui/dom.js";
import { counted } from "../ui/format.js";
import { json, parse } from "../work/json.js";

/** @import {Recipe, RecipeMarket} from "../engine.js" */
/** @import {RecipeForm} from "../store/recipe.js" */
/** @import {State} from "../store/state.js" */
/** @import {Child} from "../ui/dom.js" */

const YEARS = ["5", "10"].map((number) => [number, `${number} years`]);
const COLAB = html`<a href="https://colab.research.google.com" target="_blank" rel="noreferrer">Google Colab</a>`;
const NOTEBOOK_STEPS = [
  html`Open ${COLAB}, and upload the notebook.`,
  "Choose Runtime, Run all.",
  "Drop prices.csv on this page.",
];
const SCRIPT_STEPS = ["Run: pip install yfinance", "Run: python get_prices.py", "Drop prices.csv on this page."];

/** @type {(form: RecipeForm, markets: RecipeMarket[]) => Child} */
function marketControls(form, markets) {
  const options = markets.map(({ label }, place) => [String(place), label]);
  const disabled = !markets[form.market].indices;
  const market = choice("exchange", options, String(form.market), (place) => act.chooseRecipeMarket(Number(place)));
  const years = choice("years", YEARS, String(form.years), (number) => act.editRecipe({ years: Number(number) }));
  const index = checkbox("with-index", form.with_index && !disabled, (with_index) => act.editRecipe({ with_index }), {
    disabled,
  });
  return html`
    <div class="controls">
      ${field("Market", market)}${field("History", years)}<label class="option">${index}Include its index</label>
    </div>`;
}

/** @type {(form: RecipeForm, market: RecipeMarket, isFetching: boolean) => Child} */
function memberSources(form, { fund }, isFetching) {
  const style = form.text.trim() ? "" : "primary";
  const choose = () => byId("fund-file").click();
  if (form.market === SP500) {
    const label = isFetching ? "Fetching…" : "Fetch today's members";
    return html`
      <div class="row">
        ${button(label, act.fetchMembers, { id: "fetch-members", class: style, disabled: isFetching })}
        ${button("Choose a fund's file", choose)}
      </div>
      ${hint(`The list of members and sectors is ${MEMBERS.github} (PDDL). ${HOSTS}`)}`;
  }
  const where = fund
    ? `Its members are in the holdings file of ${fund}.`
    : "Any fund's holdings file lists its stocks.";
  return html`
    <div class="row">${button("Choose a fund's file", choose, { class: style })}</div>
    ${hint(`${where} Download it from the fund's page, as CSV or Excel.`)}`;
}

/** @type {(form: RecipeForm, recipe: Recipe) => Child} */
function tickerField({ text, stocks, remark }, { symbols, refused }) {
  const onInput = (/** @type {import("../ui/controls.js").Entry} */ event) =>
    act.editRecipe({ text: event.currentTarget.value, isFilledIn: false, remark: "" });
  const sectors = stocks.some((stock) => stock.sector) ? ", with sectors" : "";
  const found = text.trim() && `${counted(symbols.length, "ticker")}${sectors}.`;
  const leftOut = refused.length > 0 && `Left out, as no ticker is spelt so: ${refused.slice(0, 8).join(" ")}`;
  const box = html`<textarea id="tickers" rows="3" placeholder="Or type them: AAPL MSFT BRK.B …" value=${text} onInput=${onInput} />`;
  const status = html`<small id="tickers-status" role="status">${[found, leftOut, remark].filter(Boolean).join(" ")}</small>`;
  return html`<div>${field("Tickers", box)}${status}</div>`;
}

/** @type {(title: string, steps: Child[], saver: Child) => Child} */
const way = (title, steps, saver) =>
  html`<div class="card"><h3>${title}</h3><ol>${steps.map((step) => html`<li>${step}</li>`)}</ol>${saver}</div>`;

/** @param {Recipe} recipe */
function ways({ symbols, script, notebook }) {
  const disabled = symbols.length === 0;
  const saveNotebook = () => download("get_prices.ipynb", notebook, "application/x-ipynb+json");
  const saveScript = () => download("get_prices.py", script, "text/x-python");
  return html`
    <div class="ways">
      ${way("With nothing installed", NOTEBOOK_STEPS, button("Download the notebook", saveNotebook, { id: "notebook", class: disabled ? "" : "primary", disabled }))}
      ${way("With Python", SCRIPT_STEPS, button("Download the script", saveScript, { id: "script", disabled }))}
    </div>`;
}

/** @param {{form: RecipeForm, isFetching: boolean}} props */
function Dialog({ form, isFetching }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => (form.isOpen ? dialog.current?.showModal() : dialog.current?.close()), [form.isOpen]);
  const markets = useMemo(recipeMarkets, []);
  const recipe = useMemo(() => parse(recipe_for(json(form))), [form]);
  const close = () => act.editRecipe({ isOpen: false });
  return html`
    <dialog id="recipes" ref=${dialog} aria-labelledby="recipes-title" onDrop=${close} onClose=${close}>
      <div class="heading">
        <h2 id="recipes-title">Get current prices</h2>
        ${button("×", close, { class: "quiet", "aria-label": "Close" })}
      </div>
      <p>Fewfolio calls no price service. It writes a notebook or a script for you to run, which asks Yahoo Finance for closes, dividends, splits and exchange rates. Those are for personal use.</p>
      ${marketControls(form, markets)}${memberSources(form, markets[form.market], isFetching)}
      ${tickerField(form, recipe)}${ways(recipe)}
      ${filePicker("fund-file", ([file]) => act.takeTickersFrom({ name: file.name, bytes: file }))}
    </dialog>`;
}

/** @param {State} state */
export const recipesDialog = ({ recipe, tasks }) =>
  recipe && h(Dialog, { form: recipe, isFetching: Boolean(tasks.members) });
