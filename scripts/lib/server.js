// A plain static server on loopback, for scripts/serve, the browser tests and the benchmark.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";

export const DIST = fileURLToPath(new URL("../../dist", import.meta.url));

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".json": "application/json",
};

/**
 * Serves `root` under the path `base`. Port 0 takes any free one.
 * @param {{root?: string, base?: string, port?: number, headers?: Record<string, string>}} [options]
 * @returns {Promise<{url: string, served: Set<string>, close: () => void}>} `served` has the path of each file sent.
 */
export async function serve({ root = DIST, base = "/", port = 0, headers = {} } = {}) {
  const served = new Set();
  const server = createServer(async (request, response) => {
    try {
      const path = decodeURIComponent(new URL(request.url ?? "", "http://localhost").pathname);
      if (!path.startsWith(base)) throw new Error("outside the site");
      const file = join(root, normalize(`/${path.slice(base.length)}`), path.endsWith("/") ? "index.html" : "");
      const body = await readFile(file);
      served.add(file);
      response
        .writeHead(200, { "Content-Type": TYPES[extname(file)] ?? "application/octet-stream", ...headers })
        .end(body);
    } catch {
      response.writeHead(404, headers).end("Not found");
    }
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${address.port}${base}`, served, close: () => server.close().closeAllConnections() };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { url } = await serve({ port: Number(process.argv[2]) }).catch(() => serve());
  console.log(`Fewfolio is at ${url} (Ctrl-C stops it)`);
}
