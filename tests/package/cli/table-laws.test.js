// The four laws of tables: every cell is answered, the status is true, the rows come back, and a
// second run changes nothing.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { explain } from "ipn-eid/tools";
import { gradesOf } from "../../support/assertions.js";
import { CLI, cli } from "../../support/cli.js";
import { plans } from "../../support/plans.js";
import { seeded } from "../../support/random.js";
import { faultsOf } from "../../support/sheets.js";

const sheetOf = (input, ...args) =>
  spawnSync(process.execPath, [CLI, "table", ...args], { input }).stdout;
const answersOf = (input, ...args) =>
  sheetOf(input, "--json", ...args)
    .toString()
    .split("\n")
    .filter(Boolean)
    .map(JSON.parse);
const summaryOf = (input, ...args) =>
  answersOf(input, ...args).map(({ text, problems }) =>
    [text ?? "-", ...gradesOf(problems)].join(" "),
  );

test("a drawn plan keeps all four", () => {
  for (const plan of plans(40, 16)) {
    assert.deepEqual(faultsOf(plan, answersOf(plan.bytes)), [], plan.raw);
    const isFaulty = plan.cells.some(({ level }) => level === "error");
    assert.equal(cli(["-"], plan.bytes).status, Number(isFaulty), plan.raw);
    const once = sheetOf(plan.bytes);
    const written = once.toString("latin1").split("\n");
    for (const [index, line] of plan.raw.split(/\r?\n/).entries())
      assert.ok(written[index].startsWith(line), line);
    assert.deepEqual(sheetOf(once), once, plan.raw);
  }
});

test("a row gets the same answer wherever it stands below the header", () => {
  const { below } = seeded(40);
  const faultsIn = (lines) =>
    explain(lines.join("\n"))
      .problems.map(({ severity, code, message }) => {
        const [, line, column] = /^In line (\d+), column (\d+)/.exec(message);
        return `${lines[line - 1]} ${column} ${severity} ${code}`;
      })
      .sort();
  for (const { raw, cells, separator } of plans(41, 400)) {
    const lines = raw.replace("\xef\xbb\xbf", "").split(/\r?\n/).slice(0, -1);
    const header = lines.findIndex((line) =>
      line.split(separator).some((it) => it.trim() === "Name"),
    );
    const rows = lines.slice(header + (separator === "|" ? 2 : 1));
    const above = lines.slice(0, -rows.length);
    const shuffled = [];
    for (const row of rows) shuffled.splice(below(shuffled.length + 1), 0, row);
    const faults = faultsIn(lines);
    assert.equal(faults.length, cells.filter(({ level }) => level !== "none").length, raw);
    assert.deepEqual(faultsIn([...above, ...shuffled]), faults, raw);
  }
});

test("no row is taken for a title, a comment or other cells", () => {
  for (const [text, ...wanted] of [
    [
      "Name,EID\na,#REF!\nb,dnt://b/in\nc,ipn:1.3",
      "- warning not-found",
      "- error unknown-scheme",
      "ipn:1.3",
    ],
    ["Name,Source\na,ipn:1.3", "ipn:1.3"],
    ["Name,Source\na,ipn:5001\nb,ipn:5002", "- error component-count", "- error component-count"],
    ["Node,EID\n1,ipn:101.1", "ipn:101.1"],
    ["Tag,EID\n#ops,inp:1.1\n# done\nb,ipn:1.2", "- error unknown-scheme", "ipn:1.2"],
    [
      "EID,Old\nipn:1.1,ipn:9.1\nipn:1.2,inp:9.3\n,a\n,b\n,c",
      "ipn:1.1",
      "ipn:9.1",
      "ipn:1.2",
      "- error unknown-scheme",
    ],
    [
      "# Plan\n\n| Name | EID |\n|:--|--|\n| a | `inp:8.1` |\nb \\| c | ipn:7.20/21",
      "- error unknown-scheme",
      "- error syntax",
    ],
    [
      '{"scheme":"ipn","node":4294967296,"service":1}\nipn:3.4\nipn:5.6',
      "- error out-of-range",
      "ipn:3.4",
      "ipn:5.6",
    ],
    [
      '{"scheme":"dtn","nodeName":"a b","demux":""}\nfirst\nipn:3.4\nipn:5.6',
      "- error syntax",
      "- warning not-found",
      "ipn:3.4",
      "ipn:5.6",
    ],
  ]) {
    assert.deepEqual(summaryOf(text), wanted, text);
    assert.equal(cli(["-"], text).status, Number(/error/.test(wanted.join())), text);
  }
});

test("a part is known by a word of its title, and is never guessed", () => {
  for (const [text, ...wanted] of [
    ["Name,Allocator identifier,Node,Service\na,977000,7,1", "ipn:977000.7.1"],
    ["allocatorId;Node number;Node name;ipn_service\n977000;7;Rover;1", "ipn:977000.7.1"],
    ["FQNN,Service port,Service\n4196183048192101,4556,1", "ipn:977000.101.1"],
    ["Allocator name,Node\nESA,7", "- error syntax"],
    ["Source node,Dest node\n7,8", "- error ambiguous"],
    [
      'Node,Name\n"16,385",a\n100-199,b\n7,c\nTotal,3',
      "- error syntax",
      "- error syntax",
      "ipn:7.0",
    ],
  ])
    assert.deepEqual(summaryOf(text), wanted, text);
  assert.deepEqual(summaryOf("Source node,Dest node\n7,8", "--column", "dest node"), ["ipn:8.0"]);
  assert.match(
    sheetOf('id\n"16,385"\n100-199\n7', "--column=1").toString(),
    /plain digits.*\n.*is a range/,
  );
  const rows = [1, 2, 3].map((node) => `${node},ipn:${node}.1,ipn:${node}.2`);
  const faulty = answersOf(
    ["Node,EID,Admin EID", ...rows, "4,ipn:5.1,ipn:4.2", "6,ipn:6.1,ipn:7.2"].join("\n"),
  );
  assert.deepEqual(
    faulty.flatMap(({ input, problems }) => (problems.length ? [input] : [])),
    ["ipn:5.1", "ipn:7.2"],
  );
});

test("a sound sheet passes whatever its other columns hold, and the tally says what was left", () => {
  const text = `Plan of 2027,,,,

IPN/DTN address,MAC,Postcode,Software,Notes
ipn:1.1,82:02:82:01:18:20,820100,dtn7-rs,=1+1
# spare
,82:02:82:01:02:11,820100,dtn7-go,was ipn:7.1x
ipn:0.1.1,,,,
Total,2,,,
`;
  for (const command of [["table", "--strict"], ["-"]]) assert.equal(cli(command, text).status, 0);
  assert.equal(
    cli(["table"], text).stderr,
    "2 rows, both valid.\nThe header is line 3. Checked: IPN/DTN address. Not judged: 1 row above the header, 1 row with no EID, 1 comment, a row of totals and 1 other cell with an EID among words. 1 repeat of an earlier endpoint. 1 cell got an apostrophe, to stay text.\n",
  );
  assert.deepEqual(summaryOf(text, "--unique"), ["ipn:1.1", "ipn:1.1 error duplicate"]);
});

test("ditto marks that swallow a row get a warning, and a cell of two lines none", () => {
  const ditto = 'Site,EID\nMadrid,ipn:1.1\n",ipn:1.2\n",ipn:1.3\n';
  for (const [text, status] of [
    [ditto, 1],
    ['Site,EID\n"Madrid,\nSpain",ipn:1.1\n', 0],
  ]) {
    const { status: found, stderr } = cli(["table", "--strict"], text);
    assert.deepEqual([found, /:3: warning.*ditto/.test(stderr)], [status, status === 1]);
  }
});

test("--column may be given twice", () => {
  const text = "a,b,c\nipn:1.1,ipn:2.1,ipn:3.1";
  assert.deepEqual(summaryOf(text, "--column", "c", "--column", "a"), ["ipn:1.1", "ipn:3.1"]);
});

test("a sheet keeps its encoding, its mark, its quotes and its line ends", () => {
  const given = (name) => `"Name",EID\r\n${name},"ipn:1.2"\r\n`;
  const wanted = (name) =>
    `"Name",EID,EID text,EID CBOR,EID status\r\n${name},"ipn:1.2",ipn:1.2,0x8202820102,\r\n`;
  for (const [mark, name] of [
    ["", "O\x92Neil \x96 5 \x80\x81"],
    ["\xef\xbb\xbf", "Caf\xc3\xa9"],
    ["\xef\xbb\xbf", "Caf\xe9"],
  ])
    assert.equal(
      sheetOf(Buffer.from(mark + given(name), "latin1")).toString("latin1"),
      mark + wanted(name),
    );
  assert.equal(
    sheetOf(Buffer.from(`\ufeff${given("臼田")}`, "utf16le")).toString(),
    `\ufeff${wanted("臼田")}`,
  );
  const added = sheetOf("Zielé\nipn:1.2\nipn:1.é\n")
    .toString()
    .replace("Zielé", "")
    .replace("1.é", "");
  assert.match(added, /^[\0-~]+$/);
});

test("only what a spreadsheet would run gets an apostrophe", () => {
  const runs = ["=1", "＝1", "＋1", "－1", "＠a", "-1+2", " =1", "-e1"];
  const safe = ["-", "-5%", '"-1,234.50"', "+7", "-1e-3", "a=b"];
  const rows = [...runs, ...safe, '"=1"', "a;=1"].map((cell) => `ipn:1.1,${cell}`);
  const back = sheetOf(["EID,Note", ...rows].join("\n"))
    .toString()
    .split("\n")
    .slice(1, -1);
  assert.deepEqual(
    back.map((row) => row.slice("ipn:1.1,".length, row.indexOf(",ipn:1.1,"))),
    [...runs.map((cell) => `'${cell}`), ...safe, `"'=1"`, '"a;=1"'],
  );
});

test("a second run refreshes our columns, wherever they stand", () => {
  for (const text of [
    "ipn:1.1\nipn:7.1, ipn:8.1\n# done\n=ipn:1.3\nipn:1.1\n",
    "a,ipn:1.1,8202820102\nb,ipn:1.x,8202830119400100\n",
    "Allocator,Node\n977000,7\n,8\nTotal,2",
    "Name | EID\n--- | ---\na | dtn://a/<b>_c\nb | TBD\n",
    "sep=;\n=EID\nipn:1.1\n",
  ]) {
    const once = sheetOf(text);
    assert.ok(once.length > text.length);
    assert.equal(sheetOf(once).toString(), once.toString());
    assert.deepEqual(summaryOf(once), summaryOf(text));
  }
  const mended = "EID,EID text,EID CBOR,EID status,Site\nipn:1.2,,,error: stale,Madrid\n";
  assert.equal(sheetOf(mended).toString().split("\n")[1], "ipn:1.2,ipn:1.2,0x8202820102,,Madrid");
});

test("a Markdown table comes back as Markdown, in which an EID stays text", () => {
  assert.deepEqual(sheetOf("| EID |\n|---|\n| `dtn://a/<b>` |\n").toString().split("\n"), [
    "| EID | EID text | EID CBOR | EID status |",
    "|---| --- | --- | --- |",
    "| `dtn://a/<b>` | dtn://a/\\<b> | 0x8201672f2f612f3c623e |  |",
    "",
  ]);
});

test("a whole number speaks for no other on the far side of 2^53", () => {
  const large = summaryOf(
    "node\n4196183048192101\n4196183048192100\n18014398509482000",
    "--column=1",
  );
  assert.deepEqual(
    large.map((it) => /ambiguous/.test(it)),
    [false, false, true],
  );
});

test("a document with a heading that says EID, and a list of routes, are no tables", () => {
  for (const text of [
    "Endpoint IDs\nA node has at least one of them.\nipn:1.2\nis what the first node is called here.\n",
    "ipn:1.* via ipn:2.0\nipn:3.* via ipn:4.0\n",
    "ipn:1.*\nipn:2.*\n",
    "12:00, up\n12:01, to ipn:7.x\n12:02, peers, ipn:1.2\n12:03, down\n",
    `start\nipn:1.2\n${"the link is still up, and the queue is empty\n".repeat(9)}`,
    "rx from ipn:3.4\nipn:1.1\nipn:1.2\n",
  ])
    assert.equal(explain(text).description, "text with EIDs in it", text);
});
