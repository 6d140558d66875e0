// The benchmarks of calls, in Node, Chromium and Firefox. Each browser runs the very same files, and
// posts their figures back. Only Node checks that both sides give the same results.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { buildSync } from "esbuild";

const FILES = ["tests/bench/calls.js", "tests/bench/dashboard.js"];
/** Without these, a browser's clock is too coarse. */
const ISOLATED = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};
const PAGE = `<script type="module">
  const lines = [];
  console.log = (line) => lines.push(line);
  await import("/script").catch((error) => lines.push(String(error)));
  await fetch("/figures", { method: "POST", body: lines.join("\\n") });
</script>`;
const BROWSERS = {
  Chromium: (home) => [
    process.env.CHROMIUM,
    ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
    ...["--disable-background-networking", "--disable-component-update", `--user-data-dir=${home}`],
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ],
  Firefox(home) {
    // With no names, it reaches nothing but our server.
    writeFileSync(join(home, "user.js"), 'user_pref("network.dns.disabled", true);');
    return [process.env.FIREFOX, "--headless", "--no-remote", "--profile", home];
  },
};

async function inBrowser(commandFor, file) {
  const home = mkdtempSync(join(tmpdir(), "ipn-eid-bench-"));
  const noChecks = join(home, "assert.js");
  writeFileSync(noChecks, "export default new Proxy({}, { get: () => () => {} });");
  const options = { bundle: true, format: "esm", write: false };
  const alias = { "node:assert/strict": noChecks };
  const script = buildSync({ entryPoints: [file], alias, ...options }).outputFiles[0].text;
  const server = createServer(async (request, response) => {
    if (request.method === "POST") server.emit("figures", await text(request));
    const [type, body] =
      request.url === "/script" ? ["text/javascript", script] : ["text/html", PAGE];
    response.writeHead(200, { ...ISOLATED, "Content-Type": type }).end(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const [command, ...args] = commandFor(home);
  const url = `http://127.0.0.1:${server.address().port}/`;
  const browser = spawn(command, [...args, url], { detached: true, stdio: "ignore" });
  try {
    return (await once(server, "figures", { signal: AbortSignal.timeout(90_000) }))[0];
  } finally {
    process.kill(-browser.pid, "SIGKILL");
    await once(browser, "exit");
    server.close().closeAllConnections();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

const row = (name, figures) => `${name.padEnd(62)}${figures.map((it) => it.padStart(10)).join("")}`;
console.log(row("Times as fast", ["Node", ...Object.keys(BROWSERS)]));
for (const file of FILES) {
  const outputs = [execFileSync(process.execPath, [file], { encoding: "utf8" })];
  for (const commandFor of Object.values(BROWSERS)) outputs.push(await inBrowser(commandFor, file));
  const engines = outputs.map((output) =>
    output
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  );
  for (const { name, against } of engines[0]) {
    const own = engines.map((all) => all.find((it) => it.name === name && it.against === against));
    console.log(
      row(
        `${name}, against ${against}`,
        own.map((it) => it?.figure.toFixed(2) ?? ""),
      ),
    );
  }
}
