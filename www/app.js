// The page's store, joined to the browser and the workers.

import * as accountText from "./browser/account-text.js";
import * as address from "./browser/address.js";
import * as columnNames from "./browser/column-names.js";
import * as network from "./browser/network.js";
import * as uploads from "./browser/uploads.js";
import { createStore } from "./store/index.js";
import * as engine from "./work/pool.js";

/** A pause of this many milliseconds ends a burst of typing. */
const PAUSE = 350;

/** It hears a "change" whenever the state changes. */
export const changes = new EventTarget();

const pause = () => new Promise((resolve) => setTimeout(resolve, PAUSE));
const ports = { engine, address, accountText, columnNames, uploads, network, pause, now: Date.now };

export const { act, getState } = createStore(ports, () => changes.dispatchEvent(new Event("change")));
