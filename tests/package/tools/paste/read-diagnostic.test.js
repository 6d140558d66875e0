// Expected bytes are those of RFC 8949 appendix A and §8.1, and of RFC 8610 appendix G.

import assert from "node:assert/strict";
import { test } from "node:test";
import { explain } from "ipn-eid/tools";

test("extended diagnostic notation spells the bytes that the RFCs give", () => {
  for (const [notation, hex] of [
    ["-18446744073709551616", "3bffffffffffffffff"],
    ["0x1267", "191267"],
    ["0o11147", "191267"],
    ["0b1001001100111", "191267"],
    ["1_1", "190001"],
    ["undefined", "f7"],
    ['{"a": 1, "b": [2, 3]}', "a26161016162820203"],
    ['{_ "a": 1, "b": [_ 2, 3]}', "bf61610161629f0203ffff"],
    ["{}", "a0"],
    ["[_1 1]", "99000101"],
    ['"\\u00fc"', "62c3bc"],
    ['"\\"\\\\"', "62225c"],
    ["'hello world'", "4b68656c6c6f20776f726c64"],
    [
      "h'68 65 6c /doubled l!/ 6c 6f # hello\n 20 /space/ 7 7 6f 72 6c 64'",
      "4b68656c6c6f20776f726c64",
    ],
    ["'hello ' h'776f726c64'", "4b68656c6c6f20776f726c64"],
    ['"a" + "b"', "626162"],
    ["b64'EjRWeA'", "4412345678"],
    ["''", "40"],
    ["<<1, 2>>", "420102"],
    ['<<"foo", null>>', "4563666f6ff6"],
    ["<<>>", "40"],
    ["<< << {1: -1} >> >>", "4443a10120"],
    ["(_ h'0102', h'030405')", "5f42010243030405ff"],
    ['(_ "strea", "ming")', "7f657374726561646d696e67ff"],
    ["1(1363896240)", "c11a514b67b0"],
    ["[1 [2 3] /c/ 4 // d\n 5, /* e */]", "8401820203" + "0405"],
  ]) {
    assert.equal(explain(`/ an item / [9, ${notation}] # done`).hex, `8209${hex}`, notation);
  }
});

test("a fault in the notation is placed in the text", () => {
  for (const [notation, code, start] of [
    ["[9, 1.5]", "syntax", 4],
    ["[9, {1}]", "syntax", 6],
    ["[9, <<1]", "syntax", 7],
    ["[9, 'a]", "syntax", 7],
    ["[9, h'123']", "invalid-hex", 9],
    ["[9, 256_0]", "out-of-range", 4],
    ["[9, 18446744073709551616]", "out-of-range", 4],
    [`[9, ${"<<".repeat(40)}]`, "too-deep", 68],
  ]) {
    const { eid, problems } = explain(notation);
    assert.deepEqual(
      [eid, problems[0].code, problems[0].input.start],
      [null, code, start],
      notation,
    );
  }
});
