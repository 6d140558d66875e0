// Pastes that are easy to misread. tests/vectors/misreadings.json is model-labelled.

import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import { encodeCbor, formatEid } from "ipn-eid";
import { explain, findBundles, inspectBundle } from "ipn-eid/tools";
import { codesOf, gradesOf, readJson } from "../../../support/assertions.js";
import { bundle, dtn, hexOf, ipn, payload, primary } from "../../../support/bundles.js";
import { cli } from "../../../support/cli.js";
import { PRINTS } from "../../../support/prints.js";
import { seeded } from "../../../support/random.js";

const eidsOf = ({ text, alternatives }) => [text, ...alternatives.map((other) => other.text)];

for (const { what, input, eid, others, either, not, hex, conforms } of readJson(
  "vectors/misreadings.json",
)) {
  test(`not misread: ${what}`, () => {
    const explanation = explain(input);
    const codes = codesOf(explanation.problems);
    if (eid !== undefined) assert.equal(explanation.text, eid);
    if (others) assert.deepEqual([eidsOf(explanation), codes], [[eid, ...others], []]);
    if (either)
      assert.deepEqual([eidsOf(explanation).sort(), codes], [either.sort(), ["ambiguous"]]);
    if (not) assert.notEqual(explanation.text, not);
    if (hex) assert.equal(explanation.hex, hex);
    if (conforms === undefined) return;
    for (const report of [explanation.bundle, inspectBundle(input), findBundles(input)[0].report])
      assert.deepEqual(
        [report.conforms, codesOf(report.problems)],
        [conforms, conforms ? [] : ["shortened"]],
      );
  });
}

test("syntax decides what a number is, even if the EID is then faulty", () => {
  for (const [input, text] of [
    ["[0x82, 0x02, 0x82, 12, 0x01]", "ipn:12.1"],
    ["uint8_t e[] = {0x82, 2, 0x82, 17, 20};", "ipn:17.20"],
    ["{0x82, 0x02, 0x82, 0x18, 200, 1}", "ipn:200.1"],
    ["{0x82, 0x02, 0x82, 0x01, 4}", "ipn:1.4"],
    ["{0202, 02, 0202, 01, 02}", "ipn:1.2"],
    ["{0x82, 0x02, 0x82, 18, 64, 01}", null],
    ["82 02 82 01 (11)", null],
    ["82 02 82 01, 12", null],
    ["82 02 82 01 4", null],
    ["82 02 82 01\n4", null],
    ["82 02 82 01 12 ms", null],
    ["5 82 02 82 01 02", "ipn:1.2"],
    ["(12, [1, 2])", null],
    ["0x7ffe10: 82 02 82 01 02 from the relay", "ipn:1.2"],
    ["0000: 82 02 82 01 02 0g", null],
    ["82 02 82 01 len 12", null],
    ["rx 82 02 82 01\n12 packets dropped", null],
    ["(2, (1, 2))", "ipn:1.2"],
    ["3, [1, 2]", null],
    ["iac [1, 2]", null],
    ["[2, [1, 2]], 3]", null],
    ["[2, [0xEE868_00000064_3, 0x1_0]]", "ipn:977000.100.1"],
    ['[1, "//a/"_]', null],
  ])
    assert.equal(explain(input).text, text, input);
});

test("characters that spell two EIDs give both, with a warning", () => {
  for (const [input, ...eids] of [
    ["[130, 1, 0]", "ipn:130.1.0", "dtn:none"],
    ["0x82 0x02 0x82 10 11", "ipn:16.17", "ipn:10.11"],
  ]) {
    const explanation = explain(input);
    assert.deepEqual(
      [eidsOf(explanation), gradesOf(explanation.problems)],
      [eids, ["warning ambiguous"]],
    );
  }
});

test("several EIDs in one text are all given, in order, and a faulty one is not dropped", () => {
  const eids = ["dtn:none", "ipn:977000.100.1", "ipn:1.2", "dtn://a/b", "ipn:1.2"];
  const column = eids.map((eid) => hexOf(encodeCbor(eid)));
  const spaced = column.map((hex) => hex.replace(/../g, "$& "));
  const base64 = column.map((hex) => Buffer.from(hex, "hex").toString("base64"));
  for (const input of [
    column.join("\r\n"),
    column.join(" "),
    JSON.stringify(column),
    spaced.join("\n"),
    spaced.join(", "),
    base64.join("\n"),
  ]) {
    const explanation = explain(input);
    assert.deepEqual([eidsOf(explanation), explanation.problems], [eids, []], input);
    assert.doesNotMatch(
      explanation.alternatives.map(({ description }) => description).join(),
      /reading/,
    );
  }
  assert.deepEqual(eidsOf(explain("[2, [1, 2]]\n[1, 0]\n[2, [3, 4]]")), [
    "ipn:1.2",
    "dtn:none",
    "ipn:3.4",
  ]);
  assert.equal(eidsOf(explain(`${column.join("\n")}\n`.repeat(2000))).length, 10_000);
  const faulty = explain("8202820102\n82028203\n8202820506");
  assert.deepEqual(eidsOf(faulty), ["ipn:1.2", "ipn:5.6"]);
  assert.deepEqual(
    [gradesOf(faulty.problems), faulty.problems[0].input],
    [["error truncated"], { start: 11, end: 19 }],
  );
});

const LONG = bundle(primary(), payload("00".repeat(120)));

test("a shortened print gets no verdict, unless what is there breaks a rule", () => {
  const shortened = (hex) => {
    const bytes = Buffer.from(hex, "hex");
    return [
      inspect(bytes),
      inspect({ raw: Uint8Array.from(bytes) }),
      `rx ${hex.slice(0, 90)}...`,
      ...["..", "<113 more bytes>", "(+113 bytes)"].map(
        (end) => `${hex.slice(0, 90).replace(/../g, "$& ")}${end}`,
      ),
      `b'${hex.slice(0, 90).replace(/../g, "\\x$&")}...\\x00\\xff'`,
      `0000  ${hex.slice(0, 32).replace(/../g, "$& ")}\n0010  ${hex.slice(32, 64).replace(/../g, "$& ")}\n...`,
      `Data […]: ${hex.slice(0, 90)}`,
      `${hex.slice(0, 90)}…${hex.slice(-8)}`,
      `array([${[...bytes.subarray(0, 45)].join(", ")}, ..., 0, 255], dtype=uint8)`,
      `$1 = "${hex.slice(0, 90).replace(/../g, "\\x$&")}"...`,
      `${bytes.toString("base64").slice(0, 62)}...`,
    ];
  };
  for (const input of shortened(LONG)) {
    const { conforms, problems, eids } = explain(input).bundle;
    assert.deepEqual(
      [conforms, gradesOf(problems), eids.length],
      [null, ["warning shortened"], 3],
      input,
    );
  }
  for (const input of shortened(bundle(primary({ source: ipn(0, 5) }), payload("00".repeat(120)))))
    assert.equal(explain(input).bundle.conforms, false, input);
  assert.equal(explain(`sending ${LONG}...`).bundle.conforms, true);
  assert.deepEqual(codesOf(explain("<Buffer 82 01 78 40 2f 2f ... 62 more bytes>").problems), [
    "shortened",
    "truncated",
  ]);
});

test("repeats whose count is known are expanded, within the limit on bytes", () => {
  const start = LONG.slice(0, -242).replace(/../g, "\\x$&");
  for (const input of [
    `$1 = "${start}", '\\000' <repeats 120 times>, "\\377"`,
    `b'${start}' + b'\\x00' * 120 + b'\\xff'`,
  ])
    assert.equal(explain(input).hex, LONG, input);
  const { conforms } = inspectBundle(`"${start}", '\\000' <repeats 99999999999 times>`);
  assert.equal(conforms, null);
});

test("any EID or bundle, in any notation, reads back as itself or with a warning", () => {
  const random = seeded(16);
  const noise = (length) =>
    hexOf(
      Array.from({ length }, () => (random.below(2) ? random.below(256) : 32 + random.below(70))),
    );
  for (let round = 0; round < 60; round++) {
    const eid =
      round % 5
        ? formatEid(random.ipn())
        : `dtn://${noise(1 + random.below(9))}/${noise(random.below(9))}`;
    const destination = round % 2 ? hexOf(encodeCbor(eid)) : dtn("//relay/in");
    const hex = bundle(
      primary({ destination, crc: 1 + (round % 2) }),
      payload(noise(random.below(150))),
    );
    for (const [name, print] of Object.entries(PRINTS)) {
      const [ofEid, ofBundle] = [print([...encodeCbor(eid)]), print([...Buffer.from(hex, "hex")])];
      const { text, problems } = explain(ofEid);
      assert.ok(text === eid || codesOf(problems).includes("ambiguous"), `${name}: ${ofEid}`);
      assert.equal(explain(ofBundle).hex, hex, `${name}: ${ofBundle}`);
    }
  }
});

test("a bundle ID is named as one, and counts as its source", () => {
  for (const [id, source, severity] of [
    ["ipn:21.3-820000000000-7", "ipn:21.3", "error"],
    ["dtn://relay/-820000000000-3", "dtn://relay/", "note"],
    ["dtn://relay/in-820000000000-3-1024", "dtn://relay/in", "note"],
  ]) {
    const { description, problems, alternatives } = explain(id);
    assert.deepEqual([description, gradesOf(problems)], ["a bundle ID", [`${severity} bundle-id`]]);
    assert.equal(alternatives[0].text, source);
    const { stdout } = cli(["scan", "--summary"], `${id}\n${id.replace("82", "83")}\n${source}\n`);
    assert.equal(stdout, `3  ${source}\n`);
  }
});
