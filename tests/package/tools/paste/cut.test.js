// What real programs print, bare and as logs wrap it. The `expect` of each printer in
// tests/vectors/prints.json is model-labelled; the expected values are the bytes that went in.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as tools from "ipn-eid/tools";
import { codesOf, gradesOf, readJson } from "../../../support/assertions.js";
import { bundle, hexOf, ipn, payload, primary } from "../../../support/bundles.js";
import { PRINTS } from "../../../support/prints.js";
import { seeded } from "../../../support/random.js";
import { eachLine, score, summary, WRAPPINGS } from "../../../support/score.js";

const { explain, findBundles, inspectBundle } = tools;
const CORPUS = readJson("vectors/prints.json");
const HEX = bundle(primary(), payload("00".repeat(20)));
const bytesOf = (hex) => Buffer.from(hex, "hex");
const spaced = (hex) => hex.replace(/..(?!$)/g, "$& ");
const verdictsOf = (text) => findBundles(text).map(({ line, report }) => [line, report.conforms]);

test("the prints are read rightly but for a few, and none is blamed or misread", () => {
  const rows = score(tools, CORPUS, WRAPPINGS);
  const { calls, blamed, wrong } = summary(rows);
  assert.deepEqual([calls > 25_000, blamed, wrong], [true, 0, 0]);
  const missed = rows.filter(({ ok }) => !ok);
  assert.ok(missed.length <= 49, `${missed.length} are missed`);
  assert.deepEqual(
    [...new Set(missed.map(({ printer }) => printer))],
    ["gdb p", "gdb p/x", "gdb p/d", "gdb p/u"],
  );
});

test("a random bundle, in a random print behind a random prefix, is found on its line", () => {
  const random = seeded(23);
  const pick = (list) => list[random.below(list.length)];
  const words = [
    (line) => `12:00:${10 + (line % 50)}.${100 + line}`,
    (line) => `[${1000 + line}]`,
    (line) => `node.log:${line + 1}:`,
    () => "INFO",
    () => "gw-1",
    () => "dtnd[2817]:",
    () => "|",
    () => ">",
    () => "\x1b[36mrx\x1b[0m",
    () => "stdout F",
  ];
  const outer = [
    WRAPPINGS.bare,
    WRAPPINGS.crlf,
    WRAPPINGS.ansi,
    WRAPPINGS["docker json"],
    eachLine((line) => `level=info msg=${JSON.stringify(line)} n=1`),
  ];
  for (let round = 0; round < 1500; round++) {
    const data = Array.from({ length: random.below(80) }, () => random.below(256));
    const hex = bundle(primary(), payload(hexOf(data)));
    const print = pick(Object.values(PRINTS))([...bytesOf(hex)]);
    const prefix = Array.from({ length: 1 + random.below(4) }, () => pick(words));
    const wrap = eachLine(
      (line, index) => `${prefix.map((word) => word(index)).join(" ")} ${line}`,
    );
    const text = pick(outer)(wrap(`link is up\n${print}\nlink is down`));
    assert.deepEqual(verdictsOf(text), [[1 + findBundles(print)[0].line, true]], text);
  }
});

test("damaged bundles are judged as they are alone, in the order of their lines, in any wrapping", () => {
  for (let at = 6; at < HEX.length; at += 2) {
    for (const damaged of [HEX.slice(0, at) + HEX.slice(at + 2), HEX.slice(0, Math.max(at, 20))]) {
      const { conforms, problems } = inspectBundle(bytesOf(damaged));
      for (const [name, wrap] of Object.entries(WRAPPINGS)) {
        const found = findBundles(
          wrap(`rx ${HEX}\nrx ${spaced(damaged)}\nlink is down\ntx ${HEX}\n`),
        );
        const first = found[0].line;
        assert.deepEqual(
          found.map(({ line, report }) => [
            line - first,
            report.conforms,
            codesOf(report.problems),
          ]),
          [
            [0, true, []],
            [1, conforms, codesOf(problems)],
            [3, true, []],
          ],
          `${name}: ${damaged}`,
        );
      }
    }
  }
  const records = [{ z: HEX }, { a: HEX }, { z: HEX }].map((record) => JSON.stringify(record));
  assert.deepEqual(verdictsOf(records.join("\n")), [
    [1, true],
    [2, true],
    [3, true],
  ]);
});

test("each span points into the text as it was given", () => {
  for (const [name, wrap] of Object.entries(WRAPPINGS)) {
    const text = `é ${wrap("82 02 83\n1a 00 0e e8 68\n18 64 01\n").replace(/^/, "\n")}`;
    const shown = explain(text).spans.map(({ input }) => text.slice(input.start, input.end));
    assert.deepEqual(shown, ["82", "02", "83", "1a 00 0e e8 68", "18 64", "01"], name);
  }
  assert.deepEqual(explain(String.raw`bytearray(b'\x82\x02\x82\x01\x02')`).spans[0].input, {
    start: 12,
    end: 16,
  });
});

test("two lines of base64 are two bundles, whatever their lengths", () => {
  const ofLength = (length) =>
    bytesOf(bundle(primary(), payload("01".repeat(length)))).toString("base64");
  for (let pair = 0; pair < 144; pair++) {
    assert.deepEqual(
      verdictsOf(`rx ${ofLength(pair % 12)}\ntx ${ofLength(Math.floor(pair / 12))}`),
      [
        [1, true],
        [2, true],
      ],
    );
  }
});

test("a line with an EID and a bundle is about the bundle, and a log offers its first", () => {
  const line = explain(`rx from ipn:7.1: ${HEX}`);
  assert.deepEqual([line.kind, line.hex, line.bundle.conforms], ["bundle", HEX, true]);
  const log = explain(`contact with ipn:7.0\nrx ${HEX}`);
  assert.deepEqual([log.kind, log.hex, log.bundles.length], ["list", HEX, 1]);
});

test("small prints that are easy to lose or to misread", () => {
  for (const [input, eids, grades, options] of [
    ["00000000: 8201 00  ...\n00000000: 8202 8201 02  .....", ["dtn:none", "ipn:1.2"], []],
    ["[1, '//node1/in']", ["dtn://node1/in"], []],
    [String.raw`"\x82\x02\x82\x18\e\x01"`, ["ipn:27.1"], []],
    ["retry on status [502, 503]", ["ipn:502.503"], ["warning ambiguous"]],
    ["[502, 503]", ["ipn:502.503"], []],
    ["word 'igetdata' here", [null], []],
    ["got 82 04 83 02 0e from peer", [null], ["error truncated"], { schemeCodes: { iac: 4 } }],
    ["rx 82 02 82 01\nlost 12\nlost 13", [null], ["error truncated"]],
    ["rx 82_02_82_01_02", ["ipn:1.2"], []],
    ["rx 8202:8201:02", ["ipn:1.2"], []],
    ["82 02 82 01 - 11", [null], ["error truncated"]],
  ]) {
    const { text, alternatives, problems } = explain(input, options);
    assert.deepEqual(
      [[text, ...alternatives.map((other) => other.text)], gradesOf(problems)],
      [eids, grades],
      input,
    );
  }
});

test("a dump of words among other text is refused by name, also beside a bundle that is read", () => {
  for (const printer of ["hexdump", "od", "od -x", "xxd -e", "xxd -b"]) {
    const dump = `I get:\n${CORPUS.printers[printer].prints.b0}`;
    assert.match(explain(dump).problems[0].message, /hexdump -C, od -t x1/, printer);
    assert.deepEqual(
      gradesOf(explain(`${dump}rx ${HEX}`).problems),
      ["warning invalid-hex"],
      printer,
    );
  }
});

test("a bundle whose later rows cannot be joined gets no verdict", () => {
  const rows = spaced(HEX)
    .match(/.{1,48}/g)
    .map((row, index) => `${"xyz"[index % 3]}${index}: ${row}`);
  assert.deepEqual(verdictsOf(rows.join("\n")), [[1, null]]);
});

test("a long log, of which most is passed over, gives what a short one gives", () => {
  const filler = "the link is still up and the queue of this node is empty\n";
  const answerOf = (text) => {
    const { text: first, alternatives, bundles, problems } = tools.explain(text);
    const verdicts = bundles.map(({ hex, line, report }) => [hex, line, report.conforms]);
    return [first, alternatives.map((it) => it.text), verdicts, problems.map((it) => it.code)];
  };
  const hexes = [ipn(1, 2), ipn(977000, 100, 1).slice(0, -2), bundle(primary(), payload())];
  for (const [name, print] of Object.entries(PRINTS)) {
    for (const hex of hexes) {
      const printed = print([...Buffer.from(hex, "hex")]);
      for (const lines of [printed, printed.replace(/^/gm, "2026-12-01T12:30:05.250Z 15ms ")]) {
        const text = `up ipn:9.9\n${lines}\n${filler.repeat(9)}`;
        assert.deepEqual(answerOf(text + filler.repeat(2400)), answerOf(text), name);
      }
    }
  }
});
