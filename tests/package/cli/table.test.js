// Tables: a sheet in, every row answered, a sheet out.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { explain } from "ipn-eid/tools";
import { gradesOf } from "../../support/assertions.js";
import { bundle, ipn, payload, primary } from "../../support/bundles.js";
import { cli, ROOT } from "../../support/cli.js";
import { faultsOf, sheets } from "../../support/sheets.js";

const answersOf = (input, ...args) =>
  cli(["table", "--json", ...args], input)
    .stdout.split("\n")
    .filter(Boolean)
    .map(JSON.parse);
/** For each cell, its text and the grade of each problem. */
const summaryOf = (input, ...args) =>
  answersOf(input, ...args).map(({ text, problems }) =>
    [text ?? "-", ...gradesOf(problems)].join(" "),
  );

test("each cell of a drawn table gets its right answer", () => {
  for (const sheet of sheets(36, 40))
    assert.deepEqual(faultsOf(sheet, answersOf(sheet.bytes)), [], sheet.text);
});

test("explain has each faulty cell of a drawn table among its problems, and no other", () => {
  for (const { text, cells } of sheets(37, 1000)) {
    const faulty = cells.filter(({ level }) => level !== "none");
    assert.deepEqual(
      explain(text).problems.map(({ severity, message }) => `${severity} ${message.split(":")[0]}`),
      faulty.map(({ level, line, column }) => `${level} In line ${line}, column ${column}`),
      text,
    );
  }
});

test("a node plan reads the same in each format that LibreOffice saves", () => {
  for (const name of ["plan-comma.csv", "plan-tab-utf16.txt"]) {
    const file = join(ROOT, "tests", "vectors", name);
    assert.deepEqual(summaryOf("", file), [
      "ipn:977000.100.1",
      "ipn:977000.101.1",
      "- error syntax",
      "dtn://gateway/in",
      "ipn:977000.100.1 warning out-of-range",
      "- error unknown-scheme",
      "ipn:16385.64",
      "- warning not-found",
    ]);
    assert.deepEqual(
      answersOf("", file).flatMap(({ line, sameAs }) => (sameAs ? [line, sameAs] : [])),
      [10, 4],
    );
  }
});

test("the table comes back with its own separator, and three more columns", () => {
  const { status, stdout, stderr } = cli(
    ["table"],
    'Plan\n\nname;eid\n"a\nb";ipn:1.2\nc;ipn:0.1.2\nd;TBD;x\n',
  );
  assert.equal(
    stdout,
    [
      "Plan;;;;;",
      "",
      "name;eid;;eid text;eid CBOR;eid status",
      '"a\nb";ipn:1.2;;ipn:1.2;0x8202820102;',
      "c;ipn:0.1.2;;ipn:1.2;0x8202820102;The same endpoint as line 4",
      'd;TBD;x;;;"warning: This cell holds words, and no EID"\n',
    ].join("\n"),
  );
  assert.deepEqual(
    [status, stderr],
    [
      0,
      "3 rows: 2 valid, 1 with a warning. The first warning is on row 6 (line 7).\n" +
        "The header is line 3. Checked: eid. Not judged: 1 row above the header. 1 repeat of an earlier endpoint.\n",
    ],
  );
});

test("the status is the same for table and for a file, and --strict fails a warning", () => {
  for (const [rows, status, strictStatus] of [
    ["a,ipn:1.1\nb,ipn:2.1", 0, 0],
    ["a,ipn:1.1\nb,ipn:2.01", 0, 1],
    ["a,ipn:1.1\nb,inp:2.1\nc,ipn7.1\nd,ipn:4.1", 1, 1],
    ["a,8202820102\nb,82O2820102\nc,8202820304", 1, 1],
    ["a,8202820101\nb,8302820102\nc,8202820103", 1, 1],
    ["a,ipn:1.1\nb,imc:5.1.2", 1, 1],
    ["was ipn:7.1x,ipn:1.1\nb,ipn:2.1", 0, 0],
  ]) {
    const statuses = [[], ["table"], ["table", "--strict"]].map(
      (args) => cli(args, `name,eid\n${rows}\n`).status,
    );
    assert.deepEqual(statuses, [status, status, strictStatus], rows);
  }
  const { stdout } = cli([], "name,eid\na,ipn:1.1\nb,inp:2.1\nc,ipn:3.1\n");
  assert.match(stdout, /^3 rows: 2 valid, 1 invalid\..*\n.*\n\(stdin\):3:2: inp:2\.1 /);
});

test("a cell is one EID and nothing more", () => {
  const sound = Array(9).fill("ipn:1.1");
  for (const [cell, wanted, words] of [
    ["ipn:7.1 (old)", "- error syntax"],
    ["82 02 82 01 02 (old)", "- error syntax", /nothing more/],
    ["820705", "- error unknown-scheme"],
    ["8209820102", "- error unknown-scheme"],
    ["ipn:7.*", "- error syntax", /pattern/],
    ["42", "- error missing-scheme", /number/],
    ["dtn://a/x,dtn://a/y", "- error syntax", /holds 2 EIDs/],
    ["ipn:7.2,ipn:7.3, ipn:7.4", "- error syntax", /holds 3 EIDs/],
    [bundle(primary(), payload()), "- error syntax", /ipn-eid bundle/],
    ['{"scheme":"ipn","node":4294967296,"service":1}', "- error out-of-range"],
    ["{ scheme: 'ipn', node: 7, service: 1 }", "ipn:7.1"],
    ["8.20282E+09", "- error invalid-hex", /spreadsheet/],
    ["#N/A", "- warning not-found"],
    ["ipn:0.5", "ipn:0.0 warning zero-node"],
    [String.raw`b'\x82\x02\x82\x01\x02'`, "ipn:1.2"],
    ["ipn%3A1.2", "ipn:1.2"],
  ]) {
    const { text, problems } = answersOf([...sound, cell].join("\n")).at(-1);
    assert.equal([text ?? "-", ...gradesOf(problems)].join(" "), wanted, cell);
    if (words) assert.match(problems[0].message, words);
  }
});

test("a program's list of strings is a column", () => {
  const eids = ["dtn://a/in", "dtn://b/in", "ipn:1.2"];
  assert.deepEqual(summaryOf(JSON.stringify(eids, null, 2)), eids);
});

test("columns of numbers give the EID, and are compared with one that is written", () => {
  assert.deepEqual(summaryOf("ALLOCATOR,Node,service\n977000,100,1\n,7,2\n1,,3\n0,8,2.5\n,9,"), [
    "ipn:977000.100.1",
    "ipn:7.2 warning ambiguous",
    "- error component-count",
    "- error syntax",
    "- error component-count",
  ]);
  assert.deepEqual(summaryOf("name,node\na,7\nb,4294967301"), [
    "ipn:7.0",
    "ipn:1.5.0 warning out-of-range",
  ]);
  const plan =
    "allocator,node,service,eid\n977000,105,1,ipn:977000.105.1\n977000,106,1,ipn:977000.106.1\n977000,107,1,ipn:977000.107";
  assert.deepEqual(summaryOf(plan), [
    "ipn:977000.105.1",
    "ipn:977000.106.1",
    "ipn:977000.107 warning ambiguous",
  ]);
  assert.deepEqual(summaryOf("node,eid\n1,ipn:7.1\n2,ipn:8.1\n9,ipn:9.1"), [
    "ipn:7.1",
    "ipn:8.1",
    "ipn:9.1",
  ]);
});

test("a long number that ends in zeros may have been rounded, unless its column shows otherwise", () => {
  const [rounded, whole] = [ipn(1, 16385, 0), ipn(1, 16385, 1)];
  assert.deepEqual(summaryOf(`${rounded}\n8202820102`), [
    "ipn:1.16385.0 warning ambiguous",
    "ipn:1.2",
  ]);
  assert.deepEqual(summaryOf(`${rounded}\n${whole}`), ["ipn:1.16385.0", "ipn:1.16385.1"]);
  assert.deepEqual(summaryOf(`0x${rounded}\n8202820102`), ["ipn:1.16385.0", "ipn:1.2"]);
  assert.deepEqual(summaryOf("id\n4196183048192100\n7", "--column", "id"), [
    "ipn:977000.100.0 warning ambiguous",
    "ipn:7.0",
  ]);
});

test("--column names a column, whatever we would guess", () => {
  const table = "from,to,port\nipn:1.1,x,4556\nipn:2.1,ipn:3.1,1113\nipn:4.1,y,7";
  for (const name of ["TO", "2"])
    assert.deepEqual(summaryOf(table, "--column", name).slice(-2), [
      "ipn:3.1",
      "- warning not-found",
    ]);
  assert.deepEqual(summaryOf(table, "--column", "port"), ["ipn:4556.0", "ipn:1113.0", "ipn:7.0"]);
  const { status, stderr } = cli(["table", "--column", "via"], table);
  assert.deepEqual([status, /no column "via"/.test(stderr)], [1, true]);
});

test("the form, the crossing and the scheme codes apply", () => {
  const hexesOf = (...args) => answersOf("ipn:1.2\nimc:5.1.2", ...args).map(({ hex }) => hex);
  assert.deepEqual(hexesOf(), ["8202820102", null]);
  assert.deepEqual(hexesOf("--form", "three-element", "--imc-code", "4"), [
    "820283000102",
    "820483050102",
  ]);
  assert.deepEqual(summaryOf("ipn:!.7\nipn:1.2", "--crossing", "node"), [
    "ipn:!.7 error local-node-leak",
    "ipn:1.2",
  ]);
});

test("what a spreadsheet would run or round stays text", () => {
  const { stdout } = cli(
    ["table"],
    "=title,eid\n=1+1,8202820102\n@x,ipn:1.3\n-35.4,ipn:1.4\n-1+2,ipn:1.5\n\x1b[2J,ipn:1.6",
  );
  assert.deepEqual(
    stdout
      .trim()
      .split("\n")
      .map((row) => row.split(",", 2).join()),
    [
      "'=title,eid",
      "'=1+1,0x8202820102",
      "'@x,ipn:1.3",
      "-35.4,ipn:1.4",
      "'-1+2,ipn:1.5",
      "\x1b[2J,ipn:1.6",
    ],
  );
});

test("what is no table says why, and fails", () => {
  const hex = bundle(primary(), payload());
  const zip = (name) => Buffer.from(`PK\x03\x04${"\0".repeat(26)}${name}`, "latin1");
  for (const [input, words] of [
    ["4556\n1113\n", /no column holds EIDs/],
    ["up ipn:1.2\ndown ipn:1.2\n", /ipn-eid scan/],
    [`rx ${hex}\ntx ${hex}\n`, /ipn-eid bundle/],
    ["0000000 82 02 82 01 02\n0000005\n", /no column/],
    [zip("[Content_Types].xml xl/workbook.xml"), /Save the sheet as CSV/],
    [zip("mimetypeapplication/vnd.oasis.opendocument.spreadsheet"), /Save the sheet as CSV/],
    ["ipn:1.2\n".repeat(2 ** 21 + 1), /too-long.*2,097,152 lines/],
    [`${"title,".repeat(2 ** 14)}eid\nipn:1.2\n`, /too-long.*16,384 columns/],
  ]) {
    const { status, stdout, stderr } = cli(["table"], input);
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, words);
  }
});

test("a quotation mark that is never closed is an error", () => {
  const { status, stderr } = cli(["table"], 'ipn:1.1,a\nipn:2.1,"b\ninp:3.1,c\n');
  assert.deepEqual([status, /:2: .*never closed/.test(stderr)], [1, true]);
});

test("check on a table points to table", () => {
  assert.match(cli(["check"], "name,eid\na,ipn:1.1\nb,ipn:2.1\n").stderr, /ipn-eid table/);
  assert.equal(cli(["check"], "ipn:1.1\nipn:2.1\nipn:3\n").stderr, "");
});
