// Logs in any format: a sound bundle is never blamed, and no bundle is lost.

import assert from "node:assert/strict";
import { test } from "node:test";
import { explain, findBundles } from "ipn-eid/tools";
import { gradesOf } from "../../../support/assertions.js";
import { bundle, payload, primary } from "../../../support/bundles.js";
import { cli, scratch } from "../../../support/cli.js";
import { logs } from "../../../support/formats.js";
import { PRINTS } from "../../../support/prints.js";
import { seeded } from "../../../support/random.js";

const HEX = bundle(primary(), payload("00".repeat(20)));
const BYTES = [...Buffer.from(HEX, "hex")];
const joined = (hex, joint = " ") => hex.match(/../g).join(joint);
const escaped = (hex) => hex.replace(/../g, "\\x$&");
const rowsOf = (hex, width) => hex.match(new RegExp(`.{1,${2 * width}}`, "g"));
const verdictsOf = (text) => findBundles(text).map(({ line, report }) => [line, report.conforms]);
const verdictsAlone = (text) => findBundles(text).map(({ report }) => report.conforms);

test("a bundle on one line gets its own verdict in every generated format", () => {
  for (const { text, wanted } of logs(1, 4000)) assert.deepEqual(verdictsOf(text), wanted, text);
});

const holding = (data) => bundle(primary(), payload(data));
const SLASHES = Buffer.from(holding("ff".repeat(9)), "hex").toString("base64");
const OUTER = holding(HEX);
const INNER_AT = OUTER.lastIndexOf(HEX);

for (const [name, text, verdicts] of [
  ["Python's default format", `DEBUG:root:${joined(HEX)}\n`.repeat(2), [true, true]],
  ["a length and a comma", `len 98, ${joined(HEX)}`, [true]],
  [
    "a bundle that is cut off, behind a shared prefix",
    `DEBUG:root:${joined(HEX.slice(0, -2))}\n`.repeat(2),
    [false, false],
  ],
  [
    "a payload that is a bundle, on a line of its own",
    [OUTER.slice(0, INNER_AT), HEX, "ff"].map((row) => `rx ${joined(row)}`).join("\n"),
    [true],
  ],
  [
    "a stream whose first row has a bundle and a little more",
    `$ xxd -p\n${rowsOf(HEX.repeat(3), BYTES.length + 2).join("\n")}`,
    [true, true, true],
  ],
  ["hex and then a line of more bytes", `${HEX}\n00 00`, [false]],
  [
    "a count before a bundle with bytes too many",
    `RX\t${BYTES.length + 2}\t${joined(`${HEX}0000`)}\n`.repeat(2),
    [false, false],
  ],
  ["a separator that no reader knows", `rx ${joined(HEX, "|")}\nrx ${HEX}`, [null, true]],
  [
    "a dump whose line breaks rsyslog has spelled",
    PRINTS.xxd(BYTES).replaceAll("\n", "#012"),
    [true],
  ],
  ["a bundle, and 21 digits of another", HEX + HEX.slice(0, 21), [true, null]],
  ["bytes joined by underscores", `rx ${joined(HEX, "_")}`, [true]],
  ["groups joined by hyphens", `rx ${rowsOf(HEX, 2).join("-")}`, [true]],
  [
    "a dump with another thread's line between its rows",
    PRINTS.xxd(BYTES).replace("\n", "\nlink is up\nqueue is empty\n"),
    [null],
  ],
  [
    "a dump with another thread's bundle between its rows",
    PRINTS.xxd(BYTES).replace("\n", `\nrx ${HEX}\n`),
    [null, true],
  ],
  [
    "strace's message in two parts",
    `sendmsg(3, addr("${escaped("313237")}"), [${rowsOf(HEX, 40).map((part) => `{iov_base="${escaped(part)}", iov_len=40}`)}])`,
    [null],
  ],
  [
    "escaped base64 in a JSON array",
    JSON.stringify({ all: [SLASHES, SLASHES] })
      .replaceAll("/", "\\/")
      .replaceAll("=", "\\u003d"),
    [true, true],
  ],
  [
    "rows in records whose nested object has the same key",
    rowsOf(HEX, 40)
      .map((row) => JSON.stringify({ msg: joined(row), span: { msg: "rx" } }))
      .join("\n"),
    [true],
  ],
])
  test(`the bundles of ${name}`, () => assert.deepEqual(verdictsAlone(text), verdicts, text));

test("a long log has the bundles of its parts, wherever its windows end", () => {
  const record = (line) => `${JSON.stringify({ log: `${line}\n`, n: "12" })}\n`;
  const part = [...PRINTS.xxd(BYTES).split("\n"), "link is up", `rx ${HEX}`].map(record).join("");
  const lines = part.split("\n").length - 1;
  const wanted = Array.from({ length: 4000 }, (_, index) => [
    [index * lines + 1, true],
    [(index + 1) * lines, true],
  ]);
  assert.deepEqual(verdictsOf(part.repeat(4000)), wanted.flat());
  const large = PRINTS.xxd([...Buffer.from(holding("ab".repeat(300_000)), "hex")]);
  assert.deepEqual(verdictsAlone(`${"link is up\n".repeat(40_000)}${large}\nrx ${HEX}`), [
    true,
    true,
  ]);
  assert.deepEqual(verdictsAlone(`up ${HEX}, `.repeat(20_000)), Array(20_000).fill(true));
});

test("a bundle that ends early among words may be only the beginning that a log shows", () => {
  const first = HEX.slice(0, 80);
  for (const [text, isDoubted] of [
    [`rx 98 bytes, first 40: ${first}`, true],
    [first, false],
  ])
    for (const { conforms, problems } of [findBundles(text)[0].report, explain(text).bundle])
      assert.deepEqual(
        [conforms, /only the beginning/.test(problems.at(-1).message)],
        [false, isDoubted],
      );
});

for (const [text, eids, grades] of [
  ["sent ipn:1.2 as 82 02 82 01", [], ["error truncated"]],
  ["ipn:1.2 = 8202820307", ["ipn:3.7"], []],
  ["to ipn:1.2 [2, [3, 7]]\nfrom ggKCAwg= and 82 01 00", ["ipn:3.7", "ipn:3.8", "dtn:none"], []],
  [`up ipn:1.2\nrx ${HEX}\nto 8202820307\nto 82 02 82 01`, ["ipn:3.7"], ["error truncated"]],
  ["to ipn:1.2 as 82 02 82 01 ... 1 more byte", [], ["warning shortened"]],
  ["up ipn:1.2 pid 820100, sizes [1, 0], [5, [1, 2]], id 8202999123, 82028201020304", [], []],
  ["up ipn:1.2 to ipn:8202820102.1 in /tmp/8202820102 after 0.8202820102 s", [], []],
])
  test(`the EIDs that a list spells as bytes: ${text.slice(0, 50)}`, () => {
    const { kind, alternatives, problems } = explain(text);
    assert.deepEqual(
      [kind, alternatives.map((it) => it.text), gradesOf(problems)],
      ["list", eids, grades],
    );
    const { status, stdout } = cli([text]);
    assert.equal(status, Number(grades.some((grade) => grade.startsWith("error"))));
    for (const shown of [...eids, ...problems.map(({ code }) => code)])
      assert.ok(stdout.includes(shown), stdout);
  });

test("an ordinary log has no EIDs as bytes", () => {
  const { below } = seeded(82);
  const hex = (length) => Array.from({ length }, () => below(16).toString(16)).join("");
  const line = () =>
    `12:${below(60)}:${below(60)} ipn:7.1 pid=${820000 + below(400)} id=82${hex(14)} [${below(4)}, ${below(3)}] ${below(200)} ${below(4)} ${below(200)} ms`;
  const { kind, alternatives, problems } = explain(Array.from({ length: 5000 }, line).join("\n"));
  assert.deepEqual([kind, alternatives, problems], ["list", [], []]);
});

test("a coloured EID is that EID, and its parts are placed in the text as given", () => {
  const text = "\x1b[32mipn:1.\x1b[7m02\x1b[0m";
  const { kind, text: read, spans, problems } = explain(text);
  const shown = ({ start, end }) => text.slice(start, end);
  assert.deepEqual(
    [kind, read, shown(spans.at(-1).input), shown(problems[0])],
    ["eid", "ipn:1.2", "02", "02"],
  );
  assert.equal(explain("dtn://a/b#012").text, "dtn://a/b#012");
});

test("a dtn EID with a star is valid, and is said to look like a wildcard", () => {
  const { text, problems } = explain("dtn://*/telemetry");
  assert.deepEqual([text, gradesOf(problems)], ["dtn://*/telemetry", ["note ambiguous"]]);
});

const LONG_DIAGNOSTIC = `[_ [7, 0, 0, [2, [1, 2]], [2, [2, 1]], [1, 0], [1, 0], 1], [1, 1, 0, 0, h'${"00".repeat(40_000)}']]`;

test("diagnostic notation past its limit is too long, and never skipped", () => {
  const { write } = scratch();
  for (const [text, verdicts] of [
    [LONG_DIAGNOSTIC, [null]],
    [`rx ${LONG_DIAGNOSTIC}`, [null]],
    [`rx ${HEX}\nrx ${LONG_DIAGNOSTIC}`, [true, null]],
  ]) {
    assert.deepEqual(gradesOf(explain(text).problems), ["error too-long"]);
    assert.deepEqual(verdictsAlone(text), verdicts);
    const { status, stdout } = cli(["bundle", "--strict", write("long.txt", text)]);
    assert.deepEqual([status, /too-long/.test(stdout)], [1, true]);
  }
});

test("findBundles, explain and the command line agree on the bundles of any text", () => {
  const { below, pick } = seeded(29);
  const hexes = [
    HEX,
    HEX,
    `${HEX}00`,
    HEX.slice(0, 44),
    primary(),
    OUTER,
    `0000${HEX}`,
    "8202820102",
  ];
  const piece = () =>
    pick([
      () => pick(Object.values(PRINTS))([...Buffer.from(pick(hexes), "hex")]),
      () => pick(hexes),
      () => HEX.slice(0, below(60)),
      () =>
        pick([
          "ipn:1.2",
          "dtn://a/",
          "rx",
          "...",
          "zz",
          "ipn:0.*.*",
          '{"node":1,"service":2,"data":"',
          '"}',
        ]),
    ])();
  const texts = Array.from({ length: 3000 }, () =>
    Array.from({ length: 1 + below(3) }, piece).join(pick(["", " ", "\n", ", "])),
  );
  const listedBy = ({ bundle, bundles }) =>
    bundles.length > 0 || !bundle ? bundles.map(({ report }) => report) : [bundle];
  const reportsIn = (text) => findBundles(text).map(({ report }) => report);
  for (const text of texts) assert.deepEqual(listedBy(explain(text)), reportsIn(text), text);

  const { write } = scratch();
  const files = texts
    .filter((text) => reportsIn(text).length > 0)
    .slice(0, 300)
    .map((text, index) => [write(`${index}.txt`, text), text]);
  const lines = cli(["bundle", "--json", ...files.map(([file]) => file)])
    .stdout.trim()
    .split("\n");
  assert.deepEqual(
    lines.map((line) => JSON.parse(line)).map(({ file, conforms }) => [file, conforms]),
    files.flatMap(([file, text]) => reportsIn(text).map(({ conforms }) => [file, conforms])),
  );
});

test("bundle takes a garbled bundle as an argument, lists it, and fails for its fault", () => {
  const { status, stdout } = cli(["bundle", "rx 9f880700008"]);
  assert.equal(status, 1);
  assert.match(stdout, /^No verdict.*error\[invalid-hex\]/s);
});
