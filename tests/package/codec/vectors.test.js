// tests/vectors/, through the package.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import * as cborg from "cborg";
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
import { readJson, refuses, viaJson } from "../../support/assertions.js";
import { hexOf } from "../../support/bundles.js";
import { ROOT, run } from "../../support/cli.js";
import { ipnText, seeded } from "../../support/random.js";

const { cases } = createRequire(import.meta.url)("ipn-eid/vectors.json");
const inFormat = (wanted) => cases.filter(({ format }) => format === wanted);

function checkRepair(result, { error, lenient }) {
  assert.deepEqual(viaJson(result.data), lenient);
  assert.equal(result.notes[0].code, error);
}

for (const vector of inFormat("text")) {
  const { input, eid, text, cbor, error, suggestion } = vector;
  test(`text vector ${JSON.stringify(input.slice(0, 60))}`, () => {
    if (error) {
      refuses(() => parseEid(input), error, suggestion ? { suggestion } : {});
      const { start, end, reference } = safeParseEid(input).error;
      assert.ok(start <= end && end <= input.length && (reference || error === "too-long"));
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

for (const vector of inFormat("cbor")) {
  const { input, eid, text, cbor, error } = vector;
  const reencoded = eid?.form ? input : cbor;
  test(`CBOR vector ${input || "(empty)"}`, () => {
    for (const given of [input, Buffer.from(input, "hex")]) {
      if (error) {
        refuses(() => decodeCbor(given), error);
        if (vector.lenient) checkRepair(safeDecodeCbor(given, { lenient: true }), vector);
      } else {
        assert.deepEqual(viaJson(decodeCbor(given)), eid);
        assert.equal(hexOf(encodeCbor(decodeCbor(given))), reencoded);
        assert.equal(hexOf(encodeCbor(eid)), reencoded);
        assert.equal(formatEid(eid), text);
        assert.equal(hexOf(encodeCbor(text)), cbor);
      }
    }
  });
}

for (const { input, use, ...expected } of readJson("vectors/classify.json").cases) {
  test(`classification vector ${input}`, () => {
    const { kind, scope, administrative, ...rest } = classify(input);
    assert.deepEqual({ kind, scope, administrative }, expected);
    for (const [name, expectedUse] of Object.entries(use))
      assert.equal(rest[name].use, expectedUse);
  });
}

/** The array of RFC 9171 for the parts of an EID, in the form that they name or the recommended one. */
function arrayOf({ scheme, allocator, node, group, service, nodeName, demux, form }) {
  if (scheme === "dtn") return [1, nodeName === null ? 0 : `//${nodeName}/${demux}`];
  const isThree = form ? form === "three-element" : scheme === "iac" || allocator > 0;
  const packed = (BigInt(allocator) << 32n) | BigInt(node ?? group);
  const first = isThree ? [allocator, node ?? group] : [packed];
  return [scheme === "ipn" ? 2 : 3, [...first, BigInt(service)]];
}

test("cborg writes the bytes that each valid vector has", () => {
  for (const { eid, cbor, input } of cases.filter(({ error }) => !error)) {
    assert.equal(hexOf(cborg.encode(arrayOf({ ...eid, form: undefined }))), cbor, input);
    if (eid.form) assert.equal(hexOf(cborg.encode(arrayOf(eid))), input);
  }
});

test("any language can read the vectors, and each says what it is about", () => {
  JSON.stringify(cases, (_, value) => {
    assert.ok(typeof value !== "number" || Number.isSafeInteger(value));
    return value;
  });
  assert.equal(inFormat("text").length + inFormat("cbor").length, cases.length);
  for (const { input, reference, description, text, cbor, error } of cases)
    assert.ok(reference && description && (error ? !text && !cbor : text && cbor), input);
});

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

test("the recipe passes implementations that choose otherwise, and fails wrong ones", () => {
  const recipes = readFileSync(join(ROOT, "docs/recipes.md"), "utf8");
  const recipe = /^## Test your own.*?^```javascript\n(.*?)^```/ms.exec(recipes)[1];
  const failuresWith = (changes) => {
    const source = recipe
      .replace("encode: encodeCbor }", () => `encode: encodeCbor, ${changes} }`)
      .replace(/^(cases\.filter.*);.*/m, "console.log($1.length)");
    return Number(run(process.execPath, ["--input-type=module", "--eval", source], { cwd: ROOT }));
  };
  const repairing = (read, code) => `(input) => {
    try { return ${read}(input); } catch (error) {
      if (error.code !== "${code}") throw error;
      return ${read}(input, { lenient: true });
    } }`;
  for (const right of [
    'format: (eid) => formatEid(eid, { form: "three-element" })',
    'encode: (eid) => encodeCbor(eid, { form: "two-element" })',
    `decode: ${repairing("decodeCbor", "non-shortest")}`,
    `decode: ${repairing("decodeCbor", "unknown-scheme")}`,
    `parse: ${repairing("parseEid", "leading-zero")}`,
    "decode: (bytes) => decodeCbor(bytes, { schemeCodes: { iac: 4 } })",
    'parse: (text) => parseEid(/^i(ac|mc)/i.test(text) ? "" : text)',
  ])
    assert.equal(failuresWith(right), 0, right);
  for (const wrong of [
    'parse: (text) => ({ ...parseEid(text), ...(text.startsWith("iac") && { group: 7 }) })',
    "decode: (bytes) => ({ ...decodeCbor(bytes), allocator: 0 })",
    "parse: (text) => parseEid(text, { lenient: true })",
    "encode: (eid) => encodeCbor({ ...eid, service: 1 })",
    'format: (eid) => formatEid(eid).replace(/\\.\\d+$/, "")',
  ])
    assert.ok(failuresWith(wrong) > 0, wrong);
});
