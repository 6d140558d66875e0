// EIDs as CBOR libraries hold them. cbor-x and cborg give the expected values.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as cborX from "cbor-x";
import * as cborg from "cborg";
import {
  classify,
  decodeCbor,
  eidSchema,
  encodeCbor,
  fromCborValue,
  parseEid,
  safeDecodeCbor,
  toCborValue,
} from "ipn-eid";
import { checkImplementations, explain, matches } from "ipn-eid/tools";
import { gradesOf, refuses } from "../../support/assertions.js";
import { hexOf } from "../../support/bundles.js";
import { seeded } from "../../support/random.js";

const NARROW = [1, 23, 24, 255, 256, 65535, 65536, 977000, 2 ** 21, 2 ** 32 - 1];
const WIDE = [0, ...NARROW, 2 ** 32, 2 ** 53 - 1, 2n ** 53n, 2n ** 64n - 1n];

test("both directions agree with the codec, through cbor-x and cborg", () => {
  const { pick } = seeded(25);
  for (let round = 0; round < 2000; round++) {
    const numbers = `${pick([0, ...NARROW])}.${pick(NARROW)}.${pick(WIDE)}`;
    const name = `dtn://${"n".repeat(pick([1, 21, 300]))}/${pick(["", "in", "~all"])}`;
    const eid = pick([
      `ipn:${numbers}`,
      `iac:${numbers}`,
      `imc:${numbers}`,
      name,
      "dtn:none",
      "ipn:0.0",
    ]);
    const options = {
      form: pick([undefined, "three-element", eid.startsWith("ipn") ? "two-element" : undefined]),
      schemeCodes: { iac: pick([4, 2 ** 40]) },
    };
    const bytes = encodeCbor(eid, options);
    for (const library of [cborX, cborg]) {
      assert.equal(hexOf(library.encode(toCborValue(eid, options))), hexOf(bytes), eid);
      assert.deepEqual(
        fromCborValue(library.decode(bytes), options),
        decodeCbor(bytes, options),
        eid,
      );
    }
  }
});

test("any other item gets the answer of decodeCbor on its shortest encoding", () => {
  const { pick } = seeded(26);
  const scalars = [
    0,
    0,
    1,
    2,
    3,
    9,
    2 ** 32,
    2n ** 63n,
    -1,
    -1n,
    1.5,
    Number.NaN,
    null,
    true,
    {},
    "",
    "7",
    "none",
    "//a",
    "//a/b",
    "//é/",
  ];
  const item = (depth) =>
    depth > 0 && pick([true, true, false])
      ? Array.from({ length: pick([0, 1, 2, 2, 2, 3, 3, 4]) }, () => item(depth - 1))
      : pick(scalars);
  const outcomes = new Set();
  for (let round = 0; round < 5000; round++) {
    const value = pick([item(2), [pick([1, 2, 3]), item(1)]]);
    const options = { lenient: pick([true, false]) };
    const { data, error } = safeDecodeCbor(cborg.encode(value), options);
    const code = data?.scheme === "unknown" ? "unknown-scheme" : error?.code;
    if (code) refuses(() => fromCborValue(value, options), code, { start: undefined });
    else assert.deepEqual(fromCborValue(value, options), data);
    outcomes.add(code ?? data.scheme);
  }
  for (const outcome of ["ipn", "dtn", "imc", "syntax", "unexpected-type", "unknown-scheme"])
    assert.ok(outcomes.has(outcome), outcome);
});

test("only a number of 2^32 or more is a bigint, and the array is fresh", () => {
  assert.deepEqual(toCborValue("ipn:977000.100.4294967295", { form: "two-element" }), [
    2,
    [4196183048192100n, 4294967295],
  ]);
  assert.notEqual(toCborValue("ipn:1.2")[1], toCborValue("ipn:1.2")[1]);
  assert.deepEqual(
    ["dtn:none", "dtn://a/b"].map(toCborValue).map(fromCborValue),
    ["dtn:none", "dtn://a/b"].map(parseEid),
  );
});

test("what may have been rounded, or cannot be written, is refused", () => {
  refuses(() => fromCborValue([2, [2 ** 53, 1]]), "out-of-range");
  refuses(() => fromCborValue([2, [2n ** 64n, 1]]), "unexpected-type", { component: "node" });
  refuses(() => fromCborValue([1, "//relay"]), "syntax", { suggestion: "dtn://relay/" });
  refuses(() => toCborValue({ scheme: "unknown", code: 9, ssp: "00" }), "unknown-scheme");
  refuses(() => toCborValue({ node: 0, service: 5 }), "zero-node");
});

test("a cyclic, deep or huge array is refused, and the next call works", () => {
  const cyclic = [2];
  cyclic.push(cyclic);
  let deep = [];
  for (let level = 0; level < 100_000; level++) deep = [2, deep];
  for (const [value, code] of [
    [cyclic, "too-deep"],
    [deep, "too-deep"],
    [[2, new Array(2 ** 32 - 1)], "too-long"],
    [[1, `//a/${"b".repeat(1 << 24)}`], "too-long"],
    [[1, Array(4000).fill("é".repeat(1 << 20))], "too-long"],
  ]) {
    refuses(() => fromCborValue(value), code);
    assert.equal(explain(value).problems[0].code, code);
    assert.equal(fromCborValue([2, [9, 0]]).node, 9);
  }
});

test("explain takes such an array, and still takes an array of bytes", () => {
  for (const [value, text, grades] of [
    [[2, [9, 0]], "ipn:9.0", []],
    [[1, 0], "dtn:none", []],
    [[1, "//relay"], "dtn://relay/", ["warning syntax"]],
    [[2, [0, 5]], "ipn:0.0", ["warning zero-node"]],
    [[2, [1, -1]], null, ["error unexpected-type"]],
    [[9, [{}]], null, ["error unknown-scheme"]],
  ]) {
    const explanation = explain(value);
    assert.deepEqual(
      [explanation.format, explanation.text, gradesOf(explanation.problems)],
      ["value", text, grades],
    );
  }
  assert.equal(explain([130, 2, 130, 9, 0]).format, "bytes");
});

test("the other functions name fromCborValue", () => {
  for (const value of [
    [2, [9, 0]],
    [1, "//relay/in"],
  ]) {
    for (const call of [
      parseEid,
      decodeCbor,
      encodeCbor,
      classify,
      checkImplementations,
      (eid) => matches("*:**", eid),
    ])
      assert.throws(() => call(value), { code: "invalid-argument", message: /fromCborValue/ });
    assert.match(eidSchema()["~standard"].validate(value).issues[0].message, /fromCborValue/);
  }
});
