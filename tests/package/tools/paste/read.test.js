// What people really paste. tests/vectors/pastes.json is model-labelled.

import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import { encodeCbor, formatEid, parseEid } from "ipn-eid";
import { explain, findBundles, parsePattern } from "ipn-eid/tools";
import { codesOf, readJson } from "../../../support/assertions.js";
import { PRINTS } from "../../../support/prints.js";

for (const { what, input, eid, suggestion, kind, bundle, start, count } of readJson(
  "vectors/pastes.json",
)) {
  if (input === undefined) continue;
  test(`pasted: ${what}`, () => {
    const explanation = explain(input);
    if (bundle) {
      assert.deepEqual(
        explanation.bundle.eids.map((entry) => formatEid(entry.eid)),
        bundle,
      );
      assert.deepEqual(
        codesOf(explanation.problems).filter((code) => code !== "bundle-structure"),
        [],
      );
    } else if (kind) assert.deepEqual([explanation.kind, explanation.problems], [kind, []]);
    else
      assert.deepEqual([explanation.text, explanation.problems[0]?.suggestion], [eid, suggestion]);
    if (start) assert.match(explanation.description, new RegExp(`at byte ${start} `));
    if (start || count)
      assert.deepEqual(
        [findBundles(input)[0].start, findBundles(input).length],
        [start ?? 0, count ?? 1],
      );
  });
}

const BUNDLE = "9f8807000082028201028202820307820100820100008501010000426869ff";

for (const [name, print] of Object.entries(PRINTS)) {
  test(`printed by ${name}`, () => {
    for (const text of [
      "ipn:977000.100.1",
      "ipn:1.2",
      "dtn:none",
      "dtn://relay/in",
      "ipn:20001.255",
    ]) {
      const input = print([...encodeCbor(text)]);
      const { text: read, problems } = explain(input);
      assert.deepEqual([read, problems], [text, []], input);
    }
    const input = print([...Buffer.from(BUNDLE, "hex")]);
    assert.equal(explain(input).hex, BUNDLE, input);
  });
}

test("our own values are read as JSON and as Node prints them, exactly", () => {
  for (const text of ["ipn:1.18446744073709551615", "iac:2.14.1", 'dtn://a/b"c', "dtn:none"]) {
    for (const print of [JSON.stringify, (value) => JSON.stringify(value, null, 2), inspect])
      assert.equal(explain(print(parseEid(text))).text, text);
  }
  assert.equal(explain('{"node": 1, "service": 9007199254740993}').text, "ipn:1.9007199254740993");
  assert.equal(explain('{"node": 4294967301, "service": 1}').problems[0].suggestion, "ipn:1.5.1");
  assert.equal(explain(JSON.stringify(parsePattern("ipn:0.1.*"))).pattern.text, "ipn:0.1.*");
});

test("escaped text is decoded once, and its parts are placed in the input", () => {
  for (const [input, text] of [
    ["ipn%3a%21.7", "ipn:!.7"],
    ["dtn:%2F%2Frelay%2Fin", "dtn://relay/in"],
    ['"dtn:\\/\\/relay\\/in"', "dtn://relay/in"],
    ["dtn%3A%2F%2Fa%2Fb%2541", "dtn://a/b%41"],
    ["dtn://a/b%41", "dtn://a/b%41"],
    ["aXBuOjEuMg==", "ipn:1.2"],
  ]) {
    assert.equal(explain(input).text, text, input);
  }
  assert.deepEqual(explain("ipn%3A1.x").problems[0].input, { start: 8, end: 9 });
});

test("where two readings fit, the other is given, and format chooses", () => {
  const readings = (input, format) => [
    explain(input, { format }).text,
    ...explain(input, { format }).alternatives.map(({ text }) => text),
  ];
  assert.deepEqual(readings("[130, 1, 0]"), ["ipn:130.1.0", "dtn:none"]);
  assert.equal(readings("[130, 1, 0]", "hex")[0], "dtn:none");
  assert.deepEqual(readings("820100", "text"), ["ipn:820100.0"]);
  assert.deepEqual(readings("dst 8202820102\nsrc 8202820307"), ["ipn:1.2", "ipn:3.7"]);
  for (const [input, format, code] of [
    ["[82, 02, 82, 01, 02]", "diagnostic", "component-count"],
    ["ipn:1.2", "hex", "invalid-hex"],
    ["8202820102", "base64", "syntax"],
    ["8202820102", "bytes", "invalid-argument"],
    ["8202820102", "value", "invalid-argument"],
    ["8202820102", "octal", "invalid-argument"],
  ]) {
    assert.deepEqual(codesOf(explain(input, { format }).problems), [code], format);
  }
});

test("bytes that are at fault are never read as the EID of a part of them", () => {
  for (const input of [
    "eid = [130, 2, 130, 1, 2, 3]",
    "rx: 82 02 83 1a 00 0e",
    "9f 88 07 00 00 zz 82 02 82 01 02",
    "[2, [1, 2], [2, [3, 4]]",
  ])
    assert.deepEqual(
      [explain(input).eid, explain(input).problems.at(-1)?.severity],
      [null, "error"],
      input,
    );
});

test("text with no EID is an empty list, and bytes with none say what was tried", () => {
  for (const input of [
    "[INFO] link is up",
    "82 packets dropped",
    "[1] 12345 killed",
    "took 130 ms, 2 tries",
    "/var/log/ion.log is empty",
  ]) {
    const { kind, problems, description } = explain(input);
    assert.deepEqual(
      [kind, problems, /no EID.*hex.*base64/.test(description)],
      ["list", [], true],
      input,
    );
  }
  const [problem] = explain("de ad be ef ".repeat(9)).problems;
  assert.deepEqual(
    [problem.code, /36 bytes .* hex.*tried as an EID/.test(problem.message)],
    ["not-found", true],
  );
});

test("a slip in a paste does not hide what it was meant as", () => {
  for (const input of ["82 02 8g 01 02", "8g 02 82 01 02", "82 O1 00"])
    assert.deepEqual(codesOf(explain(input).problems), ["invalid-hex"], input);
  for (const input of ["b'\\x82\\x02\\x82\\x18d\\x01", "[_2, [100, 1]]"])
    assert.equal(explain(input).text, "ipn:100.1");
});
