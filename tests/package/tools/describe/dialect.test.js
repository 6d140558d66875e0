import assert from "node:assert/strict";
import { test } from "node:test";
import { formatEid } from "ipn-eid";
import { explain, readDialect, writeDialect } from "ipn-eid/tools";
import { codesOf, refuses, viaJson } from "../../../support/assertions.js";
import { hexOf } from "../../../support/bundles.js";
import { cli } from "../../../support/cli.js";

const [OLD, IETF, TAYLOR] = ["rfc9171", "draft-ietf-04", "draft-taylor-01"];
const meaning = ({ eid, notes }) => [eid && formatEid(eid), ...codesOf(notes)];
const read = (...args) => meaning(readDialect(...args));
function write(value, dialect) {
  const { text, cbor, notes = [] } = writeDialect(value, dialect);
  return [text, cbor && hexOf(cbor), ...codesOf(notes)];
}

test("RFC 9171 has two 64-bit numbers, with leading zeros", () => {
  assert.deepEqual(read("ipn:007.01", OLD), ["ipn:7.1"]);
  assert.equal(readDialect("ipn:18446744073709551615.1", OLD).node, 2n ** 64n - 1n);
  assert.deepEqual(read("ipn:4196183048192100.1", OLD), ["ipn:977000.100.1", "meaning-differs"]);
  assert.equal(readDialect("8202821b000ee8680000006401", OLD).eid.form, "two-element");
  assert.deepEqual(read("ipn:4294967295.1", OLD), ["ipn:!.1", "meaning-differs"]);
  assert.deepEqual(read("ipn:0.5", OLD), ["ipn:0.0", "zero-node"]);
  assert.deepEqual(readDialect("ipn:1.1", OLD).policies, {});
  for (const input of ["ipn:1.2.3", "820283010203"])
    refuses(() => readDialect(input, OLD), "component-count", { reference: "RFC 9171 §4.2.5.1.2" });
  refuses(() => readDialect("ipn:!.1", OLD), "syntax");
  refuses(() => readDialect("ipn:18446744073709551616.1", OLD), "out-of-range");
  for (const input of ["dtn:none", [0x82, 1, 0]])
    refuses(() => readDialect(input, OLD), "wrong-scheme");
});

test("an RFC 9171 peer is sent two elements", () => {
  assert.deepEqual(write("ipn:977000.100.1", OLD), [
    "ipn:4196183048192100.1",
    "8202821b000ee8680000006401",
  ]);
  assert.deepEqual(write({ node: 1, service: 1, form: "three-element" }, OLD), [
    "ipn:1.1",
    "8202820101",
  ]);
  assert.deepEqual(write("ipn:!.7", OLD), [
    "ipn:4294967295.7",
    "8202821affffffff07",
    "meaning-differs",
  ]);
  assert.deepEqual(write(readDialect("ipn:0.5", OLD), OLD), ["ipn:0.5", "8202820005"]);
  assert.deepEqual(write("dtn:none", OLD), ["dtn:none", "820100"]);
  refuses(() => writeDialect("iac:1.2.3", OLD), "not-representable");
});

test("BPv6 takes allocator 0 only, left out of the text", () => {
  assert.deepEqual(write("ipn:0.1.2", "bpv6"), ["ipn:1.2", null]);
  assert.deepEqual(write("ipn:!.7", "bpv6"), ["ipn:4294967295.7", null, "meaning-differs"]);
  refuses(() => writeDialect("ipn:977000.100.1", "bpv6"), "not-representable", {
    reference: "RFC 9758 §7.4",
  });
  refuses(() => readDialect("ipn:1.2", "bpv6"), "invalid-argument");
});

test("the examples of draft-ietf-04, appendices B and D", () => {
  for (const text of ["ipn:1.2", "ipn:977000.1.2", "ipn:0.0", "ipn:!.7"]) {
    assert.deepEqual(read(text, IETF), [text]);
    assert.equal(writeDialect(text, IETF).text, text);
  }
  for (const [text, ...encodings] of [
    ["ipn:1.1", "8202820101", "820283000101"],
    ["ipn:977000.1.1", "8202821b000ee8680000000101", "8202831a000ee8680101"],
    ["ipn:0.0", "8202820000", "820283000000"],
  ]) {
    for (const hex of encodings)
      assert.deepEqual(write(readDialect(Buffer.from(hex, "hex"), IETF), IETF), [text, hex]);
  }
});

test("draft-ietf-04 has no explicit allocator 0, and its own service ranges", () => {
  refuses(() => readDialect("ipn:0.1.2", IETF), "syntax", { start: 4, suggestion: "ipn:1.2" });
  refuses(() => readDialect("ipn:01.2", IETF), "leading-zero");
  refuses(() => readDialect("ipn:4294967296.2", IETF), "out-of-range");
  const policy = (service) => readDialect(`ipn:1.${service}`, IETF).policies.service;
  assert.deepEqual([23, 24, 2 ** 15 - 1, 2 ** 15, 2 ** 31 - 1, 2 ** 31].map(policy), [
    "RFC Required",
    "Specification Required",
    "Specification Required",
    "Private Use",
    "Private Use",
    "Reserved",
  ]);
  assert.deepEqual(
    ["ipn:16383.1", "ipn:16384.1", "ipn:5.1.1"].map(
      (text) => readDialect(text, IETF).policies.node,
    ),
    ["Private Use", "Expert Review", undefined],
  );
});

test("the examples of draft-taylor-01, 3.3.1 and 5.2", () => {
  assert.deepEqual(read("ipn:2.1.0", TAYLOR), ["ipn:2.1.0"]);
  assert.deepEqual(write("ipn:2.1.0", TAYLOR), ["ipn:2.1.0", "820283020100"]);
  assert.deepEqual(write(readDialect("82028219400000", TAYLOR), TAYLOR), [
    "ipn:16384.0",
    "82028219400000",
  ]);
  const policies = (n) => Object.values(readDialect(`ipn:${n}.1.${n}`, TAYLOR).policies);
  assert.deepEqual([23, 4095, 4096, 2 ** 16, 2 ** 32].map(policies), [
    ["First Come First Served", "RFC Required"],
    ["First Come First Served", "Specification Required"],
    ["First Come First Served", "Private Use"],
    ["Private Use", "Private Use"],
    ["Experimental Use", "Experimental Use"],
  ]);
});

test("a sub-authority or a 64-bit number is kept, and never dropped in silence", () => {
  for (const [text, hex] of [
    ["ipn:2.7.1.0", "82028402070100"],
    ["ipn:2.18446744073709551615.0", "820283021bffffffffffffffff00"],
    ["ipn:4294967296.1.0", "8202831b00000001000000000100"],
  ]) {
    const reading = readDialect(text, TAYLOR);
    assert.deepEqual(meaning(reading), [null, "not-representable"]);
    assert.deepEqual(readDialect(hex, TAYLOR), reading);
    assert.deepEqual(write(viaJson(reading), TAYLOR), [text, hex]);
    for (const dialect of [OLD, IETF, "bpv6"])
      refuses(() => writeDialect(reading, dialect), "not-representable");
    refuses(() => formatEid(reading), "invalid-argument");
  }
  refuses(() => readDialect("ipn:1.2.3.4.5", TAYLOR), "component-count");
});

test("the Local Numbering Authority is the reader's own", () => {
  for (const text of ["ipn:1.2", "ipn:0.1.2"]) {
    assert.deepEqual(read(text, TAYLOR), [null, "local-authority"]);
    assert.deepEqual(read(text, TAYLOR, { localAuthority: 7 }), ["ipn:7.1.2", "local-authority"]);
  }
  const ignored = readDialect("ipn:0.9.1.2", TAYLOR, { localAuthority: 7 });
  assert.deepEqual(
    [ignored.authority, ignored.subAuthority, ignored.notes.length],
    [7, undefined, 2],
  );
  assert.deepEqual(write(ignored, IETF), ["ipn:7.1.2", "820283070102"]);
  assert.deepEqual(write("ipn:1.2", TAYLOR), ["ipn:1.2", "8202820102", "local-authority"]);
});

test("in draft-taylor-01, node 0 is Null alone", () => {
  assert.deepEqual(read("ipn:0.0", TAYLOR, { localAuthority: 7 }), ["ipn:0.0"]);
  for (const text of ["ipn:0.5", "ipn:2.0.5"])
    refuses(() => readDialect(text, TAYLOR), "zero-node");
  assert.deepEqual(read("ipn:2.0.0", TAYLOR), [null, "zero-node"]);
  refuses(() => writeDialect("ipn:2.0.0", TAYLOR), "not-representable");
});

test("explain says what an older draft reads where we refuse", () => {
  const notesOn = (input) =>
    explain(input)
      .problems.filter(({ severity }) => severity === "note")
      .map(({ message }) => message);
  const four = "authority 1, sub-authority 2, node 3 and service 4";
  for (const [input, reading] of [
    ["ipn:1.2.3.4", four],
    ["82028401020304", four],
    ["ipn:7.4294967296.1", "authority 7, node 4294967296 and service 1"],
    ["ipn:0.4294967296.1", "the reader's own authority, node 4294967296 and service 1"],
  ]) {
    assert.equal(explain(input).eid, null);
    assert.deepEqual(notesOn(input), [`The older draft-taylor-01 reads this as ${reading}`]);
    assert.ok(cli([input]).stdout.includes(reading));
  }
  for (const input of ["ipn:1.2.3.4.5", "ipn:1.2.0.4", "iac:1.2.3.4", "ipn:1.2.3"])
    assert.deepEqual(notesOn(input), []);
});
