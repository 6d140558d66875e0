// Builds the playground, serves it on loopback, and builds it again when its TypeScript, styles or
// HTML change. PORT chooses the port.

import { readdirSync, readFileSync, watch } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { buildPlayground } from "./lib/build-all.js";
import { root, say, stop } from "./lib/run.js";

const HOST = "127.0.0.1";
// 4556 is the Bundle Protocol's own, and may well be in use.
const USUAL_PORT = 9758;
const SETTLE_MS = 50;

const port = Number(process.env.PORT || USUAL_PORT);
if (!Number.isInteger(port) || port < 0 || port > 65535)
  stop("PORT must be a number from 0 to 65535");
const { tools } = await buildPlayground();
const { buildPage } = await import("./lib/build-page.js");

let built = Promise.resolve();
let isQueued = false;

/** One save may come as several events. A build that fails leaves the last good page. */
function buildAgain() {
  if (isQueued) return;
  isQueued = true;
  built = built.then(async () => {
    await setTimeout(SETTLE_MS);
    isQueued = false;
    await buildPage(tools).catch((error) => say(`The page was not built: ${error.message}`));
  });
}

for (const top of ["www", "pkg-template"]) {
  watch(join(root, top), buildAgain);
  for (const entry of readdirSync(join(root, top), { withFileTypes: true }))
    if (entry.isDirectory()) watch(join(root, top, entry.name), buildAgain);
}

const server = createServer(async (request, response) => {
  await built;
  if (/^\/(index\.html)?(\?|$)/.test(request.url ?? "")) {
    response.writeHead(200, {
      "Content-Type": "text/html; charset=utf-8",
      "Cache-Control": "no-store",
    });
    response.end(readFileSync(join(root, "dist", "index.html")));
  } else {
    response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
  }
});
server.on("listening", () => {
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`The playground is at http://${HOST}:${address.port}/`);
});
server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
  if (error.code === "EADDRINUSE" && !process.env.PORT) server.listen(0, HOST);
  else stop(`cannot listen on port ${port}: ${error.code}`);
});
server.listen(port, HOST);
