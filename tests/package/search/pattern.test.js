// Expected values are those of draft-ietf-dtn-eid-pattern-08, written as CBOR by cbor-x.

import assert from "node:assert/strict";
import { test } from "node:test";
import { encode } from "cbor-x";
import {
  covers,
  decodePattern,
  encodePattern,
  explain,
  formatPattern,
  matches,
  overlaps,
  parsePattern,
  scanText,
} from "ipn-eid/tools";
import { codesOf, gradesOf, refuses, viaJson } from "../../support/assertions.js";
import { hexOf } from "../../support/bundles.js";
import { cli } from "../../support/cli.js";
import { seeded } from "../../support/random.js";

for (const [text, item] of [
  ["ipn:0.3.4", [[2, [0, 3, 4]]]],
  ["ipn:0.3.*", [[2, [0, 3, true]]]],
  ["ipn:0.*.4", [[2, [0, true, 4]]]],
  ["ipn:0.3.[0-19]", [[2, [0, 3, [0, 19]]]]],
  ["ipn:0.3.[10-19]", [[2, [0, 3, [10, 9]]]]],
  ["ipn:0.3.[0-4,10-19]", [[2, [0, 3, [0, 4, 4, 9]]]]],
  ["ipn:0.3.[2,4]", [[2, [0, 3, [2, 0, 0, 0]]]]],
  ["ipn:977000.[100-500].*", [[2, [977000, [100, 400], true]]]],
  [
    "ipn:977000.[100+].*|ipn:977001.*.*|ipn:977002.[0-100].*",
    [
      [2, [977000, [100], true]],
      [2, [977001, true, true]],
      [2, [977002, [0, 100], true]],
    ],
  ],
  [
    "ipn:0.*.*|ipn:977000.*.0",
    [
      [2, [0, true, true]],
      [2, [977000, true, 0]],
    ],
  ],
  ["", []],
  ["*:**", true],
  ["ipn:**", [[null, 2]]],
  [
    "dtn:**|ipn:0.3.4",
    [
      [null, 1],
      [2, [0, 3, 4]],
    ],
  ],
  ["[65536,example]:**", [[null, 65536, "example"]]],
]) {
  test(`the draft's example ${JSON.stringify(text)}`, () => {
    const pattern = parsePattern(text);
    assert.equal(hexOf(encodePattern(pattern)), hexOf(encode(item)));
    assert.deepEqual(decodePattern(encode(item)), pattern);
    for (const copy of [pattern, viaJson(pattern), structuredClone(pattern)])
      assert.equal(formatPattern(copy), text);
  });
}

test("patterns are normalised as the draft shows", () => {
  for (const [canonical, ...others] of [
    ["ipn:0.3.[0-19]", "ipn:0.3.[0-9,10-19]", "ipn:0.3.[0-15,10-19]", "ipn:0.3.[10-19,0-9]"],
    ["ipn:0.3.[0-4,10-19]", "ipn:0.3.[10-19,0-4]"],
    ["ipn:977000.[10000+].*", "ipn:977000.[10000-5000000000].*", "ipn:977000.[10000-4294967295].*"],
    ["ipn:977000.*.*", "ipn:977000.[0-4294967295].*", "ipn:977000.*.[0-99999999999999999999999]"],
    ["ipn:0.4294967295.0", "ipn:4294967295.0", "ipn:!.0"],
    ["ipn:977000.100.1", "ipn:4196183048192100.1"],
    ["ipn:0.3.[0-10]", "ipn:0.3.[10-0]"],
    ["ipn:**", "[2,ipn]:**", "IPN:**|ipn:0.1.2"],
    ["[9,z,dtn]:**|ipn:0.1.2", "ipn:0.1.2|1:**|[Z,9]:**|ipn:1.2"],
  ]) {
    for (const text of others) assert.equal(formatPattern(text), canonical);
  }
  assert.equal(formatPattern(decodePattern(encode([[null, 2, "ipn"]]))), "ipn:**");
  for (const range of [[0], [0, 2n ** 64n - 1n], [0, 2n ** 64n - 1n, 5, 5]])
    assert.equal(formatPattern(decodePattern(encode([[2, [1, [10, 0], range]]]))), "ipn:1.10.*");
});

test("ION's two-element wildcards are suggested, and taken when lenient", () => {
  for (const [text, suggestion] of [
    ["ipn:1.*", "ipn:0.1.*"],
    ["ipn:*.*", "ipn:*.*.*"],
    ["ipn:[2-3,7].1", "ipn:0.[2-3,7].1"],
    [
      "ipn:[4196183048192100-4196191638126692].*",
      "ipn:977000.[100+].*|ipn:977001.*.*|ipn:977002.[0-100].*",
    ],
  ]) {
    refuses(() => parsePattern(text), "syntax", { suggestion });
    assert.equal(formatPattern(parsePattern(text, { lenient: true })), suggestion);
  }
});

test("what the draft forbids is refused", () => {
  for (const text of [
    "ipn:0.1.[]",
    "ipn:0.1.[,3]",
    "ipn:0.1.[[1]]",
    "ipn:0.1.[1",
    "*:**|dtn:**",
    "dtn://a/*",
    "0:**",
    "ipn:0.!.1",
  ])
    refuses(() => parsePattern(text), "syntax");
  for (const text of ["ipn:0.4294967296.1", "ipn:0.[4294967296+].1", "ipn:1.18446744073709551616"])
    refuses(() => parsePattern(text), "out-of-range");
  refuses(() => parsePattern("ipn:0.01.*"), "leading-zero", { start: 6, end: 8 });
  refuses(() => parsePattern("ipn:0.1.2|"), "missing-scheme");
  // The draft's own misprint, in "Disjoint Ranges".
  refuses(() => decodePattern(encode([[2, 0, true, true]])), "component-count");
  refuses(() => decodePattern(encode([[2, [0, [], 1]]])), "component-count");
  refuses(() => decodePattern(encode([[1, [0, 1, 1]]])), "unknown-scheme");
  refuses(() => decodePattern("9affffffff"), "truncated");
});

test("whole schemes match by name or by code", () => {
  const eids = [
    "ipn:0.0",
    "dtn:none",
    "iac:1.2.3",
    "imc:1.2",
    { scheme: "unknown", code: 9, ssp: "00" },
  ];
  const matched = (pattern) => eids.map((eid) => Number(matches(pattern, eid))).join("");
  assert.deepEqual(
    ["*:**", "", "2:**", "dtn:**", "iac:**", "3:**", "9:**", "ipn:0.0.0"].map(matched),
    ["11111", "00000", "10000", "01000", "00100", "00110", "00001", "10000"],
  );
  assert.deepEqual(
    [
      covers("ipn:*.*.*", "ipn:**"),
      covers("[dtn,ipn]:**", "*:**"),
      covers("3:**", "iac:**"),
      covers("iac:**", "3:**"),
    ],
    [true, false, true, false],
  );
  assert.deepEqual(
    [
      overlaps("*:**", ""),
      overlaps("*:**", "ipn:0.1.2"),
      overlaps("ipn:**", "ipn:0.1.2"),
      overlaps("dtn:**", "ipn:**"),
    ],
    [false, true, true, false],
  );
});

test("a value that is changed between calls is read again", () => {
  const pattern = structuredClone(parsePattern("ipn:0.1.[9007199254740993+]"));
  assert.deepEqual(
    [matches(pattern, "ipn:1.9007199254740992"), matches(pattern, "ipn:1.9007199254740993")],
    [false, true],
  );
  pattern.ipn[0].node[0].last = 2;
  assert.ok(matches(pattern, "ipn:2.9007199254740993"));
});

test("matches, covers and overlaps agree with brute force, for unions too", () => {
  const random = seeded(3);
  // Patterns name 0 to 3 only, so 4 stands for every larger number.
  const domain = [0, 1, 2, 3, 4];
  const eids = domain.flatMap((allocator) =>
    domain.flatMap((node) => domain.map((service) => ({ allocator, node, service }))),
  );
  const real = eids.filter(({ allocator, node, service }) => allocator || node || !service);
  const anyItem = (density) =>
    [0, 1, 2].map(() => [random.below(5), ...domain.filter(() => random.below(10) < density)]);
  const spell = (items) =>
    items
      .map(
        (item) => `ipn:${item.map((set) => `[${set.map((n) => (n === 4 ? "4+" : n))}]`).join(".")}`,
      )
      .join("|");
  const holds = (items, eid) =>
    items.some((item) => Object.values(eid).every((number, index) => item[index].includes(number)));
  const seen = { covered: 0, byUnionOnly: 0, apart: 0 };
  for (let round = 0; round < 3000; round++) {
    const density = random.below(9);
    const a = Array.from({ length: random.below(7) }, () => anyItem(density));
    const b = Array.from({ length: 1 + random.below(2) }, () => anyItem(2));
    for (const eid of real) assert.equal(matches(spell(a), eid), holds(a, eid));
    const inB = real.filter((eid) => holds(b, eid));
    const [all, some] = [inB.every((eid) => holds(a, eid)), inB.some((eid) => holds(a, eid))];
    assert.deepEqual(
      [covers(spell(a), spell(b)), overlaps(spell(a), spell(b))],
      [all, some],
      `${spell(a)} ${spell(b)}`,
    );
    seen.covered += all;
    seen.byUnionOnly +=
      all && b.length === 1 && !a.some((item) => inB.every((eid) => holds([item], eid)));
    seen.apart += !some;
  }
  assert.ok(
    Object.values(seen).every((count) => count > 20),
    JSON.stringify(seen),
  );
});

test("iac and imc go by their scheme codes too", () => {
  const own = { schemeCodes: { iac: 4 } };
  const both = (pattern, options) =>
    ["iac:2.14.1", "imc:19.0"].map((eid) => matches(pattern, eid, options));
  assert.deepEqual(
    [both("3:**"), both("4:**"), both("3:**", own), both("4:**", own)],
    [
      [true, true],
      [false, false],
      [false, true],
      [true, false],
    ],
  );
  assert.deepEqual(
    [
      covers("[iac,imc]:**", "3:**"),
      covers("iac:**", "3:**"),
      covers("iac:**", "4:**", own),
      covers("3:**", "iac:**", own),
    ],
    [true, false, true, false],
  );
  assert.deepEqual(
    [
      overlaps("iac:**", "3:**"),
      overlaps("iac:**", "imc:**"),
      overlaps("4:**", "iac:**", own),
      overlaps("3:**", "iac:**", own),
    ],
    [true, false, true, false],
  );
  assert.equal(
    cli(["scan", "--iac-code", "4", "--match", "4:**"], "iac:2.14.1 imc:19.0").stdout,
    "(stdin):1:1: iac:2.14.1\n",
  );
});

test("an open first element of two is noted as spanning every allocator", () => {
  for (const text of ["ipn:*.5", "ipn:[7+].5"])
    assert.match(explain(text).problems[0].message, /every allocator.*ION means allocator 0/);
  assert.doesNotMatch(explain("ipn:7.*").problems[0].message, /ION/);
  const { stdout, stderr } = cli(["scan", "--lenient", "--match", "ipn:*.5"], "ipn:9.1.5");
  assert.deepEqual([stdout, /ION means/.test(stderr)], ["(stdin):1:1: ipn:9.1.5\n", true]);
});

test("a pattern or an item that can match nothing gets a warning", () => {
  for (const text of ["ipn:0.0.[1+]", "dtn:**|ipn:0.0.5", "ipm:**", "80"])
    assert.deepEqual(gradesOf(explain(text).problems), ["warning matches-nothing"], text);
  for (const text of ["ipn:0.0.*", "ipn:0.[0-1].5", "9:**"])
    assert.deepEqual(explain(text).problems, []);
  assert.deepEqual(gradesOf(scanText("rule ipn:0.0.[1+]")[0].problems), [
    "warning matches-nothing",
  ]);
  for (const match of ["ipn:0.0.5", ""])
    assert.match(
      cli(["scan", "--match", match], "ipn:0.5").stderr,
      /^--match: warning\[matches-nothing]/,
    );
});

test("an unknown scheme's name is warned of only where no code stands beside it", () => {
  assert.deepEqual(codesOf(explain("relay:**").problems), ["matches-nothing"]);
  assert.deepEqual(explain("[70000,relay]:**").problems, []);
});
