// What stands around a sound bundle or EID neither hides it nor gets it blamed.

import assert from "node:assert/strict";
import { test } from "node:test";
import { explain, findBundles, scanText } from "ipn-eid/tools";
import { bundle, hexOf, payload, primary } from "../../../support/bundles.js";
import { PRINTS } from "../../../support/prints.js";
import { seeded } from "../../../support/random.js";

const HEX = bundle(primary(), payload());
const bytesOf = (hex) => [...Buffer.from(hex, "hex")];
const verdictsOf = (text) => findBundles(text).map(({ report }) => report.conforms);
const holding = (text) => bundle(primary(), payload(hexOf(Buffer.from(text))));

test("any JSON string is opened", () => {
  const dump = PRINTS.xxd(bytesOf(holding('say "a\\b"')));
  for (const print of [PRINTS["Python's bytes"](bytesOf(HEX)), dump])
    for (const value of [print, [print], ["up", print], { a: [print] }, print.split("\n")])
      for (const indent of [0, 2])
        assert.deepEqual(verdictsOf(JSON.stringify(value, null, indent)), [true], print);
});

test("a later row of a literal is neither opened nor cleaned", () => {
  const hex = holding("\x1b[1mhi\\\n");
  const head = hex.slice(0, -18).replace(/../g, "\\x$&");
  assert.deepEqual(verdictsOf(`"${head}"\n"\\x1b[1mhi\\\\\\n"\n"\\xff"`), [true]);
});

test("a record that is longer than a window gets the same verdict on any line", () => {
  const { below } = seeded(45);
  const data = hexOf(Array.from({ length: 45_000 }, () => below(256)));
  const log = PRINTS["Python's bytes"](bytesOf(bundle(primary(), payload(data))));
  assert.deepEqual(verdictsOf(`${JSON.stringify({ log })}\n`.repeat(3)), [true, true, true]);
});

test("lines of comment between the items of an array are passed over", () => {
  const [first, ...rest] = HEX.match(/../g).map((byte) => `0x${byte},`);
  for (const comment of ["// a\n// b", "# 7 x\n# 8 y", "/* a */\n/* b */", "/*\n * a\n * 7\n */"]) {
    const array = `uint8_t b[] = {\n${first}\n${comment}\n${rest.join(" ")}\n};`;
    assert.deepEqual(verdictsOf(array), [true], comment);
  }
});

test("hex after a backslash is one bundle", () => {
  for (const lead of ["\\", "rx \\", "C:\\in\\"]) assert.deepEqual(verdictsOf(lead + HEX), [true]);
});

test("an EID is found after any escape sequence, however ESC is spelled", () => {
  const spellings = ["\x1b", "\\u001b", "\\x1b", "\\033", "\\e", "\\u{1b}", "^[", "#033"];
  const sequences = ["7", "8", "%G", "(B", "#8", " F", "[1;32m", "[?25h", "[2 q", "[m\x0f", "M"];
  const leads = spellings.flatMap((esc) => sequences.map((sequence) => esc + sequence));
  for (const lead of [...leads, "\u009b1m", "\\u009b1m", "\x1b", "\x1b["]) {
    const text = `${lead}ipn:1.2`;
    const hits = scanText(`to ${text} now`).map((hit) => hit.text);
    assert.deepEqual(hits, ["ipn:1.2"], JSON.stringify(lead));
  }
  for (const lead of leads) assert.equal(explain(`${lead}ipn:1.2`).text, "ipn:1.2", lead);
});

test("a string of an array is opened whatever stands before it", () => {
  const print = `b'${HEX.replace(/../g, "\\x$&")}'`;
  for (const record of [[1, print], [11, print], [0, 1, `rx ${print}`], { rx: [1, print] }])
    assert.equal(explain(JSON.stringify(record)).bundle?.conforms, true, JSON.stringify(record));
  assert.equal(explain(String.raw`to [1, "\/\/a\/b"]`).text, "dtn://a/b");
});
