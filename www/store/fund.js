// A fund's list of holdings that has no prices yet.

import { counted } from "../ui/format.js";
import { say, withdraw } from "./messages.js";
import { writeAddress } from "./navigation.js";
import { openRecipeForFund } from "./recipe.js";
import { storeUpload, storedFiles } from "./uploads.js";

/** @import {InputFile} from "../types.js" */
/** @import {Store} from "./index.js" */

/**
 * A fund's list stands aside until its prices come. It is stored, since getting them takes a while.
 * @type {(store: Store, files: InputFile[], tickers: string[]) => Promise<void>}
 */
export async function keepFund(store, files, tickers) {
  const hash = await store.ports.engine.hashOf(files, {});
  await storeUpload(store, hash, files);
  store.set({ fund: { files, hash, tickers } });
  writeAddress(store, "replace");
  const message = `${files[0].name} lists a fund's ${counted(tickers.length, "stock")}. Add their prices, and the fund becomes the index.`;
  const buttons = { "Get their prices": () => openRecipeForFund(store, tickers) };
  say(store, "fund", { tone: "note", message, buttons, onDismiss: () => dropFund(store) });
}

/** @param {Store} store */
export function dropFund(store) {
  store.set({ fund: undefined });
  withdraw(store, "fund");
  writeAddress(store, "replace");
}

/** @type {(store: Store, hash: string) => Promise<void>} */
export async function restoreFund(store, hash) {
  const files = await storedFiles(store, hash);
  if (!files) return;
  const stocks = await store.ports.engine.ask(null, "listedStocks", [files], {});
  await keepFund(
    store,
    files,
    stocks.map((stock) => stock.symbol),
  );
}
