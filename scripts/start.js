// Builds, and serves the playground on loopback. PORT chooses the port.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { buildPlayground } from "./lib/build-all.js";
import { root, stop } from "./lib/run.js";

const HOST = "127.0.0.1";
// 4556 is the Bundle Protocol's own, and may well be in use.
const USUAL_PORT = 9758;

const port = Number(process.env.PORT || USUAL_PORT);
if (!Number.isInteger(port) || port < 0 || port > 65535)
  stop("PORT must be a number from 0 to 65535");
await buildPlayground();

const server = createServer((request, response) => {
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
