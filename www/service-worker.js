// Serves one version of the app, whole, and offline. The build puts VERSION and DIGESTS above this.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SCOPE = worker.registration.scope;
// Other copies of the app may share this origin.
const PREFIX = `fewfolio ${SCOPE} `;
const CACHE = PREFIX + VERSION;

/**
 * The real example, the reader of workbooks and the libraries' licences are seldom needed. They are cached when
 * they are first used, or on the second visit.
 * @param {string} path
 */
const isExtra = (path) => ["www/examples/", "formats", "www/LIBRARIES"].some((start) => path.startsWith(start));

/**
 * A file of this very version, whatever a proxy or a half-finished upload offers.
 * @param {string} path
 * @returns {Promise<Response>}
 */
async function fetchExact(path) {
  for (const cache of /** @type {const} */ (["force-cache", "reload"])) {
    const response = await fetch(SCOPE + path, { cache });
    const body = await response.arrayBuffer();
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", body));
    if (Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") === DIGESTS[path]) {
      return new Response(body, { headers: { "Content-Type": response.headers.get("Content-Type") ?? "" } });
    }
  }
  throw new Error(`${path} is not of this version`);
}

async function install() {
  const isUpdate = Boolean(worker.registration.active);
  const paths = Object.keys(DIGESTS).filter((path) => isUpdate || !isExtra(path));
  await Promise.all(paths.map((path) => answer(path, true)));
}

function cacheAll() {
  const paths = Object.keys(DIGESTS);
  return Promise.allSettled(paths.map((path) => answer(path)));
}

async function activate() {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {string} path
 * @param {boolean} [mustKeep] Whether a full cache is a failure.
 * @returns {Promise<Response>}
 */
async function answer(path, mustKeep = false) {
  const cache = await caches.open(CACHE);
  const known = await cache.match(SCOPE + path);
  if (known) return known;
  const response = await fetchExact(path);
  const keeping = cache.put(SCOPE + path, response.clone());
  await (mustKeep ? keeping : keeping.catch(() => {}));
  return response;
}

/**
 * Another open tab would go on with old code and new files, so the update waits for it.
 * @param {ExtendableMessageEvent} event
 */
async function takeOver(event) {
  const tabs = await worker.clients.matchAll({ type: "window", includeUncontrolled: true });
  if (tabs.filter((tab) => tab.url.startsWith(SCOPE)).length > 1) event.source?.postMessage("other tabs");
  else await worker.skipWaiting();
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", (event) =>
  event.waitUntil(event.data === "take over" ? takeOver(event) : cacheAll()),
);
worker.addEventListener("fetch", (event) => {
  const address = event.request.url.split(/[?#]/)[0];
  const path = address.slice(SCOPE.length) || "index.html";
  if (address.startsWith(SCOPE) && Object.hasOwn(DIGESTS, path)) event.respondWith(answer(path));
});
