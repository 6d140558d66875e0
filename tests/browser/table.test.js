// The playground with a table of EIDs.

import assert from "node:assert/strict";
import { test } from "node:test";
import { launch, openPlayground, textsOf } from "../support/browser.js";
import { ipn } from "../support/bundles.js";

const browser = await launch();
const open = (t) =>
  openPlayground(t, browser, { permissions: ["clipboard-read", "clipboard-write"] });
const rowsOf = (page) =>
  page.$$eval(".conversions tbody tr", (rows) =>
    rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())),
  );
const upload = (page, text) =>
  page.setInputFiles("#file", {
    name: "eids.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(text),
  });

async function copied(page, name) {
  await page.getByRole("button", { name }).click();
  await page.getByRole("button", { name }).and(page.locator('[data-outcome="Copied"]')).waitFor();
  return (await page.evaluate(() => navigator.clipboard.readText())).split("\n");
}

test("lines in any notation give a table, with each fault in its own row", async (t) => {
  const page = await open(t);
  await page.fill(
    "#input",
    "ipn:977000.100.1\n82 02 82 05 06\nipn:7.x\n8202821b000ee8680000006401\nggEA\n[2, [7, 1]]\n82 02 82 01\nipn:1.05",
  );
  assert.equal(
    await page.textContent("#headline"),
    "8 rows: 5 valid, 1 with a warning, 2 invalid. The first error is on line 3.",
  );
  const rows = await rowsOf(page);
  assert.deepEqual(
    rows.map((row) => row.slice(1, -1)),
    [
      ["ipn:977000.100.1", "0x8202831a000ee868186401"],
      ["ipn:5.6", "0x8202820506"],
      ["ipn:7.x"],
      ["ipn:977000.100.1", "0x8202821b000ee8680000006401"],
      ["dtn:none", "0x820100"],
      ["ipn:7.1", "0x8202820701"],
      ["82 02 82 01"],
      ["ipn:1.5", "0x8202820105"],
    ],
  );
  assert.match(rows[2].at(-1), /found "x"/);
  assert.equal(rows[3].at(-1), "The same endpoint as line 1");
  assert.match(rows[7].at(-1), /leading zero/);
});

test("the form can be chosen", async (t) => {
  const page = await open(t);
  await page.fill("#input", "ipn:1.2\n8202821b000ee8680000006401\ndtn:none");
  for (const [form, ...wanted] of [
    ["recommended", "0x8202820102", "0x8202831a000ee868186401"],
    ["two-element", "0x8202820102", "0x8202821b000ee8680000006401"],
    ["three-element", "0x820283000102", "0x8202831a000ee868186401"],
  ]) {
    await page.selectOption("#form", form);
    assert.deepEqual(await textsOf(page, ".conversions code"), [...wanted, "0x820100"]);
  }
});

test("a saved column is copied line for line, with its title, and nothing for a blank or a fault", async (t) => {
  const page = await open(t);
  await upload(
    page,
    '\ufeff"Endpoint ID"\r\n"ipn:1.2"\r\n\r\nn/a\r\n"[1, ""//a/b""]"\r\n\'8202820307\',\r\n',
  );
  await page.getByText("Read eids.csv as a table").waitFor();
  assert.deepEqual(await copied(page, "Copy the text"), [
    "Endpoint ID text",
    "ipn:1.2",
    "",
    "",
    "dtn://a/b",
    "ipn:3.7",
  ]);
  assert.deepEqual(await copied(page, "Copy the hex"), [
    "Endpoint ID CBOR",
    "0x8202820102",
    "",
    "",
    "0x8201652f2f612f62",
    "0x8202820307",
  ]);
});

test("of 10,000 lines, some are drawn, a late fault among them, and all are copied", async (t) => {
  const page = await open(t);
  const lines = Array.from({ length: 10_000 }, (_, index) =>
    index % 2 ? ipn(index + 1, 1) : `ipn:${index + 1}.1`,
  );
  await upload(page, [...lines, "ipn:7.x"].join("\n"));
  await page.getByText("10,001 rows: 10,000 valid, 1 invalid.").waitFor();
  const rows = await rowsOf(page);
  assert.deepEqual([rows.length, rows[0][0]], [201, "10001"]);
  assert.deepEqual(await copied(page, "Copy the hex"), [
    ...lines.map((_, index) => `0x${ipn(index + 1, 1)}`),
    "",
  ]);
});

test("hex that is wrapped or annotated over several lines is one EID", async (t) => {
  const page = await open(t);
  for (const input of [
    "8202831a000e\ne868186401",
    "82 # array\n02 # ipn\n83\n1a 000ee868\n18 64\n01",
    "[2,\n[977000, 100, 1]]",
  ]) {
    await page.fill("#input", input);
    assert.deepEqual(
      [await page.textContent(".uri"), await page.isVisible("#table")],
      ["ipn:977000.100.1", false],
    );
  }
});

test("several EIDs on one line are listed, and a column can be seen as a log", async (t) => {
  const page = await open(t);
  await page.fill("#input", "from 8202820102 to 8202820307");
  assert.deepEqual(await textsOf(page, ".chip .eid"), ["ipn:1.2", "ipn:3.7"]);
  await page.fill("#input", "ipn:1.2\nipn:1.3");
  await page.getByRole("button", { name: "Show as a log" }).click();
  assert.match(await page.textContent("#distinct"), /2 distinct EIDs of 1 node/);
});

test("one button copies three columns, in step with the sheet's rows", async (t) => {
  const page = await open(t);
  await page.fill("#input", 'Name\t"=End\npoint"\na\tipn7\n\nb\tdtn://a/in\nc\tipn:1.16385.1');
  const rows = (await copied(page, "Copy text, hex and status")).join("\n");
  const title = (name) => `"'=End\npoint ${name}"`;
  assert.ok(
    rows.startsWith(`${["text", "CBOR", "status"].map(title).join("\t")}\n\t\t"error: `),
    rows,
  );
  assert.deepEqual(rows.split("\n").slice(-3), [
    "\t\t",
    "dtn://a/in\t0x8201662f2f612f696e\t",
    "ipn:1.16385.1\t0x8202830119400101\t",
  ]);
  await page.check("#plain-hex");
  assert.equal((await copied(page, "Copy the hex")).at(-1), "8202830119400101");
});

test("errors are drawn before warnings, and the headline leads to the first", async (t) => {
  const page = await open(t);
  await upload(page, `${"ipn:1.01\n".repeat(500)}imc:5.1.2`);
  await page.waitForSelector(".conversions");
  assert.deepEqual([(await rowsOf(page))[0][0], await page.isVisible("#imc")], ["501", true]);
  await page.getByRole("button", { name: "501 rows: 500 with a warning, 1 invalid." }).click();
  assert.match(await page.evaluate(() => document.activeElement.textContent), /^501imc:5\.1\.2/);
});

test("the view and the column can be chosen, and the link keeps them", async (t) => {
  const page = await open(t);
  const linked = async () =>
    openPlayground(t, browser, { url: await page.evaluate(() => location.href) });
  await page.fill("#input", "eid,peer\nipn:75.1.1,7\nipn:2.1,268435456");
  assert.match((await rowsOf(page))[0][3], /European Space Agency/);
  await page.selectOption("#column", { label: "EIDs in: peer" });
  assert.deepEqual(await textsOf(await linked(), ".conversions button"), [
    "ipn:7.0",
    "ipn:268435456.0",
  ]);
  await page.getByRole("button", { name: "Show as a log" }).click();
  assert.match(await (await linked()).textContent("#distinct"), /2 distinct EIDs/);
  await page.getByRole("button", { name: "Show as a table" }).click();
  assert.deepEqual(await textsOf(await linked(), ".conversions button"), ["ipn:75.1.1", "ipn:2.1"]);
});

test("on a phone, no EID of a table is cut", async (t) => {
  const page = await openPlayground(t, browser, { viewport: { width: 320, height: 667 } });
  await page.fill(
    "#input",
    `ipn:977000.4294967294.18446744073709551615\ndtn://${"relay-".repeat(12)}/in`,
  );
  const fits = await page.$$eval(".conversions button", (all) =>
    all.map((each) => each.scrollWidth <= each.clientWidth),
  );
  assert.deepEqual(fits, [true, true]);
});

test("the tally names the header, a row has the sheet's number, and a repair shows what was written", async (t) => {
  const page = await open(t);
  await upload(page, 'Name,EID\n"two\nlines",ipn:1.2\nb,ipn:1.05\nspare,\n');
  await page.getByText("The first warning is on row 3 (line 4).").waitFor();
  assert.match(
    await page.textContent("#reading"),
    /header is line 1\. Checked: EID\. Not judged: 1 row with no EID/,
  );
  const [number, text, , remark] = (await rowsOf(page))[1];
  assert.deepEqual([number, text, remark.split(". ")[0]], ["3", "ipn:1.5", "Written as ipn:1.05"]);
});

test("Show as a table picks the column titled EID", async (t) => {
  const page = await open(t);
  await page.fill("#input", "Name,EID\nwas ipn:1.2,TBD\nb,n/a");
  await page.getByRole("button", { name: "Show as a table" }).click();
  assert.deepEqual(await textsOf(page, ".conversions button"), ["TBD", "n/a"]);
});

test("Select all and Delete clears a text that is held outside the box", async (t) => {
  const page = await open(t);
  await upload(page, "ipn:1.2\n".repeat(10_000));
  await page.waitForSelector(".conversions");
  await page.focus("#input");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  assert.deepEqual(
    [await page.isVisible("#table"), await page.getAttribute("#input", "placeholder")],
    [false, ""],
  );
});
