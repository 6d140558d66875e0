import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import * as codec from "ipn-eid";
import * as tools from "ipn-eid/tools";
import { codesOf, refuses, viaJson } from "../../support/assertions.js";
import { hexOf } from "../../support/bundles.js";

const { classify, compare, decodeCbor, decodeFirst, encodeCbor, equals, formatEid, fqnn, nodeId } =
  codec;
const { parseEid, parseIpn, safeDecodeCbor, safeParseEid, sameNode } = codec;
const ipn = (allocator, node, service) => ({ scheme: "ipn", allocator, node, service });
const lenient = { lenient: true };

test("functions can be passed straight to map", () => {
  const texts = ["ipn:1.2", "ipn:3.4.5"];
  assert.deepEqual(texts.map(parseIpn), [ipn(0, 1, 2), ipn(3, 4, 5)]);
  assert.deepEqual(texts.map(encodeCbor).map(decodeCbor).map(formatEid), texts);
  assert.deepEqual(
    texts.map(classify).map(({ kind }) => kind),
    ["private-use", "unicast"],
  );
});

test("CommonJS gives the same, and its errors are EidErrors to all", () => {
  const require = createRequire(import.meta.url);
  assert.deepEqual(Object.keys(require("ipn-eid")).sort(), Object.keys(codec));
  assert.deepEqual(Object.keys(require("ipn-eid/tools")).sort(), Object.keys(tools));
  assert.deepEqual(require("ipn-eid").parseIpn("ipn:1.2"), ipn(0, 1, 2));
  refuses(() => require("ipn-eid").parseIpn("x"), "missing-scheme");
  refuses(() => tools.parsePattern("x"), "missing-scheme", { name: "EidError" });
  assert.equal(new Error("other") instanceof codec.EidError, false);
});

test("a number is a bigint only above 2^53 - 1, and results survive JSON and cloning", () => {
  assert.equal(parseIpn("ipn:1.9007199254740991").service, 2 ** 53 - 1);
  const large = parseIpn("ipn:1.9007199254740992");
  assert.deepEqual(large, ipn(0, 1, 2n ** 53n));
  assert.deepEqual(structuredClone(large), large);
  assert.equal(viaJson([large])[0].service, "9007199254740992");
  assert.equal(viaJson(classify(large)).service.last, "18446744073709551615");
  assert.equal(
    formatEid({ allocator: "7", node: 8n, service: "18446744073709551615" }),
    "ipn:7.8.18446744073709551615",
  );
});

test("node 0 is read as Null, with a note, and is never composed", () => {
  for (const result of [safeParseEid("ipn:0.0.5"), safeDecodeCbor("820283000005", lenient)]) {
    assert.equal(result.data.service, 0);
    assert.deepEqual(codesOf(result.notes), ["zero-node"]);
  }
  refuses(() => encodeCbor(ipn(0, 0, 5)), "zero-node", { reference: "RFC 9758 §3.4.1" });
  refuses(() => formatEid(ipn(0, 0, 5)), "zero-node");
  assert.equal(classify(ipn(0, 0, 5)).kind, "null");
  assert.ok(equals(ipn(0, 0, 5), "dtn:none"));
});

test("a form can be asked for, and wins over the value's", () => {
  assert.equal(formatEid("ipn:1.2", { form: "three-element" }), "ipn:0.1.2");
  assert.equal(formatEid("ipn:977000.100.1", { form: "two-element" }), "ipn:4196183048192100.1");
  assert.equal(formatEid("ipn:!.7", { form: "three-element" }), "ipn:0.4294967295.7");
  assert.equal(
    hexOf(encodeCbor(decodeCbor("820283000101"), { form: "two-element" })),
    "8202820101",
  );
  assert.equal(hexOf(encodeCbor("ipn:977000.100.1", { ssp: true })), "831a000ee868186401");
  assert.deepEqual(decodeCbor("0x821B000EE8680000006401", { ssp: true }), {
    ...ipn(977000, 100, 1),
    form: "two-element",
  });
});

test("bytes come in any container, and go out as a copy", () => {
  const padded = Uint8Array.of(0, 0x82, 2, 0x82, 1, 2, 0);
  const bytes = padded.slice(1, 6);
  const foreign = runInNewContext("new Uint8Array([0x82, 2, 0x82, 1, 2])");
  const views = [
    padded.subarray(1, 6),
    new DataView(padded.buffer, 1, 5),
    new Int8Array(bytes.buffer),
    foreign,
    foreign.buffer,
  ];
  for (const input of [
    ...views,
    Buffer.from(bytes),
    bytes.buffer,
    [...bytes],
    "82 02 82 01 02\n",
    "0x82 0x02 0x820102",
  ]) {
    assert.deepEqual(decodeCbor(input), ipn(0, 1, 2));
  }
  const first = encodeCbor("ipn:1.2");
  encodeCbor("ipn:3.4");
  assert.deepEqual(first, bytes);
  assert.equal(first.buffer.byteLength, 5);
});

test("decodeFirst reads inside other data, and places errors in it", () => {
  const data = Buffer.concat([Buffer.alloc(100_000), Buffer.from("8202820102820282", "hex")]);
  assert.deepEqual(decodeFirst(data, { offset: 100_000 }), { eid: ipn(0, 1, 2), length: 5 });
  assert.equal(decodeFirst(Buffer.concat([encodeCbor("dtn:none"), data])).length, 3);
  refuses(() => decodeFirst(data, { offset: 100_005 }), "truncated", { start: 100_008 });
  refuses(() => decodeFirst(data, { offset: 100_009 }), "out-of-range");
  refuses(() => decodeFirst(data, { offset: -1 }), "out-of-range");
});

test("lenient reading notes each repair under strict mode's code", () => {
  for (const text of ["\ufeffipn:1.2", " ipn:1.2\u00a0", '"ipn:1.2"', "'<ipn:1.2>'", "“ipn:1.2”"]) {
    refuses(() => parseIpn(text), "syntax", { suggestion: "ipn:1.2" });
    assert.deepEqual(parseIpn(text, lenient), ipn(0, 1, 2));
  }
  assert.deepEqual(codesOf(safeParseEid("<ipn://04196183048192100.01>", lenient).notes), [
    "syntax",
    "syntax",
    "leading-zero",
    "out-of-range",
    "leading-zero",
  ]);
  refuses(() => decodeCbor("8201646e6f6e65"), "syntax", { suggestion: "820100" });
  assert.equal(formatEid(decodeCbor("8201646e6f6e65", lenient)), "dtn:none");
  assert.equal(formatEid(decodeCbor("8201652f2f616263", lenient)), "dtn://abc/");
  for (const hex of ["980202820102", "821802820102", "820298020102"])
    refuses(() => decodeCbor(hex), "non-shortest", { suggestion: "8202820102" });
});

test("dtn names are kept as typed, in chunks too", () => {
  assert.deepEqual(parseEid("DTN://Re%4cay/a/b"), {
    scheme: "dtn",
    nodeName: "Re%4cay",
    demux: "a/b",
  });
  assert.equal(formatEid(decodeCbor("82017f622f2f62612fff")), "dtn://a/");
  assert.deepEqual(
    codesOf(safeDecodeCbor(`82017f642f2f612f${"780161".repeat(999)}ff`, lenient).notes),
    ["non-shortest"],
  );
  assert.equal(equals("dtn://a/", "dtn://A/"), false);
  refuses(() => parseEid("dtn://a%4/"), "syntax", { start: 7 });
  refuses(() => decodeCbor("8201652f2f61202f"), "syntax", { start: 6, end: 7 });
  refuses(() => decodeCbor("8201652f2f612fff"), "syntax");
});

test("no bytes are written that would be read back as another scheme", () => {
  refuses(() => encodeCbor("imc:5.19.0"), "scheme-code-conflict");
  refuses(() => encodeCbor("imc:19.0", { form: "three-element" }), "scheme-code-conflict");
  refuses(() => encodeCbor("iac:1.2.3", { schemeCodes: { iac: 2 } }), "scheme-code-conflict");
  refuses(() => encodeCbor({ scheme: "unknown", code: 2, ssp: "820102" }), "scheme-code-conflict");
  refuses(() => formatEid("imc:5.19.0", { form: "two-element" }), "invalid-argument");

  const own = { schemeCodes: { iac: 4 } };
  assert.equal(hexOf(encodeCbor("iac:2.14.1", own)), "820483020e01");
  assert.equal(hexOf(encodeCbor("imc:19.0", own)), "820383001300");
  assert.equal(formatEid(decodeCbor("820383020e01", own)), "imc:2.14.1");
  assert.equal(hexOf(encodeCbor(decodeCbor("8203821300", own), own)), "8203821300");
  refuses(() => decodeCbor("8204821300", own), "component-count");
  refuses(() => decodeCbor("820483020e01"), "unknown-scheme");
  for (const hex of ["8203821300", "820383020e01"])
    assert.deepEqual(codesOf(safeDecodeCbor(hex).notes), ["provisional-scheme-code"]);
});

test("ION's imc is read, and no error about imc cites the iac draft", () => {
  const packed = "8203821b000000050000001300";
  const own = { schemeCodes: { iac: 4 } };
  assert.deepEqual(decodeCbor(packed, lenient), {
    scheme: "imc",
    allocator: 5,
    group: 19,
    service: 0,
  });
  assert.match(safeDecodeCbor("820383051300").notes[0].message, /iac.*ION sends imc.*schemeCodes/);
  const reference = "draft-taylor-dtn-imc-scheme";
  refuses(() => decodeCbor(packed), "out-of-range", { reference });
  refuses(() => decodeCbor(packed, own), "out-of-range", { reference, suggestion: "820383051300" });
  refuses(() => decodeCbor("8203822000"), "unexpected-type", { reference });
  refuses(() => decodeCbor("820383051b000000010000000000", own), "out-of-range", { reference });
  refuses(() => decodeCbor("82038100", own), "component-count", { reference });
  refuses(() => encodeCbor("imc:5.19.0"), "scheme-code-conflict", { reference });
  refuses(() => encodeCbor({ scheme: "imc", group: 2 ** 32, service: 0 }), "out-of-range", {
    reference,
  });
  refuses(() => decodeCbor("82038100"), "component-count", { reference: "RFC 9171 §4.2.5.1" });
});

test("an unknown scheme keeps its bytes, and has no text", () => {
  const eid = decodeCbor("8209a1616118ff", lenient);
  assert.equal(hexOf(encodeCbor(eid)), "8209a1616118ff");
  assert.equal(classify(eid).kind, "unknown");
  refuses(() => formatEid(eid), "unknown-scheme");
  refuses(() => encodeCbor({ ...eid, ssp: "0102" }), "trailing-bytes");
});

test("identity ignores spelling and form, and the order is numeric", () => {
  assert.ok(equals(decodeCbor("8202821b000ee8680000006401"), "ipn:977000.100.1"));
  assert.equal(equals("iac:0.1.2", "imc:1.2"), false);
  const sorted = [
    "dtn:none",
    "ipn:9.1",
    "ipn:10.1",
    "ipn:10.9007199254740993",
    "ipn:1.1.1",
    "iac:0.0.0",
    "imc:1.1",
    "dtn://a/z",
    "dtn://a-/",
  ];
  assert.deepEqual(sorted.toReversed().sort(compare), sorted);
  assert.equal(compare("ipn:0.0", "dtn:none"), 0);
  const meddling = {
    node: 1,
    get service() {
      return equals("ipn:1.2", "ipn:1.2") ? 2 : 0;
    },
  };
  assert.equal(equals("ipn:5.5", meddling), false);
});

test("two EIDs have one key exactly when they are equal", () => {
  const unknown = (code, ssp) => ({ scheme: "unknown", code, ssp });
  const groups = [
    [
      "dtn:none",
      "ipn:0.0",
      "DTN:NONE",
      "ipn:0.5",
      ipn(0, 0, 5),
      { scheme: "dtn", nodeName: null, demux: null },
    ],
    ["ipn:1.2", "ipn:0.1.2", ipn(0, 1, 2), decodeCbor("820283000102"), { node: "1", service: 2n }],
    ["ipn:!.7", ipn(0, 2 ** 32 - 1, 7)],
    ["iac:0.1.2"],
    ["imc:1.2", "imc:0.1.2"],
    ["dtn://a/b", "DTN://a/b", parseEid("dtn://a/b")],
    ["dtn://A/b"],
    ["unknown:9:0a", unknown(9, "0A"), unknown("9", "0x0a")],
    ["unknown:2:820102", unknown(2, "820102")],
  ];
  for (const [key, ...others] of groups) {
    for (const eid of key.startsWith("unknown") ? others : [key, ...others])
      assert.equal(codec.eidKey(eid), key);
    for (const eid of others) assert.ok(equals(eid, others[0]));
  }
});

test("only a singleton has a node", () => {
  assert.deepEqual(nodeId(decodeCbor("820283000101")), ipn(0, 1, 0));
  assert.equal(formatEid(nodeId("dtn://relay/in")), "dtn://relay/");
  assert.ok(sameNode("dtn://relay/in", "dtn://relay/"));
  for (const eid of ["ipn:0.0", "dtn:none", "dtn://relay/~news", "iac:1.2.3", "imc:1.2"]) {
    assert.deepEqual(
      [nodeId(eid), sameNode(eid, eid), classify(eid).usableAsNodeId],
      [null, false, false],
    );
  }
  assert.equal(fqnn("ipn:977000.100.1"), 0xee86800000064n);
  refuses(() => fqnn("iac:1.2.3"), "wrong-scheme");
});

test("classifications are frozen and shared, and tell of older peers", () => {
  assert.equal(classify("ipn:1.1"), classify(ipn(0, 2, 2)));
  assert.ok(Object.isFrozen(classify("ipn:1.1").node));
  const legacy = (eid) => Object.values(classify(eid).legacy);
  assert.deepEqual(
    ["ipn:1.1", "dtn:none", "ipn:0.0", "ipn:!.1", "ipn:1.1.1", "iac:0.1.1"].map(legacy),
    [
      [true, true],
      [true, true],
      [false, false],
      [false, false],
      [false, false],
      [false, false],
    ],
  );
});

test("BPv6 has no ipn:0.0, and no part over 1,023 bytes", () => {
  const [longest, tooLong] = [1023, 1024].map((length) => `dtn:${"//a/".padEnd(length, "x")}`);
  assert.deepEqual(
    [longest, tooLong, longest].map((eid) => classify(eid).legacy.bpv6),
    [true, false, true],
  );
  assert.deepEqual(
    [longest, "ipn:0.0"].map((eid) => tools.writeDialect(eid, "bpv6").text),
    [longest, "dtn:none"],
  );
  refuses(() => tools.writeDialect(tooLong, "bpv6"), "not-representable", {
    reference: "RFC 5050 §4.4",
  });
});

test("iac follows its own grammar, and cites it", () => {
  const inText = { reference: "draft-cavallini-dtn-iac-00 §2.2" };
  refuses(() => parseEid("iac:2.014.1"), "leading-zero", { ...inText, component: "group" });
  refuses(() => parseEid("iac:14.1"), "component-count", inText);
  assert.equal(
    formatEid({ scheme: "iac", group: 0, service: 2n ** 64n - 1n }),
    "iac:0.0.18446744073709551615",
  );
  const inCbor = { reference: "draft-cavallini-dtn-iac-00 §4.1" };
  refuses(() => decodeCbor("820383022001"), "unexpected-type", inCbor);
  refuses(() => decodeCbor("8203831b00000001000000000101"), "out-of-range", inCbor);
  refuses(() => decodeCbor("820383011b000000010000000001"), "out-of-range", { component: "group" });
  assert.equal(classify("iac:2.14.61152").service.use, "example");
});

test("a part that belongs to the other scheme is named", () => {
  assert.throws(() => decodeCbor("8201820a01"), /part of an ipn EID/);
  assert.throws(() => decodeCbor("8202682f2f72656c61792f"), /part of a dtn EID/);
});

test("no slash is suggested for a bundle ID, since that would name another node", () => {
  refuses(() => parseEid("dtn://node1-734350088476-0"), "syntax", { suggestion: undefined });
  refuses(() => parseEid("dtn://node1"), "syntax", { suggestion: "dtn://node1/" });
});

test("a stray character names its number, however many numbers there are", () => {
  for (const [text, component] of [
    ["ipn:7,1", "node"],
    ["imc:7,1", "group"],
    ["iac:2,14,1", "allocator"],
    ["ipn:1.2.3.x", "service"],
  ])
    assert.throws(() => parseEid(text), { component, message: new RegExp(`of the ${component}`) });
});
