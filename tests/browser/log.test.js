// A log or a capture: its headline, its nodes, its lines and its filters.

import assert from "node:assert/strict";
import { test } from "node:test";
import { launch, openPlayground, textsOf, upload } from "../support/browser.js";
import { bundle, ipn, payload, primary } from "../support/bundles.js";
import { ipv4, pcap, tcp, udp } from "../support/captures.js";

const browser = await launch();
const LOG = `12:00 up: ipn:7 and ipn:7.1
12:01 sent from ipn:0.7.1 to dtn://relay/in at last
12:02 rule ipn:7.* for ipn:1.05
12:03 no route to ipn:3.x1, from ipn:7.1`;
const FAULTY = "9f8807000082028201028202820307820100820100008501010000426869ff";
const from = (node, service = 1) => bundle(primary({ source: ipn(node, service) }), payload());
const NO_CRC = bundle(primary({ crc: 0 }), payload());

test("a log of 100,000 rows is a table that draws few rows, scrolls to its end and filters", async (t) => {
  const page = await openPlayground(t, browser);
  await page.$eval("#input", (input) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData(
      "text/plain",
      Array.from({ length: 100_000 }, (_, n) => `sent to ipn:${n + 1}.1`).join("\n"),
    );
    input.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  });
  assert.equal(await page.textContent("#headline"), "100,000 EIDs, all valid.");
  assert.equal(await page.textContent("#copy-link"), "Too long to link");
  await page.focus(".rows");
  await page.keyboard.press("End");
  const last = page.locator(".rows").getByRole("button", { name: "ipn:100000.1" });
  await last.waitFor();
  const [row, viewport] = [await last.boundingBox(), await page.locator(".rows").boundingBox()];
  assert.ok(row.y >= viewport.y && row.y + row.height <= viewport.y + viewport.height);
  assert.ok((await page.locator("*").count()) < 500);
  await page.fill("#filter", "ipn:0.[5,99998+].*");
  assert.deepEqual(await textsOf(page, "tbody button"), [
    "ipn:5.1",
    "ipn:99998.1",
    "ipn:99999.1",
    "ipn:100000.1",
  ]);
  await page.fill("#filter", "5, ipn:75.*");
  assert.equal(await page.textContent("#filter-meaning"), "Read as ipn:0.5.*|ipn:0.75.*. ");
  await page.fill("#filter", "ipn:0.[5");
  assert.match(await page.textContent("#filter-result"), /^Not filtered/);
});

test("a log leads with its distinct EIDs by node, and they lead to their lines", async (t) => {
  const page = await openPlayground(t, browser, {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await page.fill("#input", LOG);
  assert.match(await page.innerText("#log"), /^4 distinct EIDs of 3 nodes/);
  assert.match(
    await page.textContent("#headline"),
    /^2 problems in 6 EIDs, 1 node number and 1 pattern.*line 4/,
  );
  assert.deepEqual(
    await page.$$eval(".group", (groups) =>
      groups.map((group) =>
        [
          group.querySelector("h3 button") ?? group.querySelector("h3"),
          ...group.querySelectorAll(".chip"),
        ].map((node) => node.textContent.trim()),
      ),
    ),
    [
      ["Invalid", "ipn:3.x1 ×1 1 problem"],
      ["ipn:7.0", "ipn:7.1 ×3", "ipn:7.0 ×1"],
      ["dtn://relay/", "dtn://relay/in ×1"],
      ["ipn:1.0", "ipn:1.5 ×1 1 problem"],
      ["Patterns", "ipn:7.* ×1"],
    ],
  );
  await page.getByRole("button", { name: "Copy the EIDs" }).click();
  await page.waitForSelector('[data-outcome="Copied"]');
  assert.equal(
    await page.evaluate(() => navigator.clipboard.readText()),
    "ipn:7.1\nipn:7.0\ndtn://relay/in\nipn:1.5",
  );
  await page.getByRole("button", { name: "ipn:7.1 ×3" }).click();
  assert.deepEqual(
    await textsOf(page, ".line"),
    [0, 1, 3].map((index) => LOG.split("\n")[index]),
  );
  await page.getByRole("button", { name: "Show all" }).click();
  assert.deepEqual(await textsOf(page, ".line"), LOG.split("\n"));
  assert.deepEqual(
    [await page.locator(".line mark").count(), await page.locator(".remark").count()],
    [8, 3],
  );
  await page.getByLabel("Problems only").check();
  assert.deepEqual(await textsOf(page, ".line mark"), [
    "ipn:7.*",
    "ipn:1.05",
    "ipn:3.x1",
    "ipn:7.1",
  ]);
});

test("at 375 px, a log's line shows its EID and its problem", async (t) => {
  const page = await openPlayground(t, browser, { viewport: { width: 375, height: 800 } });
  await page.fill("#input", `${"a long preamble ".repeat(9)}ipn:1.05 and more after it`);
  for (const selector of [".line mark", ".remark.warning"]) {
    const { x, width } = await page.locator(selector).boundingBox();
    assert.ok(x > 0 && width > 40 && x + width < 375, selector);
  }
  assert.match(await page.innerText(".remark"), /leading zero/);
  assert.ok(
    await page.$eval(
      ".remark",
      (each) => each.scrollWidth <= each.clientWidth && each.scrollHeight <= each.clientHeight,
    ),
  );
});

test("a line with an EID and a bundle shows both, and bytes are marked inside a record", async (t) => {
  const page = await openPlayground(t, browser);
  const hex = bundle(primary(), payload());
  await page.fill("#input", JSON.stringify({ log: `\x1b[32mrx from ipn:7.1: ${hex}\x1b[0m\n` }));
  assert.match(await page.innerText("#verdict"), /conforms/);
  assert.deepEqual(await textsOf(page, "#lines mark"), ["ipn:7.1", `${hex.slice(0, 48)}…`]);
  assert.deepEqual(await textsOf(page, '#mirror [data-role="destination"]'), ["820282194e2101"]);
});

test("a log's headline speaks for all that it holds, the worst first, and leads to it", async (t) => {
  const page = await openPlayground(t, browser, { viewport: { width: 1280, height: 500 } });
  await page.fill("#input", `node ipn:3.0 up\nroute to ipn:1.0\nrx ${FAULTY}`);
  assert.equal(
    await page.textContent("#headline"),
    "1 bundle, which does not conform (line 3). 2 EIDs, both valid.",
  );
  await page.click("#headline button");
  const { y, height } = await page.locator("#verdict").boundingBox();
  assert.ok(y >= 0 && y + height < 500);
  await page.fill("#input", "sent ipn:1.2 as 82 02 82 01\nand ipn:1.05 as 8202820307");
  assert.equal(await page.textContent("#headline"), "2 problems in 4 EIDs (see line 1).");
  const [truncated, , spelled] = await textsOf(page, "#lines .remark");
  assert.match(truncated, /^✕ 82 02 82 01: Expected/);
  assert.equal(spelled, "ipn:3.7, given as hex.");
});

test("a click on a node filters by it, and a filter for its .0 endpoint offers the node", async (t) => {
  const page = await openPlayground(t, browser);
  await page.fill("#input", "to ipn:977000.100.1\nto dtn://relay/in\nto ipn:977000.100.2");
  await page.getByRole("button", { name: "dtn://relay/", exact: true }).click();
  assert.deepEqual(await textsOf(page, ".line mark"), ["dtn://relay/in"]);
  await page.fill("#filter", "ipn:977000.100.0");
  assert.deepEqual(await textsOf(page, ".line mark"), []);
  await page.getByRole("button", { name: "Show all of its node" }).click();
  assert.deepEqual(await textsOf(page, ".line mark"), ["ipn:977000.100.1", "ipn:977000.100.2"]);
});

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
  assert.equal(
    await page.textContent("#headline"),
    "No bundle found in this capture, but its streams or tunnels may hide some.",
  );
  assert.match(await page.textContent("#problems"), /may be hidden in 1 of the packets/);
  assert.equal(await page.isVisible(".strip"), false);
});

test("bundles have rows among the lines, and the faults of each are marked", async (t) => {
  const page = await openPlayground(t, browser);
  await page.fill("#input", `up ipn:1.05\nrx ${from(4294967295, 7)}\nrx ${NO_CRC}\nrx ${NO_CRC}`);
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
    ["dtn://a/in", ["4"]],
    ["dtn://bravo", ["5"]],
  ]) {
    await page.fill("#filter", filter);
    assert.deepEqual(await textsOf(page, ".rows td:first-child"), lines, filter);
  }
});

test("on a phone, a long log cuts no row short, and its end fills the box", async (t) => {
  const page = await openPlayground(t, browser, { viewport: { width: 375, height: 800 } });
  const words = "and then some more words about the link ".repeat(4);
  const lineOf = (_, n) => `${words}ipn:${n + 1}.1 ${words}ipn:7.${n}x`;
  await page.fill("#input", Array.from({ length: 30 }, lineOf).join("\n"));
  await page.$eval(".rows", (box) => box.scrollTo(0, 1e6));
  await page.getByRole("button", { name: "ipn:7.29x", exact: true }).waitFor();
  const [cut, gap] = await page.$eval(".rows", (box) => [
    [...box.querySelectorAll(".cell")].filter((it) => it.scrollHeight > it.clientHeight).length,
    box.getBoundingClientRect().bottom - box.querySelector("table").getBoundingClientRect().bottom,
  ]);
  assert.deepEqual([cut, Math.abs(gap) < 4], [0, true]);
});

test("the focus stays on a control after a button that goes away", async (t) => {
  const page = await openPlayground(t, browser);
  const focused = () => page.evaluate(() => document.activeElement.id);
  await page.fill("#input", "up ipn:1.1\nup ipn:2.1");
  await page.locator("#distinct .chip").first().click();
  await page.getByRole("button", { name: "Show all, not only" }).click();
  assert.equal(await focused(), "filter");
  await page.fill("#input", "8302820102");
  await page.getByRole("button", { name: "Read it as hex" }).click();
  assert.equal(await focused(), "as");
});

test("the heading of the bundles counts those that the filter leaves", async (t) => {
  const page = await openPlayground(t, browser);
  await page.fill("#input", [7, 8, 8].map((node) => `rx ${from(node)}`).join("\n"));
  await page.fill("#filter", "8");
  assert.match(
    await page.textContent("#bundle-list h2"),
    /^The filter leaves 2 bundles: 2 conforming/,
  );
});
