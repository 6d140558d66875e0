// Logs in any format: a sound bundle is never blamed, and no bundle is lost.

import assert from "node:assert/strict";
import { test } from "node:test";
import { explain, findBundles } from "ipn-eid/tools";
import { bundle, payload, primary } from "../support/bundles.js";
import { logs } from "../support/formats.js";
import { PRINTS } from "../support/prints.js";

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
