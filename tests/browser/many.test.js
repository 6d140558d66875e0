// The playground with bundles, logs and patterns.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { launch, openPlayground, textsOf } from "../support/browser.js";
import { bundle, ipn, payload, primary } from "../support/bundles.js";

const browser = await launch();
const BUNDLE = bundle(primary({ source: ipn(1, 1) }), payload("00".repeat(1000)));

async function drop(page, bytes) {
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

test("a dropped bundle has its verdict first, and then each EID judged", async (t) => {
  const page = await openPlayground(t, browser);
  await drop(page, Buffer.from(BUNDLE, "hex"));
  await page.waitForSelector(".entries");
  assert.match(
    await page.innerText("#result"),
    /^✓ The bundle conforms to RFC 9171\.\s+What it says\s+From ipn:1\.1 to ipn:20001\.1\.\s+Created .* expires .*\s+3 EIDs/,
  );
  const roles = await page.$$eval(".dump [data-role]", (spans) =>
    spans.map((span) => [span.dataset.role, span.textContent, getComputedStyle(span).color]),
  );
  const bytesOf = (role) =>
    roles.flatMap(([each, text]) => (each === role ? [text] : [])).join(" ");
  assert.deepEqual(["destination", "source", "report-to"].map(bytesOf), [
    "82 02 82 19 4e 21 01",
    "82 02 82 01 01",
    "82 01 00",
  ]);
  assert.equal(new Set(roles.map(([, , colour]) => colour)).size, 3);
  assert.equal(await page.isVisible("#compose"), false);
  await page.selectOption("#crossing", "domain");
  assert.match((await textsOf(page, ".entries > li"))[1], /^source.*private-use-leak/);
  await page.hover(".entries > li >> nth=1");
  assert.equal((await textsOf(page, ".dump .lit")).join(" "), "82 02 82 01 01");
  await page.getByRole("button", { name: "ipn:20001.1" }).click();
  assert.equal(await page.inputValue("#number"), "20001");
});

test("the outline names each field and each CRC's state, and is linked both ways to the bytes", async (t) => {
  const page = await openPlayground(t, browser);
  await page.selectOption("#examples", { label: "A bundle" });
  await page.fill("#input", (await page.inputValue("#input")).replace("68656c", "68616c"));
  assert.match(await page.textContent("#verdict"), /does not conform.*CRC.*At byte 73/);
  assert.deepEqual(await textsOf(page, ".crc"), ["✓ CRC right", "No CRC", "✕ CRC wrong"]);
  const created = new Date(Date.UTC(2000, 0) + 0xc62b05e600)
    .toISOString()
    .slice(0, 19)
    .replace("T", " ");
  const time = page.locator(".outline li", { hasText: `creation time ${created}` });
  await time.hover();
  assert.equal((await textsOf(page, ".dump .lit")).join(" "), "1b 00 00 00 c6 2b 05 e6 00");
  assert.deepEqual((await textsOf(page, ".dump .offset")).map(Number), [0, 16, 32, 48, 64]);
  await page.click(".block-head >> nth=2");
  await page.locator(".dump span", { hasText: "68 61 6c" }).click();
  assert.equal(await page.locator(".outline .lit:focus").innerText(), "68\npayload, 5 bytes");
});

test("a large payload is folded, and opens a part at a time", async (t) => {
  const page = await openPlayground(t, browser);
  const buffer = Buffer.from(bundle(primary(), payload("ab".repeat(1 << 20))), "hex");
  await page.setInputFiles("#file", {
    name: "big.bundle",
    mimeType: "application/octet-stream",
    buffer,
  });
  await page.waitForSelector(".fold");
  const before = await page.locator(".dump-row").count();
  await page.click(".fold");
  assert.deepEqual([before < 10, await page.locator(".dump-row").count()], [true, before + 256]);
});

test("several bundles are stepped through, and the link keeps the step", async (t) => {
  const page = await openPlayground(t, browser);
  const damaged = bundle(primary({ source: ipn(7, 7) }));
  await drop(page, Buffer.from(`0000${BUNDLE}0000${damaged}0000${BUNDLE}`, "hex"));
  await page.getByText("3 bundles: 2 conforming, 1 not conforming, 0 not judged.").waitFor();
  await page.getByRole("button", { name: "Next" }).click();
  assert.equal(await page.inputValue("#which"), "3");
  await page.getByRole("button", { name: "Previous" }).click();
  assert.match(
    await page.textContent('.bundles [aria-current="true"]'),
    /^2, byte \d+does not conformipn:7\.7 to/,
  );
  await page.click("#copy-link");
  const linked = await openPlayground(t, browser, {
    url: await page.evaluate(() => location.href),
  });
  assert.match(
    await linked.textContent("#bundle"),
    new RegExp(`at byte ${4 + BUNDLE.length / 2}.*does not conform.*source ipn:7\\.7`, "s"),
  );
  await drop(page, Buffer.from("\x7fELF\0\0\0\0".repeat(9)));
  await page.getByText("No EID or bundle found").waitFor();
});

test("gzip is unpacked, in several members and with padding too, unless it is damaged", async (t) => {
  const page = await openPlayground(t, browser);
  const packed = gzipSync("to ipn:3.4\n");
  const zeros = Buffer.alloc(512);
  await drop(page, Buffer.concat([gzipSync("to ipn:1.2\n"), zeros, packed, zeros]));
  await page.waitForSelector("tbody tr");
  assert.deepEqual(await textsOf(page, "tbody mark"), ["ipn:1.2", "ipn:3.4"]);
  await drop(page, packed.subarray(0, -5));
  await page.getByText("cut off or damaged").waitFor();
});

test("a file saved as UTF-16 opens as text", async (t) => {
  const page = await openPlayground(t, browser);
  const buffer = Buffer.from("\ufeffipn:1.2\r\n\r\nipn:3.4\r\n", "utf16le");
  await page.setInputFiles("#file", { name: "log.txt", mimeType: "text/plain", buffer });
  await page.waitForSelector("tbody tr");
  assert.deepEqual(await textsOf(page, "tbody :is(td:first-child, button)"), [
    "1",
    "ipn:1.2",
    "3",
    "ipn:3.4",
  ]);
});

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

const LOG = `12:00 up: ipn:7 and ipn:7.1
12:01 sent from ipn:0.7.1 to dtn://relay/in at last
12:02 rule ipn:7.* for ipn:1.05
12:03 no route to ipn:3.x1, from ipn:7.1`;

test("a log leads with its distinct EIDs by node, and they lead to their lines", async (t) => {
  const page = await openPlayground(t, browser, {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await page.fill("#input", LOG);
  assert.match(await page.innerText("#log"), /^4 distinct EIDs of 3 nodes/);
  assert.match(
    await page.textContent("#headline"),
    /^2 problems in 6 EIDs, 1 node number and 1 with a wildcard.*line 4/,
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

test("Back returns to a log that is too large for a link, with its name and its filter", async (t) => {
  const page = await openPlayground(t, browser);
  const buffer = Buffer.from("sent 1000 bytes from ipn:1.2 to ipn:3.4\n".repeat(100_000));
  await page.setInputFiles("#file", { name: "<b>ion.log", mimeType: "text/plain", buffer });
  await page.fill("#filter", "ipn:0.3.*");
  await page.locator("tbody button").nth(1).click();
  assert.deepEqual(
    [await page.inputValue("#input"), await page.textContent("#reading")],
    ["ipn:3.4", ""],
  );
  await page.goBack();
  await page.getByText("100,000 of 200,000").waitFor();
  assert.match(await page.textContent("#reading"), /^Read <b>ion\.log as/);
  await page.reload();
  assert.match(await page.textContent("#problems"), /ion\.log is not kept/);
});

test("a dropped file stays out of the address until Copy link, even when it is edited", async (t) => {
  const page = await openPlayground(t, browser);
  await drop(page, Buffer.from(`secret ${LOG}`));
  await page.waitForSelector(".line");
  await page.fill("#input", `secret ${LOG} and more`);
  await page.fill("#filter", "ipn:0.7.*");
  await page.press("#input", "x");
  assert.doesNotMatch(
    await page.evaluate(() => location.href + JSON.stringify(history.state)),
    /secret/,
  );
  await page.click("#copy-link");
  assert.match(await page.evaluate(() => location.href), /q=secret.*filter=/);
});

test("Back restores the scroll position and the focus, so that Space clears nothing", async (t) => {
  const page = await openPlayground(t, browser, { viewport: { width: 800, height: 400 } });
  await drop(
    page,
    Buffer.from(Array.from({ length: 5000 }, (_, n) => `sent to ipn:${n + 1}.1\n`).join("")),
  );
  await page.focus(".rows");
  await page.keyboard.press("End");
  const link = page.locator(".rows").getByRole("button", { name: "ipn:4999.1" });
  await link.focus();
  const place = () => page.evaluate(() => [scrollY, document.activeElement.textContent]);
  const before = await place();
  await page.keyboard.press("Enter");
  await page.waitForSelector(".strip");
  await page.goBack();
  await link.waitFor();
  assert.deepEqual([await place(), before[0] > 0], [before, true]);
});

test("a breach is shown as what decided the verdict, and a printable payload by its start", async (t) => {
  const page = await openPlayground(t, browser);
  await page.fill(
    "#input",
    bundle(
      primary({ source: ipn(0, 5) }),
      payload(Buffer.from("<b>hi".repeat(99)).toString("hex")),
    ),
  );
  assert.match(
    await page.innerText(".verdict"),
    /does not conform.*decided it.*Breach\s+The source EID.*zero-node/s,
  );
  assert.match(await page.innerText("#content"), /The payload begins <b>hi<b>hi/);
});

test("the outline is one Tab stop, in which the arrow keys move", async (t) => {
  const page = await openPlayground(t, browser);
  await page.selectOption("#examples", { label: "A bundle" });
  await page.focus("#crossing");
  const focusAfter = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    return page.evaluate(() => document.activeElement.textContent);
  };
  assert.match(await focusAfter("Tab", "ArrowDown", "ArrowDown", "ArrowDown"), /version 7/);
  assert.match(await focusAfter("ArrowLeft", "ArrowDown"), /^Block 2/);
  await focusAfter("Tab");
  assert.equal(await page.evaluate(() => document.activeElement.className), "dump");
});

test("a pattern is explained, and tried against an EID", async (t) => {
  const page = await openPlayground(t, browser);
  await page.fill("#input", "ipn:0.3.[10-19,0-4]");
  assert.deepEqual(await textsOf(page, ".items li"), [
    "ipn EIDs with allocator 0, node 3 and service 0 to 4 or 10 to 19",
  ]);
  for (const [eid, verdict] of [
    ["ipn:3.4", /matches/],
    ["ipn:3.5", /does not match/],
    ["ipn:3", /Expected 2 or 3/],
  ]) {
    await page.fill("#probe", eid);
    assert.match(await page.textContent("#probe-result"), verdict);
  }
});

test("a line with an EID and a bundle shows both, and bytes are marked inside a record", async (t) => {
  const page = await openPlayground(t, browser);
  const hex = bundle(primary(), payload());
  await page.fill("#input", JSON.stringify({ log: `\x1b[32mrx from ipn:7.1: ${hex}\x1b[0m\n` }));
  assert.match(await page.innerText("#verdict"), /conforms/);
  assert.deepEqual(await textsOf(page, "#lines mark"), ["ipn:7.1", `${hex.slice(0, 48)}…`]);
  assert.deepEqual(await textsOf(page, '#mirror [data-role="destination"]'), ["820282194e2101"]);
});

const FAULTY = "9f8807000082028201028202820307820100820100008501010000426869ff";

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

test("the first bundle shown is the first that does not conform, and the filters apply to bundles", async (t) => {
  const page = await openPlayground(t, browser);
  const sound = bundle(primary({ source: ipn(9, 1) }), payload());
  await page.fill("#input", [sound, FAULTY, sound].map((hex) => `rx ${hex}`).join("\n"));
  const shown = async () => [
    await page.inputValue("#which"),
    (await textsOf(page, ".bundles button")).map((text) => text[0]),
  ];
  assert.deepEqual(await shown(), ["2", ["1", "2", "3"]]);
  await page.fill("#filter", "9");
  assert.deepEqual(await shown(), ["1", ["1", "3"]]);
  await page.getByRole("button", { name: "Next" }).click();
  assert.deepEqual(await shown(), ["3", ["1", "3"]]);
  await page.getByLabel("Problems only").check();
  assert.deepEqual(
    [await page.textContent("#filter-result"), await page.isVisible("#verdict")],
    ["0 of 3 bundles match.", false],
  );
  await page.fill("#filter", "");
  assert.deepEqual(await shown(), ["2", ["2"]]);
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
