// tests/vectors/, through the package.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  classify,
  decodeCbor,
  encodeCbor,
  formatEid,
  isValid,
  parseEid,
  parseIpn,
  registryDate,
  safeDecodeCbor,
  safeParseEid,
} from "ipn-eid";
import { readJson, refuses, viaJson } from "../support/assertions.js";
import { hexOf } from "../support/bundles.js";
import { ipnText, seeded } from "../support/random.js";

const vectors = readJson("vectors/eids.json");

function checkRepair(result, { error, lenient }) {
  assert.deepEqual(viaJson(result.data), lenient);
  assert.equal(result.notes[0].code, error);
}

for (const vector of vectors.text) {
  const { input, eid, text, cbor, error, suggestion } = vector;
  test(`text vector ${JSON.stringify(input)}`, () => {
    if (error) {
      refuses(() => parseEid(input), error, suggestion ? { suggestion } : {});
      const { start, end, reference } = safeParseEid(input).error;
      assert.ok(start <= end && end <= input.length && reference);
      assert.equal(isValid(input), false);
      if (vector.lenient) checkRepair(safeParseEid(input, { lenient: true }), vector);
      else refuses(() => parseEid(input, { lenient: true }), error);
      return;
    }
    assert.deepEqual(viaJson(parseEid(input)), eid);
    if (eid.scheme === "ipn") assert.deepEqual(viaJson(parseIpn(input)), eid);
    else refuses(() => parseIpn(input), "wrong-scheme", { start: 0, end: 3 });
    // `eid` is also what a user has stored as JSON.
    for (const value of [input, eid, parseEid(input)]) {
      assert.equal(formatEid(value), text);
      assert.equal(hexOf(encodeCbor(value)), cbor);
    }
    assert.equal(isValid(input), input !== "ipn:0.5");
  });
}

for (const vector of vectors.cbor) {
  const { input, eid, reencoded, error } = vector;
  test(`CBOR vector ${input || "(empty)"}`, () => {
    for (const given of [input, Buffer.from(input, "hex")]) {
      if (error) {
        refuses(() => decodeCbor(given), error);
        if (vector.lenient) checkRepair(safeDecodeCbor(given, { lenient: true }), vector);
      } else {
        assert.deepEqual(viaJson(decodeCbor(given)), eid);
        assert.equal(hexOf(encodeCbor(decodeCbor(given))), reencoded);
        assert.equal(hexOf(encodeCbor(eid)), reencoded);
      }
    }
  });
}

for (const { input, use, ...expected } of vectors.classify) {
  test(`classification vector ${input}`, () => {
    const { kind, scope, administrative, ...rest } = classify(input);
    assert.deepEqual({ kind, scope, administrative }, expected);
    for (const [name, expectedUse] of Object.entries(use))
      assert.equal(rest[name].use, expectedUse);
  });
}

test("each registry boundary, from both sides", () => {
  const registries = readJson("vectors/registries.json");
  assert.equal(registryDate, registries.date);
  const lookUp = {
    allocators: (allocator) => classify({ allocator, node: 1, service: 1 }).allocator,
    nodes: (node) => classify({ node, service: 0 }).node,
    services: (service) => classify({ node: 1, service }).service,
    groups: (group) => classify({ scheme: "iac", group, service: 1 }).group,
  };
  for (const [name, assignmentOf] of Object.entries(lookUp)) {
    const { rows, policies } = registries[name];
    const edges = [...rows, ...policies].flatMap(([first, last]) => [
      first - 1,
      first,
      last,
      last + 1,
    ]);
    for (const number of edges.filter((edge) => edge >= 0 && edge < 2 ** 32)) {
      const within = ([first, last]) => first <= number && number <= last;
      const { use, holder, policy, first, last } = assignmentOf(number);
      const row = rows.find(within);
      assert.deepEqual(
        [use, holder, policy],
        [row?.[2] ?? "unassigned", row?.[3] ?? undefined, policies.find(within)?.[2]],
      );
      assert.ok(row ? first === row[0] && last === row[1] : within([first, last]));
    }
  }
});

test("seeded values round-trip through text and both CBOR forms", () => {
  const random = seeded(1);
  for (let count = 0; count < 5000; count++) {
    const value = random.ipn();
    assert.equal(formatEid(value), ipnText(value));
    assert.deepEqual(parseIpn(ipnText(value)), value);
    assert.deepEqual(decodeCbor(encodeCbor(value)), value);
    const form = value.allocator ? "two-element" : "three-element";
    assert.deepEqual(decodeCbor(encodeCbor(value, { form })), { ...value, form });
  }
});
