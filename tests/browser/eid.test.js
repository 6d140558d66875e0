// The playground with one EID, from file:// unless a test needs a host.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { launch, openPlayground, PAGE, serve, textsOf } from "../support/browser.js";
import { ROOT, run } from "../support/cli.js";

const browser = await launch();
const open = (t, options) => openPlayground(t, browser, options);
const fields = (page) =>
  Promise.all(["#allocator", "#number", "#service"].map((id) => page.inputValue(id)));
const wire = (page) =>
  page.$$eval("#encoding .strip", (strips) =>
    strips.map((strip) =>
      [...strip.querySelectorAll("code")]
        .map((cell) => cell.textContent.replaceAll(" ", ""))
        .join(""),
    ),
  );
const bottomOf = (locator) => locator.evaluate((each) => each.getBoundingClientRect().bottom);
const fontOf = (page, selector) => page.$eval(selector, (each) => getComputedStyle(each).fontSize);
const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };

test("the first screen encodes: both forms, as large as the input, with who can read each", async (t) => {
  const page = await open(t, { viewport: { width: 1280, height: 800 } });
  assert.match(await page.textContent("h1"), /Encode and decode/);
  assert.equal(
    await page.textContent("#headline"),
    "Valid: service 1 on node 100 of allocator 977000.",
  );
  assert.deepEqual(await wire(page), ["8202831a000ee868186401", "8202821b000ee8680000006401"]);
  assert.equal(await fontOf(page, ".strip code"), await fontOf(page, "#input"));
  assert.deepEqual(await textsOf(page, ".strip i"), ["1a", "18"]);
  assert.deepEqual((await textsOf(page, ".strip small")).slice(0, 6), [
    "EID",
    "ipn",
    "array of 3",
    "allocator 977000",
    "node 100",
    "service 1",
  ]);
  const [three, two] = await textsOf(page, ".form-foot");
  assert.match(three, /^\[2, \[977000, 100, 1\]\]8 of 13 implementations would refuse/);
  assert.match(two, /^\[2, \[4196183048192100, 1\]\]977000 × 2³² \+ 100None of 13/);
  assert.ok((await bottomOf(page.locator(".form").last())) < 800);
  assert.equal(await page.evaluate(() => document.activeElement.id), "input");
});

test("each number has its meaning beside its field, with a citation", async (t) => {
  const page = await open(t);
  assert.deepEqual(await fields(page), ["977000", "100", "1"]);
  assert.match(await page.textContent("#allocator-meaning"), /^Set aside for examples/);
  const links = await page.$$eval("#scheme-meaning a", (all) =>
    all.slice(1).map(({ href }) => href),
  );
  assert.deepEqual(
    links,
    ["5.4", "5.5"].map((section) => `https://www.rfc-editor.org/rfc/rfc9758#section-${section}`),
  );
});

test("on a phone, the answer is on the first screen, and the toolbar is folded", async (t) => {
  const page = await open(t, { viewport: { width: 375, height: 667 } });
  assert.ok((await page.evaluate(() => document.documentElement.scrollHeight)) <= 1900);
  assert.ok((await bottomOf(page.locator(".strip").first())) < 667);
  assert.equal(await page.evaluate(() => document.activeElement.tagName), "BODY");
  assert.equal(await page.isVisible("#copy-link"), false);
  await page.getByRole("button", { name: "More" }).click();
  assert.equal(await page.isVisible("#copy-link"), true);
});

test("on a phone, no EID is broken over two lines", async (t) => {
  const page = await open(t, { viewport: { width: 320, height: 667 } });
  const long = "ipn:977000.4294967294.18446744073709551615";
  for (const input of [
    long,
    "8202831a000ee8681afffffffe1bffffffffffffffff",
    `${long}\ndtn://far-side-relay/telemetry/in`,
    `sent to ${long} now`,
  ]) {
    await page.fill("#input", input);
    const heights = await page.$$eval(".uri, .eid", (all) =>
      all.map(
        (each) =>
          each.getBoundingClientRect().height / Number.parseFloat(getComputedStyle(each).fontSize),
      ),
    );
    assert.ok(heights.length > 0 && heights.every((height) => height < 2.2), input);
    if (input.includes(":"))
      assert.equal(await page.$eval("#input", (each) => getComputedStyle(each).whiteSpace), "pre");
  }
});

test("bytes give the URI first, and then the strip of the bytes as they were given", async (t) => {
  const page = await open(t, CLIPBOARD);
  for (const hex of [
    "8202821b000ee8680000006401",
    "831a000ee868186401",
    "8202831a000ee86819006401",
  ]) {
    await page.fill("#input", hex);
    assert.equal(await page.textContent(".card > :first-child .uri"), "ipn:977000.100.1");
    assert.equal((await wire(page))[0], hex);
  }
  await page.getByRole("button", { name: "Copy the URI" }).click();
  await page.waitForSelector('[data-outcome="Copied"]');
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "ipn:977000.100.1");
});

test("a form of little use, the bits and older specifications are folded, and stay open while typing", async (t) => {
  const page = await open(t);
  for (const name of ["Bits", "Older specifications"])
    await page.getByText(name, { exact: true }).click();
  const bits = await page.$$eval(".bits i", (cells) =>
    cells.map((cell) => Number(cell.className === "set")).join(""),
  );
  assert.deepEqual([bits.length, BigInt(`0b${bits}`)], [64, 0xee86800000064n]);
  assert.match(
    await page.innerText(".folds"),
    /RFC 9171.*§7\.2.*BPv6.*§7\.4.*draft-ietf-04.*draft-taylor-01/s,
  );
  await page.fill("#input", "ipn:1.2");
  assert.deepEqual(await wire(page), ["8202820102"]);
  assert.deepEqual(await textsOf(page, "details[open] > summary"), [
    "Older specifications RFC 9171 and BPv6 peers read it the same way",
    "Bits How allocator and node share one number",
  ]);
  assert.equal(await page.isVisible("text=The other form"), true);
  await page.fill("#input", "iac:2.14.1");
  assert.match(
    await page.textContent(".folded.plain"),
    /^Older specifications [^.]+ do not define this scheme\.$/,
  );
});

test("the toolbar stays put, and a half-typed EID is not called invalid at once", async (t) => {
  const page = await open(t);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  const places = () =>
    page.$$eval(".input-bar :is(select, button)", (all) =>
      all.map((each) => each.getBoundingClientRect().toJSON()),
    );
  const before = await places();
  await page.fill("#input", "");
  for (const key of "ipn:12.") {
    await page.keyboard.type(key);
    assert.deepEqual([await places(), await page.locator(".error").count()], [before, 0], key);
  }
  await page.clock.runFor(1000);
  assert.equal(await page.textContent("#headline"), "Not a valid EID.");
  await page.keyboard.type("3");
  assert.deepEqual(
    [await page.textContent("#headline"), await places()],
    ["Valid: service 3 on node 12.", before],
  );
});

test("a notation that fails offers the one that guessing finds", async (t) => {
  const page = await open(t);
  await page.selectOption("#as", { label: "Input: hex" });
  assert.equal(await page.textContent("#headline"), "Not valid in the notation that you chose.");
  await page.getByRole("button", { name: "Read it as text" }).click();
  assert.match(await page.textContent("#headline"), /^Valid/);
  assert.equal(await page.textContent("#as :checked"), "Input: text (guessed)");
});

test("the lines under In your code run, and give what their comments say", async (t) => {
  const page = await open(t);
  const examples = await page.$$eval("#examples optgroup option", (all) =>
    all.map(({ value }) => value),
  );
  const others = [
    `dtn://a/");process.exit(3);//</script>\${1}\\`,
    " <ipn:1.2>",
    "7",
    "820705",
    "ipn%3A1.2",
    "82 09 83 01 02 03",
    "imc:19.0",
  ];
  const ran = [];
  for (const input of [...examples, ...others]) {
    await page.fill("#input", input);
    if (input === "imc:19.0") await page.fill("#imc", "4");
    const [code] = await textsOf(page, "#code pre");
    if (code === undefined) continue;
    const checked = code
      .replace(
        /^(.*\));? \/\/ (\d+) bytes$/m,
        "$1; assert.equal(bytes.length, $2); console.log(Buffer.from(bytes).toString('hex'));",
      )
      .replace(/^(\w+\(eid\)(?:\.kind)?); \/\/ (".*")$/gm, "assert.equal($1, $2);");
    assert.match(checked, /assert\.equal\(classify/, code);
    const printed = run(process.execPath, ["--input-type=module", "--eval", checked], {
      cwd: ROOT,
    }).trim();
    assert.equal(printed, code.includes("encodeCbor") ? (await wire(page))[0] : "", code);
    ran.push(/(parse|decode)\w+(?=\()/.exec(code)[0]);
  }
  assert.deepEqual(ran, [
    ...[
      "parseIpn",
      "parseIpn",
      "parseEid",
      "parseEid",
      "decodeCbor",
      "decodeCbor",
      "decodeCbor",
      "parseIpn",
    ],
    ...["parseEid", "parseIpn", "parseIpn", "decodeCbor", "parseIpn", "decodeCbor", "parseEid"],
  ]);
});

test("the headline tells valid from repaired and invalid", async (t) => {
  const page = await open(t);
  for (const [input, headline] of [
    ["ipn:1.05", "Not valid as written, but it means service 5 on node 1."],
    ["ipn:1.x", "Not a valid EID."],
    ["9f 88 07 00 00 zz 82", "A bundle whose bytes cannot all be read."],
    ["iac:2.14.1", "Valid: service 1 on any one member of group 14 of allocator 2."],
    ["[130, 1, 0]", "Ambiguous, and read as service 0 on node 1 of allocator 130."],
  ]) {
    await page.fill("#input", input);
    assert.equal(await page.textContent("#headline"), headline);
  }
});

test("it answers as you type, says what it read, and shows another reading", async (t) => {
  const page = await open(t);
  for (const [input, reading] of [
    ["8202831a000ee868186401", /hex/],
    ["ggKDGgAO6GgYZAE=", /base64/],
    ["[2, [977000, 100, 1]]", /diagnostic/],
  ]) {
    await page.fill("#input", "");
    await page.keyboard.type(input);
    assert.match(await page.textContent("#as :checked"), reading);
    assert.equal(await page.textContent(".uri"), "ipn:977000.100.1");
  }
  await page.fill("#input", "820100");
  assert.equal(await page.textContent(".uri"), "dtn:none");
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
  await page.getByRole("button", { name: /^8 of 13/ }).click();
  assert.equal(await page.isVisible(".implementations"), true);
  assert.deepEqual(await textsOf(page, "table thead th"), [
    "Implementation",
    "As text",
    "Three elements",
    "Two elements",
  ]);
  const rows = (await textsOf(page, "table tbody tr")).join("\n");
  assert.match(rows, /^bplib 7\.0\.2, tested.*≠ Misreads it as ipn:977000\.100\./m);
  assert.match(rows, /^hardy-bpv7 0\.6\.0, tested(✓ Reads it\.){3}$/m);
  assert.doesNotMatch(rows, /Refuses it\. Refuses/);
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
  assert.deepEqual(
    [await page.locator(".copy").count(), await page.inputValue("#number")],
    [0, "4294967296"],
  );
  await page.fill("#number", "");
  await page.locator("#number-meaning", { hasText: "The node number is missing." }).waitFor();
  assert.equal(await page.inputValue("#input"), "");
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

test("a bad value is told at its field, and never spills into another EID", async (t) => {
  const page = await open(t, { viewport: { width: 375, height: 667 } });
  for (const [id, value, words, right] of [
    ["number", "4294967296", /at most 4294967295/, "100"],
    ["service", "2 3", /found a space/, "1"],
    ["service", "2.3", /found "\."/, "1"],
    ["number", "*", /found "\*"/, "100"],
    ["allocator", "-1", /allocator.*found "-"/, "977000"],
  ]) {
    await page.fill(`#${id}`, value);
    await page.locator(`#${id}-meaning`, { hasText: words }).waitFor();
    const invalid = await page.$$eval('[aria-invalid="true"]', (all) => all.map((each) => each.id));
    assert.deepEqual([invalid, await page.textContent("#headline")], [[id], "Not a valid EID."]);
    const linked = await open(t, { url: await page.evaluate(() => location.href) });
    assert.deepEqual(await fields(linked), await fields(page));
    await page.fill(`#${id}`, right);
  }
  assert.equal(await page.inputValue("#input"), "ipn:977000.100.1");
});

test("a dtn EID has fields too", async (t) => {
  const page = await open(t);
  await page.selectOption("#scheme", "dtn");
  assert.equal(await page.inputValue("#input"), "dtn:none");
  await page.getByLabel("Node name").fill("relay");
  await page.getByLabel("Demux").fill("in/1");
  assert.equal(await page.inputValue("#input"), "dtn://relay/in/1");
  await page.getByLabel("Node name").fill("a/b");
  assert.equal(await page.getAttribute("#node-name", "aria-invalid"), "true");
  await page.fill("#input", "8201652f2f612f62");
  assert.deepEqual(
    [await page.inputValue("#node-name"), await page.inputValue("#demux")],
    ["a", "b"],
  );
});

test("while a half-typed EID waits, the last one cannot be copied", async (t) => {
  const page = await open(t);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.keyboard.press("End");
  await page.keyboard.type("x");
  const takesFocus = await page.$eval(".copy button", (button) => {
    button.focus();
    return document.activeElement === button;
  });
  assert.equal(takesFocus, false);
});

test("digits that are nearly hex are not called valid, and can be read as hex", async (t) => {
  const page = await open(t);
  await page.fill("#input", "8302820102");
  assert.match(await page.textContent("#headline"), /^Ambiguous, and read as a node number/);
  await page.getByRole("button", { name: "Read it as hex" }).click();
  assert.equal(await page.textContent("#headline"), "Not a valid EID.");
  assert.match(await page.textContent("#problems"), /At (byte 0, )?character 1\./);
});

test("a field, its characters and its bytes light up together", async (t) => {
  const page = await open(t);
  const lit = async () => [
    await textsOf(page, "#mirror .lit"),
    await textsOf(page, ".form:first-child .lit code"),
    await page.locator(".field.lit input").getAttribute("id"),
  ];
  const node = [["100"], ["18 64"], "number"];
  const allocator = [["977000"], ["1a 00 0e e8 68"], "allocator"];
  await page.focus("#number");
  assert.deepEqual(await lit(), node);
  await page.locator('.strip [data-part="allocator"]').first().focus();
  assert.deepEqual(await lit(), allocator);
  await page.hover("#number");
  assert.deepEqual(await lit(), node);
  await page.hover('.strip [data-part="allocator"]');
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
  assert.deepEqual((await textsOf(page, ".strip li")).slice(3), [
    "1a 00 0e e8 68 allocator 977000",
    "64 at fault",
    "01 not read",
  ]);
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
  const page = await open(t, { url, ...CLIPBOARD });
  for (const [name, expected] of [
    ["Copy hex of two-element", "8202821b000ee8680000006401"],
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
  assert.match(await restored.textContent("#encoding"), /imc:2\.14\.1/);
  assert.equal(await restored.innerText("main"), await page.innerText("main"));
});

// Users keep these. Add to the list, and never change a link.
test("links of version 1 open", async (t) => {
  const page = await open(t);
  for (const [fragment, selector, expected] of [
    ["v=1&q=ipn%3A1.2", "#headline", /^Valid: service 2 on node 1\.$/],
    ["v=1&q=82+04+83+02+0e+01&iac=5&imc=4", "#encoding", /imc:2\.14\.1/],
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
    ["v=1&q=ipn%3A1.2%0Aipn%3A1.02%0Aipn%3A3.4&only=ipn%3A1.2", "#filter-result", /^2 of 3/],
    ["v=1&q=ipn%3A1.2%0Aipn%3A1.02&problems=1", "#filter-result", /^1 of 2/],
    ["v=1&q=ipn%3A1.2%0Aipn%3A3.4&form=three-element", "#table", /820283000304/],
    ["v=1&q=ipn%3A1.2%0Aipn%3A3.4&view=log", "#distinct", /2 distinct EIDs/],
    ["v=1&q=ipn%3A1.2%0Aipn%3A3.4&filter=1&view=", "#table", /8202820304/],
    ["v=1&q=iac%3A2.14.1", "#encoding", /\[3, \[2, 14, 1\]\]/],
    ["v=999&q=ipn%3A1.2", "#problems", /later version/],
  ]) {
    await page.goto(`${PAGE}#${fragment}`);
    await page.locator(selector).filter({ hasText: expected }).waitFor();
  }
});

test("input is never written as HTML", async (t) => {
  const page = await open(t);
  const markup = '<img/src=x/onerror=alert(1)><b/id="made">';
  for (const input of [
    markup,
    `dtn://a/${markup}`,
    `ipn:1.2 ${markup} dtn://<b>/ ipn:3.4`,
    `ipn:1.2\nipn:${markup}`,
  ]) {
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
  await page.focus("#examples");
  for (let count = 0; count < controls; count++) {
    await page.evaluate(() => document.activeElement.setAttribute("data-reached", ""));
    await page.keyboard.press("Tab");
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
