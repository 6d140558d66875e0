import assert from "node:assert/strict";
import { test } from "node:test";
import { encodeCbor, formatEid, fqnn, fromFqnn, parseNode } from "ipn-eid";
import { refuses } from "../../support/assertions.js";
import { seeded } from "../../support/random.js";

test("fromFqnn unpacks as RFC 9758 §6.1.1 packs, and undoes fqnn", () => {
  for (const packed of [0xee86800000064, 0xee86800000064n, "4196183048192100"])
    assert.deepEqual(fromFqnn(packed, 1), {
      scheme: "ipn",
      allocator: 977000,
      node: 100,
      service: 1,
    });
  assert.deepEqual([7, 2n ** 64n - 1n, 0].map(fromFqnn).map(formatEid), [
    "ipn:7.0",
    "ipn:4294967295.4294967295.0",
    "ipn:0.0",
  ]);
  const random = seeded(3);
  for (const eid of Array.from({ length: 500 }, random.ipn))
    assert.deepEqual(fromFqnn(fqnn(eid), eid.service), eid);
  for (const packed of [2 ** 53, -1, 2n ** 64n]) refuses(() => fromFqnn(packed), "out-of-range");
  for (const packed of [1.5, "1.5", undefined]) refuses(() => fromFqnn(packed), "invalid-argument");
  refuses(() => fromFqnn(0, 5), "zero-node");
});

test("a value whose node is a packed number is refused, with the text that it means", () => {
  for (const [value, suggestion] of [
    [{ node: 4294967301, service: 2 }, "ipn:1.5.2"],
    [{ scheme: "ipn", allocator: 0, node: 4294967301, service: 2 }, "ipn:1.5.2"],
    [{ allocator: 1, node: "4294967301", service: 2 }, "ipn:1.5.2"],
    [{ allocator: 2, node: 4294967301, service: 2 }, undefined],
    [{ scheme: "iac", group: 4294967301, service: 2 }, undefined],
  ]) {
    for (const call of [formatEid, encodeCbor])
      refuses(() => call(value), "out-of-range", { suggestion });
  }
});

test("parseNode gives the node ID that an operator means", () => {
  for (const [expected, ...texts] of [
    ["ipn:7.0", "7", "0.7", "ipn:7", "IPN:7.1", "ipn:0.7.9", " 7\r\n", '"ipn:7"'],
    ["ipn:1.5.0", "1.5", "4294967301", "ipn:4294967301", "ipn:4294967301.2", "ipn:1.5.2"],
    ["ipn:1.0", "ipn:1.5"],
    ["ipn:!.0", "!", "ipn:!", "ipn:!.7", "4294967295"],
    ["dtn://relay/", "dtn://relay/in", "dtn://relay", "“dtn://relay/”"],
  ]) {
    for (const text of texts) assert.equal(formatEid(parseNode(text)), expected, text);
  }
});

test("parseNode refuses what names no one node, and suggests no other node", () => {
  for (const text of [
    "0",
    "0.0",
    "ipn:0",
    "ipn:0.5",
    "dtn:none",
    "dtn://a/~b",
    "iac:1.2.3",
    "imc:1.2",
  ])
    refuses(() => parseNode(text), "not-a-node-id", {
      start: 0,
      end: text.length,
      suggestion: undefined,
    });
  for (const [text, code, start, suggestion] of [
    ["1.05", "leading-zero", 2, "ipn:1.5.0"],
    ["010", "leading-zero", 0, "ipn:10.0"],
    ["1.5.2", "missing-scheme", 0, "ipn:1.5.2"],
    ["1.4294967296", "out-of-range", 2],
    ["4294967301.2", "out-of-range", 0],
    ["18446744073709551616", "out-of-range", 0],
    ["-1", "syntax", 0],
    ["1.", "syntax", 2],
    ["0x10", "syntax", 1],
    ["relay", "missing-scheme", 0],
    ["", "missing-scheme", 0],
  ]) {
    refuses(() => parseNode(text), code, { start, suggestion, severity: "error" });
  }
  refuses(() => parseNode({ node: 7 }), "invalid-argument");
});

test("parseNode takes a number or a bigint, if it is whole and exact", () => {
  assert.deepEqual([102, 102n, 2 ** 32 + 5, 2n ** 53n + 1n].map(parseNode).map(formatEid), [
    "ipn:102.0",
    "ipn:102.0",
    "ipn:1.5.0",
    "ipn:2097152.1.0",
  ]);
  // As text, 1.5 is node 5 of allocator 1, and as a number it may have been 1.50.
  for (const node of [1.5, Number.NaN, null]) refuses(() => parseNode(node), "invalid-argument");
  for (const node of [-1, 2 ** 53, 2n ** 64n]) refuses(() => parseNode(node), "out-of-range");
  refuses(() => parseNode(0), "not-a-node-id");
});

test("parseNode suggests the node of which a pattern names every service, and no other", () => {
  for (const [text, suggestion] of [
    ["ipn:2.*", "ipn:2.0"],
    ["ipn:977000.100.*", "ipn:977000.100.0"],
    ["ipn:2.*.*", undefined],
    ["ipn:1.2.3.*", undefined],
    ["2.*", undefined],
  ])
    assert.throws(
      () => parseNode(text),
      (error) => error.suggestion === suggestion,
      text,
    );
});
