// The dialog that turns a list of tickers, or a fund's file, into a way to get their prices.

import { h } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { act } from "../app.js";
import { FUND_BYTES } from "../store/fund.js";
import { checkbox, choice, field, filePicker } from "../ui/controls.js";
import { button, byId, download, hint, html, link } from "../ui/dom.js";
import { counted } from "../ui/format.js";
import { ask } from "../work/pool.js";
import { EXCHANGES } from "./exchanges.js";
import { parseTickers, pythonScript, sheetsTemplate } from "./recipes.js";

/** @import {State} from "../store/state.js" */
/** @import {Child} from "../ui/dom.js" */

const MARKETS = EXCHANGES.map(({ label }, place) => [String(place), label]);
const YEARS = ["5", "10"].map((number) => [number, `${number} years`]);
const SHEETS_STEPS = [
  "In a new sheet, choose File, Import, and upload the template.",
  "When it has filled, download it as CSV.",
  "Drop that file on this page.",
];
const PYTHON_STEPS = ["Run: pip install yfinance", "Run: python get_prices.py", "Drop prices.csv on this page."];

/** @param {string[]} tickers A fund's. It is the index, and an index among the prices would win over it. */
const formOfFund = (tickers) => ({
  text: tickers.map((ticker) => ticker.replace(/ (?=[A-Z]$)/, ".").split(" ")[0]).join(" "),
  withIndex: false,
  remark: " Drop the fund's file together with the prices.",
});

/** @param {File} file */
async function readFund(file) {
  const tickers =
    file.size > FUND_BYTES
      ? []
      : await ask(null, "fundTickers", [[{ name: file.name, bytes: file }]], {}).catch(() => []);
  if (tickers.length > 0) return formOfFund(tickers);
  return { remark: ` ${file.name}: no list of holdings was found. It needs tickers, with weights or values.` };
}

/** @type {(title: string, steps: string[], caution: string, saver: Child) => Child} */
const way = (title, steps, caution, saver) =>
  html`<div class="card"><h3>${title}</h3><ol>${steps.map((step) => html`<li>${step}</li>`)}</ol>${hint(caution)}${saver}</div>`;

/** @param {{recipes: NonNullable<State["recipes"]>}} props */
function Recipes({ recipes }) {
  const [form, setForm] = useState({ text: "", market: "0", years: "5", withIndex: true, remark: "" });
  const edit = (/** @type {Partial<typeof form>} */ changes) => setForm((last) => ({ ...last, ...changes }));
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => {
    if (recipes.tickers) edit({ ...formOfFund(recipes.tickers), remark: "" });
    if (recipes.isOpen) dialog.current?.showModal();
    else dialog.current?.close();
  }, [recipes]);

  const { tickers, refused } = parseTickers(form.text);
  const wish = {
    tickers,
    exchange: EXCHANGES[Number(form.market)],
    withIndex: form.withIndex,
    years: Number(form.years),
  };
  const leftOut = refused.length > 0 ? ` Left out, as no ticker is spelt so: ${refused.slice(0, 8).join(" ")}` : "";
  const disabled = tickers.length === 0;
  const saveTemplate = () => download("fewfolio-template.csv", sheetsTemplate(wish));
  const saveScript = () => download("get_prices.py", pythonScript(wish), "text/x-python");
  const onInput = (/** @type {import("../ui/controls.js").Entry} */ event) =>
    edit({ text: event.currentTarget.value, remark: "" });
  const close = () => act.showRecipes({ isOpen: false });
  return html`
    <dialog id="recipes" ref=${dialog} aria-labelledby="recipes-title" onDrop=${close}>
      <div class="heading">
        <h2 id="recipes-title">From tickers to prices</h2>
        ${button("×", close, { class: "quiet", "aria-label": "Close" })}
      </div>
      <p>Fewfolio calls no price service. It writes a template or a script, which you run yourself.</p>
      <div>
        ${field("Tickers", html`<textarea id="tickers" rows="4" autofocus placeholder="AAPL MSFT BRK.B …" value=${form.text} onInput=${onInput} />`)}
        <div class="heading">
          <small id="tickers-status" role="status">${form.text.trim() && `${counted(tickers.length, "ticker")}.${leftOut}`}${form.remark}</small>
          ${link("Take them from a fund's file", () => byId("fund-file").click())}
        </div>
      </div>
      <div class="controls">
        ${field(
          "Market",
          choice("exchange", MARKETS, form.market, (market) => edit({ market })),
        )}
        ${field(
          "History",
          choice("years", YEARS, form.years, (years) => edit({ years })),
        )}
        <label class="option">
          ${checkbox("with-index", form.withIndex, (withIndex) => edit({ withIndex }), { disabled: !wish.exchange.yahooIndex })}
          Include its index
        </label>
      </div>
      <div class="ways">
        ${way(
          "Google Sheets",
          SHEETS_STEPS,
          "Closes without dividends. Google lacks some markets.",
          button("Download the template", saveTemplate, { id: "sheets", disabled }),
        )}
        ${way(
          "Python",
          PYTHON_STEPS,
          "Adjusted closes from Yahoo Finance, for personal use.",
          button("Download the script", saveScript, { id: "script", disabled }),
        )}
      </div>
      ${filePicker("fund-file", ([file]) => readFund(file).then(edit))}
    </dialog>`;
}

/** @param {State} state */
export const recipesDialog = ({ recipes }) => recipes && h(Recipes, { recipes });
