// Says what a market is and where it would come from. Nothing is fetched until the person agrees.

import { save } from "../storage/index.js";
import { complain } from "../study.js";
import { banner, dismiss } from "../ui/banners.js";
import { button, h } from "../ui/dom.js";
import { byteSize } from "../ui/format.js";
import { bytesOf } from "./catalogue.js";
import { fetchMarket } from "./download.js";

/** @import {InputFile} from "../types.js" */
/** @import {Market} from "./catalogue.js" */

const HOSTS =
  "It comes from GitHub (raw.githubusercontent.com), or else from jsDelivr (cdn.jsdelivr.net). They learn your IP address and nothing else. This browser then keeps it for offline use.";

/** @param {Market} market */
export const creditOf = ({ credit, caution }) => `From ${credit}. ${caution}.`;

/**
 * @param {Market} market
 * @param {(files: InputFile[]) => unknown} use
 * @param {Record<string, () => void>} [others] More buttons, by label.
 */
export function offerMarket(market, use, others = {}) {
  async function fetchAndUse() {
    fetcher.disabled = true;
    dismiss("problem");
    try {
      const files = await fetchMarket(market);
      await save(market.hash, files);
      // The person may have gone on to other data meanwhile.
      if (fetcher.isConnected) await use(files);
    } catch (error) {
      complain(error);
    } finally {
      fetcher.disabled = false;
    }
  }

  const fetcher = button(`Fetch ${byteSize(bytesOf(market))}`, fetchAndUse, { id: "fetch-market", class: "primary" });
  const title = h("strong", {}, `${market.name}: ${market.extent}.`);
  banner("request", "note", [title, ` ${creditOf(market)}`, h("br"), HOSTS], others, fetcher);
}
