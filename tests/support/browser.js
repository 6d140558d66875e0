import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after } from "node:test";
import { chromium } from "playwright-core";

export const PAGE = new URL("../../dist/index.html", import.meta.url).href;

export async function launch() {
  assert.ok(process.env.CHROMIUM, "CHROMIUM must name the browser; npm test sets it");
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--disable-quic"],
  });
  after(() => browser.close());
  return browser;
}

/**
 * Serves on loopback until the test ends. `answer` gives `[headers, body]` for a path, or nothing.
 */
export async function serve(t, answer) {
  const server = createServer((request, response) => {
    const [headers, body] = answer(new URL(request.url, "http://127.0.0.1").pathname) ?? [];
    response.writeHead(headers ? 200 : 404, headers).end(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Opens the playground. The test fails if the page logs anything, throws or makes a request. */
export async function openPlayground(t, browser, { url = PAGE, ...options } = {}) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  page.setDefaultTimeout(20_000);
  const complaints = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.stack));
  page.on("request", (request) => request.isNavigationRequest() || complaints.push(request.url()));
  t.after(async () => {
    await context.close();
    assert.deepEqual(complaints, []);
  });
  await page.goto(url);
  return page;
}

export const textsOf = (page, selector) => page.locator(selector).allTextContents();

export async function drop(page, bytes) {
  const dataTransfer = await page.evaluateHandle(
    (content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(content)], "dropped"));
      return transfer;
    },
    [...bytes],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

export async function upload(page, name, content) {
  await page.setInputFiles("#file", { name, mimeType: "text/plain", buffer: Buffer.from(content) });
  await page.getByText(`Read ${name} as`).waitFor();
}
