// The playground's one list of items, and its state from one step to the next.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { launch, openPlayground, textsOf } from "../support/browser.js";
import { bundle, ipn, payload, primary } from "../support/bundles.js";
import { ipv4, pcap, tcp, udp } from "../support/captures.js";

const browser = await launch();
const from = (node, service = 1) => bundle(primary({ source: ipn(node, service) }), payload());
const FAULTY = bundle(primary({ crc: 0 }), payload());

async function upload(page, name, content) {
  await page.setInputFiles("#file", { name, mimeType: "text/plain", buffer: Buffer.from(content) });
  await page.getByText(`Read ${name} as`).waitFor();
}

test("a capture has a list of nodes, and its hex stays out of the input", async (t) => {
  const page = await openPlayground(t, browser);
  await upload(page, "a.pcap", pcap([from(7), from(8)].map((hex) => ipv4(udp(hex)))));
  assert.deepEqual(await textsOf(page, ".group h3 button"), ["ipn:20001.0", "ipn:7.0", "ipn:8.0"]);
  assert.deepEqual(
    [await page.inputValue("#input"), await page.textContent("#reading")],
    ["", "Read a.pcap as a pcap capture with 2 bundles."],
  );
  await page.getByRole("button", { name: "ipn:8.0" }).click();
  assert.match(await page.textContent("#stepper-result"), /frame 2/);
  await page.goBack();
  await page.locator("#stepper-result", { hasText: "frame 1" }).waitFor();
});

test("a capture with no bundle says so, and why there may be some", async (t) => {
  const page = await openPlayground(t, browser);
  await upload(page, "empty.pcap", pcap([]));
  assert.equal(await page.textContent("#headline"), "No bundle found in this capture.");
  await upload(page, "tcp.pcap", pcap([ipv4(tcp("64746e2104"))]));
  assert.equal(await page.textContent("#headline"), "No bundle found in this capture.");
  assert.match(await page.textContent("#problems"), /may be hidden in 1 of the packets/);
  assert.equal(await page.isVisible(".strip"), false);
});

test("bundles have rows among the lines, and the faults of each are marked", async (t) => {
  const page = await openPlayground(t, browser);
  await page.fill("#input", `up ipn:1.05\nrx ${from(4294967295, 7)}\nrx ${FAULTY}\nrx ${FAULTY}`);
  assert.deepEqual(await textsOf(page, ".rows td:first-child"), ["1", "2", "3", "4"]);
  assert.match((await textsOf(page, ".rows .remark"))[1], /^Bundle 1: conforms, but has an error/);
  assert.equal((await textsOf(page, ".bundles strong"))[0], "conforms, but has an error");
  const marked = await page.$$eval(
    "#mirror .fault",
    (all) => new Set(all.map((each) => each.offsetTop)).size,
  );
  assert.equal(marked, 4);
  await upload(page, "long.log", `${"link is up\n".repeat(2216)}rx ${from(7)}\n`);
  assert.equal(await page.textContent("#headline"), "1 bundle, which conforms (line 2217).");
});

test("a pattern matches a filter that it overlaps", async (t) => {
  const page = await openPlayground(t, browser);
  await page.fill(
    "#input",
    "# via ipn:3.*\n1 ipn:[2-3].* ipn:2.0\n2 ipn:4.*\n3 dtn://a/*\n4 dtn://b*/**",
  );
  for (const [filter, lines] of [
    ["3", ["1", "2"]],
    ["ipn:4.7", ["3"]],
    ["dtn://a/in", ["4", "5"]],
  ]) {
    await page.fill("#filter", filter);
    assert.deepEqual(await textsOf(page, ".rows td:first-child"), lines, filter);
  }
});

test("gzip that is cut off shows what could be unpacked, and the error", async (t) => {
  const page = await openPlayground(t, browser);
  await upload(page, "a.gz", gzipSync("to ipn:1.2\nto ipn:3.45", { level: 0 }).subarray(0, -9));
  assert.deepEqual(await textsOf(page, ".line mark"), ["ipn:1.2"]);
  assert.match(await page.textContent("#problems"), /cut off or damaged/);
});

test("the list of bundles is one Tab stop, and keeps the chosen one in view", async (t) => {
  const page = await openPlayground(t, browser);
  await page.fill("#input", Array.from({ length: 30 }, (_, n) => from(n + 1)).join("\n"));
  await page.fill("#filter", "3");
  await page.fill("#which", "27");
  assert.match(await page.textContent("#content"), /From ipn:27\.1/);
  const current = page.locator('.bundles [aria-current="true"]');
  const [row, box] = [await current.boundingBox(), await page.locator(".bundles").boundingBox()];
  assert.ok(row.y >= box.y && row.y + row.height <= box.y + box.height);
  assert.equal(await page.locator('.bundles [tabindex="0"]').count(), 1);
  await current.press("ArrowDown");
  assert.match(await page.evaluate(() => document.activeElement.textContent), /^28, line 28/);
});

test("after each of many steps, the view is that of its own link, freshly opened", async (t) => {
  const page = await openPlayground(t, browser);
  const log = `up ipn:7.1\nup ipn:8.05\nrx ${from(7)}\nrx ${from(9)}`;
  const click = (name) => page.getByRole("button", { name, exact: true }).first().click();
  const viewOf = async (shown) => [
    await shown.innerText("main"),
    await shown.$$eval("main :is(input, select, textarea)", (controls) =>
      controls
        .filter((control) => control.checkVisibility())
        .map((control) => (control.type === "checkbox" ? control.checked : control.value)),
    ),
  ];
  const steps = [
    [() => page.fill("#input", from(7)), "#verdict", /conforms/],
    [() => click("ipn:7.1"), "#headline", /^Valid/],
    [() => page.fill("#input", log), "#headline", /1 problem in 2 EIDs/],
    [() => click("ipn:7.0"), "#filter-result", /^1 of 2 EIDs and 1 of 2 bundles/],
    [() => click("ipn:9.1 ×1"), "#filter-result", /^0 of 2 EIDs and 1 of 2 bundles/],
    [() => click("Clear"), "#filter-result", /^$/],
    [() => page.check("#problems-only"), "#filter-result", /^1 of 2 EIDs and 0/],
    [() => page.fill("#filter", "8"), "#filter-result", /^1 of 2 EIDs and 0/],
    [() => page.fill("#input", "to ipn:1.1\nto ipn:2.1"), "#lines", /ipn:1\.1.*ipn:2\.1/],
    [() => page.goBack(), "#filter-result", /^1 of 2 EIDs and 0/],
    [() => page.fill("#input", "ipn:1.2"), "#headline", /^Valid/],
    [() => page.fill("#service", "xx"), "#service-meaning", /Expected a digit/],
  ];
  const fresh = await openPlayground(t, browser);
  for (const [act, selector, expected] of steps) {
    await act();
    await page.locator(selector, { hasText: expected }).waitFor({ state: "attached" });
    await fresh.goto("about:blank");
    await fresh.goto(await page.evaluate(() => location.href));
    assert.deepEqual(await viewOf(page), await viewOf(fresh), String(act));
  }
});

test("quick typing stays within WebKit's limit on the address, and its last key is kept", async (t) => {
  const page = await openPlayground(t, browser);
  await page.evaluate(() => {
    const replace = history.replaceState.bind(history);
    globalThis.calls = 0;
    history.replaceState = (...args) => {
      globalThis.calls++;
      replace(...args);
    };
    const input = document.getElementById("input");
    for (let node = 1; node <= 150; node++) {
      input.value = `ipn:${node}.1`;
      input.dispatchEvent(new InputEvent("input"));
    }
  });
  await page.waitForURL(/q=ipn%3A150\.1/);
  assert.ok((await page.evaluate(() => globalThis.calls)) < 100);
});
