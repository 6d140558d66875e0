// The playground with one EID, from file:// unless a test needs a host.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { launch, openPlayground, PAGE, serve, textsOf } from "../support/browser.js";

const browser = await launch();
const open = (t, options) => openPlayground(t, browser, options);
const fields = (page) =>
  Promise.all(["#allocator", "#number", "#service"].map((id) => page.inputValue(id)));
const wire = async (page) =>
  (await textsOf(page, ".form .bytes")).map((text) => text.replaceAll(" ", ""));

test("the first visit answers first, in two phone screens, with nothing red or amber", async (t) => {
  const page = await open(t, { viewport: { width: 375, height: 812 } });
  assert.equal(
    await page.locator("input, textarea, select").first().inputValue(),
    "ipn:977000.100.1",
  );
  assert.equal(
    await page.textContent("#headline"),
    "Valid: service 1 on node 100 of allocator 977000.",
  );
  assert.deepEqual(await fields(page), ["977000", "100", "1"]);
  assert.ok((await page.evaluate(() => document.documentElement.scrollHeight)) <= 2 * 812);
  assert.equal(
    await page
      .locator(".unreadable, .differs, .rewrite, .caution")
      .filter({ visible: true })
      .count(),
    0,
  );
  assert.match(
    await page.innerText("main"),
    /An allocator is.*a node is.*a service is.*Recommended.*may leave the node/s,
  );
  const links = await page.$$eval(".facts a", (all) => all.slice(1, 3).map(({ href }) => href));
  assert.deepEqual(
    links,
    ["5.4", "5.5"].map((section) => `https://www.rfc-editor.org/rfc/rfc9758#section-${section}`),
  );
});

test("the other form, the bits and older peers are folded, and stay open while typing", async (t) => {
  const page = await open(t);
  assert.deepEqual(await wire(page), ["8202831a000ee868186401", "8202821b000ee8680000006401"]);
  for (const name of ["The other form", "Bits", "Older peers"])
    await page.getByText(name, { exact: true }).click();
  assert.match(await page.innerText(".caution"), /for older peers only/);
  const bits = await page.$$eval(".bits i", (cells) =>
    cells.map((cell) => Number(cell.className === "set")).join(""),
  );
  assert.deepEqual([bits.length, BigInt(`0b${bits}`)], [64, 0xee86800000064n]);
  assert.match(
    await page.innerText(".folds"),
    /RFC 9171.*§7\.2.*BPv6.*§7\.4.*draft-ietf-04.*draft-taylor-01/s,
  );
  await page.fill("#input", "ipn:1.2");
  assert.deepEqual(
    [await page.locator("details[open]").count(), await page.locator(".caution").count()],
    [3, 0],
  );
});

test("the headline tells valid from repaired and invalid", async (t) => {
  const page = await open(t);
  for (const [input, headline] of [
    ["ipn:1.05", "Not valid as written, but it means service 5 on node 1."],
    ["ipn:1.x", "Not a valid EID."],
    ["iac:2.14.1", "Valid: service 1 on any one member of group 14 of allocator 2."],
    ["8202820102\n820100", "2 valid EIDs. The first is service 2 on node 1."],
    ["[130, 1, 0]", "Ambiguous, and read as service 0 on node 1 of allocator 130."],
  ]) {
    await page.fill("#input", input);
    assert.equal(await page.textContent("#headline"), headline);
  }
});

test("it answers as you type, says what it read, and shows another reading", async (t) => {
  const page = await open(t);
  for (const [input, reading] of [
    ["8202831a000ee868186401", /as hex/],
    ["ggKDGgAO6GgYZAE=", /base64/],
    ["[2, [977000, 100, 1]]", /diagnostic/],
  ]) {
    await page.fill("#input", "");
    await page.keyboard.type(input);
    assert.match(await page.textContent("#reading"), reading);
    assert.equal(await page.locator(".eid-text").first().textContent(), "ipn:977000.100.1");
  }
  await page.fill("#input", "820100");
  assert.match(await page.textContent("#problems"), /Shown as dtn:none/);
  await page.getByRole("button", { name: "Show ipn:1.0" }).click();
  assert.deepEqual(await fields(page), ["0", "1", "0"]);
});

test("it takes a node number, a trailing line break, and a notation that the link keeps", async (t) => {
  const page = await open(t);
  await page.fill("#input", "4196183048192100\n");
  assert.deepEqual(await fields(page), ["977000", "100", "0"]);
  await page.fill("#input", "ipn:1.2\n");
  assert.equal(await page.textContent("#problems"), "");
  await page.fill("#input", "820100");
  await page.selectOption("#as", "text");
  const linked = await open(t, { url: await page.evaluate(() => location.href) });
  assert.deepEqual(
    [await linked.inputValue("#as"), await fields(linked)],
    ["text", ["0", "820100", "0"]],
  );
  await linked.selectOption("#examples", { label: "Base64" });
  assert.deepEqual(
    [await linked.inputValue("#as"), await fields(linked)],
    ["", ["977000", "100", "1"]],
  );
});

test("implementations are one folded table, with a column for each form", async (t) => {
  const page = await open(t);
  await page.getByText(/^Implementations \d+ of \d+ would refuse or misread it$/).click();
  assert.deepEqual(await textsOf(page, "table thead th"), [
    "Implementation",
    "As this text",
    "As its recommended CBOR",
  ]);
  const rows = (await textsOf(page, "table tbody tr")).join("\n");
  assert.match(rows, /^bplib 7\.0\.2, tested.*≠ Misreads it as ipn:977000\.100\./m);
  assert.match(rows, /^hardy-bpv7 0\.6\.0, tested✓ Reads it\.✓ Reads it\.$/m);
});

test("the scheme codes are shown where they matter", async (t) => {
  const page = await open(t);
  for (const [input, matters] of [
    ["ipn:1.2", false],
    ["iac:2.14.1", true],
    ["ipn:0.1.*", false],
    ["82 04 83 02 0e 01", true],
    ["820100", false],
    ["82 03 83 02", true],
    ["3:**", true],
  ]) {
    await page.fill("#input", input);
    assert.equal(await page.isVisible("#iac"), matters, input);
  }
  await page.fill("#probe", "iac:2.14.1");
  await page.fill("#iac", "4");
  assert.match(await page.textContent("#probe-result"), /does not match/);
});

test("the fields compose an EID, and never leave a stale one in view", async (t) => {
  const page = await open(t);
  await page.fill("#allocator", "");
  await page.fill("#service", "18446744073709551615");
  assert.equal(await page.inputValue("#input"), "ipn:100.18446744073709551615");
  await page.fill("#number", "4294967296");
  assert.match(await page.textContent("#problems"), /node number to be at most 4294967295/);
  assert.deepEqual([await wire(page), await page.inputValue("#number")], [[], "4294967296"]);
  await page.fill("#number", "14");
  await page.fill("#service", "1");
  await page.selectOption("#scheme", "iac");
  assert.deepEqual(
    [await page.getByLabel("Group").inputValue(), await wire(page)],
    ["14", ["820383000e01"]],
  );
  await page.getByLabel("iac code").fill("4");
  assert.deepEqual(await wire(page), ["820483000e01"]);
  await page.getByLabel("imc code").fill("2");
  assert.match(await page.textContent("#problems"), /scheme-code-conflict/);
});

test("the fields keep what was typed around a fault, and go where they cannot show the input", async (t) => {
  const page = await open(t);
  await page.fill("#input", "ipn:977000.100.x1");
  assert.deepEqual(await fields(page), ["977000", "100", "x1"]);
  await page.fill("#service", "1");
  assert.equal(await page.inputValue("#input"), "ipn:977000.100.1");
  await page.fill("#input", "ipn:!.x");
  await page.fill("#service", "7");
  assert.equal(await page.inputValue("#input"), "ipn:!.7");
  for (const input of ["82 02 83 1a 00 0e e8 68", "ipn:1.2.3.4"]) {
    await page.fill("#input", input);
    assert.equal(await page.isVisible("#service"), false, input);
  }
});

test("a field, its characters and its bytes light up together", async (t) => {
  const page = await open(t);
  const lit = async () => [
    await textsOf(page, "#mirror .lit"),
    await textsOf(page, ".recommended .bytes .lit"),
    await page.locator("label.lit input").getAttribute("id"),
  ];
  const node = [["100"], ["18 64"], "number"];
  const allocator = [["977000"], ["1a 00 0e e8 68"], "allocator"];
  await page.focus("#number");
  assert.deepEqual(await lit(), node);
  await page.locator('.recommended li[data-part="allocator"]').focus();
  assert.deepEqual(await lit(), allocator);
  await page.hover("#number");
  assert.deepEqual(await lit(), node);
  await page.hover('.recommended .bytes [data-part="allocator"]');
  assert.deepEqual(await lit(), allocator);
  await page.hover('#mirror [data-part="node"]', { force: true });
  assert.deepEqual(await lit(), node);
});

test("an error is underlined in place, with what was read and a fix", async (t) => {
  const page = await open(t);
  await page.fill("#input", "82 02 83 1A 000EE868 64 01");
  assert.deepEqual(await textsOf(page, "#mirror .fault"), ["64"]);
  assert.match(
    await page.$eval("#mirror .fault", (mark) => getComputedStyle(mark).textDecorationLine),
    /underline/,
  );
  assert.match(await page.textContent("#problems"), /At byte 8, character 22\./);
  assert.match(
    await page.textContent("#result"),
    /Read before the fault.*allocator identifier 977000/,
  );
  assert.equal(await page.getAttribute("#input", "aria-invalid"), "true");
  await page.fill("#input", "ipn:12");
  await page.getByRole("button", { name: "Fix: ipn:12.0" }).click();
  assert.deepEqual(
    [await page.inputValue("#input"), await page.textContent("#problems")],
    ["ipn:12.0", ""],
  );
  await page.goBack();
  await page.waitForSelector(".problem.error");
  assert.equal(await page.inputValue("#input"), "ipn:12");
});

test("on a static host with a strict policy, each notation and the link are copied", async (t) => {
  const html = readFileSync(new URL(PAGE), "utf8");
  const [, policy] = html.match(/Content-Security-Policy" content="(default-src 'none'[^"]+)"/);
  assert.doesNotMatch(policy, /'unsafe-/);
  const url = await serve(t, () => [
    { "Content-Type": "text/html", "Content-Security-Policy": policy },
    html,
  ]);
  const page = await open(t, { url, permissions: ["clipboard-read", "clipboard-write"] });
  await page.getByText("The other form").click();
  for (const [name, expected] of [
    ["Copy three-element as text", "ipn:977000.100.1"],
    ["Copy two-element as hex", "8202821b000ee8680000006401"],
    ["Copy three-element as base64", "ggKDGgAO6GgYZAE="],
    ["Copy three-element as diagnostic", "[2, [977000, 100, 1]]"],
    [
      "Copy three-element as JS",
      "new Uint8Array([0x82, 0x02, 0x83, 0x1a, 0x00, 0x0e, 0xe8, 0x68, 0x18, 0x64, 0x01])",
    ],
    ["Copy link", `${url}/#v=1&q=ipn%3A977000.100.1`],
  ]) {
    await page.getByRole("button", { name }).click();
    await page.getByRole("button", { name }).and(page.locator('[data-outcome="Copied"]')).waitFor();
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), expected);
  }
});

test("a link restores the whole view", async (t) => {
  const page = await open(t);
  await page.fill("#input", "82 03 83 # a+b & 100% é\n02 0e 01");
  await page.fill("#iac", "4");
  const restored = await open(t, { url: await page.evaluate(() => location.href) });
  assert.equal(await restored.inputValue("#input"), await page.inputValue("#input"));
  assert.match(await restored.textContent("#result"), /imc:2\.14\.1/);
  assert.equal(await restored.innerText("main"), await page.innerText("main"));
});

// Users keep these. Add to the list, and never change an entry.
test("links of version 1 open", async (t) => {
  const page = await open(t);
  for (const [fragment, selector, expected] of [
    ["v=1&q=ipn%3A1.2", ".recommended .eid-text", /^ipn:1\.2$/],
    ["v=1&q=82+04+83+02+0e+01&iac=5&imc=4", "#result", /imc:2\.14\.1/],
    [
      "v=1&q=9f8807000082028201018202820101820100820000008501010000 40ff&crossing=domain",
      "#result",
      /private-use-leak/,
    ],
    ["v=1&q=ipn%3A1.2%0Aipn%3A3.4&filter=ipn%3A0.3.*", "#filter-result", /^1 of 2/],
    ["v=1&q=ipn%3A0.3.*&try=ipn%3A3.4", "#probe-result", /ipn:3\.4 matches/],
    ["v=1&q=820100&as=text", "#reading", /node number/],
    [
      `v=1&q=${"9f8807000082028201028202820307820100820100008501010000426869ff".repeat(2)}&bundle=2`,
      "#stepper-result",
      /at byte 31/,
    ],
    [
      "v=1&q=ipn%3A1.2+ipn%3A1.02+ipn%3A3.04&only=ipn%3A1.2&problems=1",
      "#filter-result",
      /^1 of 3/,
    ],
    ["v=999&q=ipn%3A1.2", "#problems", /later version/],
  ]) {
    await page.goto(`${PAGE}#${fragment}`);
    await page.locator(selector).filter({ hasText: expected }).waitFor();
  }
});

test("input is never written as HTML", async (t) => {
  const page = await open(t);
  const markup = '<img/src=x/onerror=alert(1)><b/id="made">';
  for (const input of [markup, `dtn://a/${markup}`, `ipn:1.2 ${markup} dtn://<b>/ ipn:3.4`]) {
    await page.fill("#input", input);
    assert.ok((await page.textContent("#mirror")).includes(markup));
    assert.equal(await page.locator("img, b").count(), 0);
  }
});

test("the keyboard alone reaches and works every control", async (t) => {
  const page = await open(t);
  const controls = await page
    .locator('main :is(a, textarea, select, input, button, summary, [tabindex="0"])')
    .filter({ visible: true })
    .count();
  for (let count = 0; count < controls; count++) {
    await page.keyboard.press("Tab");
    await page.evaluate(() => document.activeElement.setAttribute("data-reached", ""));
  }
  assert.equal(await page.locator("main [data-reached]").count(), controls);
  await page.fill("#input", "ipn:1.05");
  for (let count = 0; count < 2; count++) await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  assert.deepEqual(
    await page.evaluate(() => [document.activeElement.id, document.activeElement.value]),
    ["input", "ipn:1.5"],
  );
});
