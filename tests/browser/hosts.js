// Stands in for the public markets' hosts, on loopback.

import { once } from "node:events";
import { createServer } from "node:http";

export const [GITHUB, JSDELIVR] = ["raw.githubusercontent.com", "cdn.jsdelivr.net"];

/**
 * `answer` gets each request's host and path, and the response. `script` makes a page send its
 * HTTPS requests here, and `asked` lists them.
 */
export async function hosts(allowed, answer) {
  const asked = [];
  const server = createServer((request, response) => {
    const [, host, ...path] = request.url.split("/");
    asked.push(`https:/${request.url}`);
    response.setHeader("Access-Control-Allow-Origin", "*");
    answer(host, path.join("/"), response);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const url = `http://127.0.0.1:${server.address().port}/`;
  allowed.push(url);
  const script = `{
    const direct = fetch;
    window.fetch = (address, options) => direct(String(address).replace(/^https:../, "${url}"), options);
  }`;
  return { asked, script };
}
