// A bundle, and a list of bundles.

import assert from "node:assert/strict";
import { test } from "node:test";
import { drop, launch, openPlayground, textsOf } from "../support/browser.js";
import { bundle, ipn, payload, primary } from "../support/bundles.js";

const browser = await launch();
const BUNDLE = bundle(primary({ source: ipn(1, 1) }), payload("00".repeat(1000)));
const FAULTY = "9f8807000082028201028202820307820100820100008501010000426869ff";
const from = (node, service = 1) => bundle(primary({ source: ipn(node, service) }), payload());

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
