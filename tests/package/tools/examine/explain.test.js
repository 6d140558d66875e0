import assert from "node:assert/strict";
import { test } from "node:test";
import { explain } from "ipn-eid/tools";
import { gradesOf } from "../../../support/assertions.js";
import { bundle, payload, primary } from "../../../support/bundles.js";

const TEXT = "ipn:977000.100.1";
const named = (source, spans, scale = 1) =>
  spans
    .map(({ name, start, end }) => `${name}=${source.slice(start * scale, end * scale)}`)
    .join(" ");

for (const [format, input] of [
  ["text", TEXT],
  ["value", { allocator: 977000, node: 100, service: 1 }],
  ["bytes", Buffer.from("8202831a000ee868186401", "hex")],
  ["hex", "8202831A000EE868186401"],
  ["hex", "\ufeff82 02 83 1a 00 0e e8 68 18 64 01\r\n"],
  ["hex", "82:02:83:1a:00:0e:e8:68:18:64:01"],
  ["hex", "{ 0x82, 0x2, 0x83, 0x1a, 0x0, 0xe, 0xe8, 0x68, 0x18, 0x64, 0x1 }; /* an EID */"],
  ["hex", "<Buffer 82 02 83 1a 00 0e e8 68 18 64 01>"],
  ["hex", "[130, 2, 131, 26, 0, 14, 232, 104, 24, 100, 1]"],
  ["hex", "8202831a0\n00ee868186401"],
  ["hex", String.raw`\x82\x02\x83\x1a\x00\x0e\xe8\x68\x18\x64\x01`],
  ["hex", String.raw`b'\x82\x02\x83\x1a\x00\x0e\xe8h\x18d\x01'`],
  [
    "hex",
    "82 # an EID\n   02 # ipn:, as in ipn:1.2\n   83 # 3 of them\n      1A 000EE868 # face\n      18 64\n      01",
  ],
  ["hex", "00000000: 8202 831a 000e e868 1864 01              .......h.d."],
  ["hex", "00000000  82 02 83 1a 00 0e e8 68  18 64 01                 |.......h.d.|\n0000000b\n"],
  ["hex", "0020   82 02 83 1a 00 0e e8 68 18 64 01                  .......h.d."],
  ["hex", "0x821B000EE8680000006401"],
  ["hex", "0x831A000EE868186401"],
  ["base64", "ggKDGgAO6GgYZAE="],
  ["base64", "ggKDGgAO6GgYZAE"],
  ["diagnostic", "[2, [977000, 100, 1]]"],
  ["diagnostic", "[_ 2 / ipn /, [977000,100,1]]"],
  ["diagnostic", "[0xEE868_00000064, 0x01]"],
]) {
  test(`explain takes ${format}: ${JSON.stringify(input).slice(0, 60)}`, () => {
    const explanation = explain(input);
    assert.deepEqual(
      [explanation.format, explanation.kind, explanation.text, explanation.problems],
      [format, "eid", TEXT, []],
    );
  });
}

test("the characters beside a dump are not taken for bytes", () => {
  const rows = ["82 01 72 2f 2f 61 62 63 64 65 66 61 62 63 64 65", "66 2f 61 62 63"];
  const pairs = (row) => row.replace(/(..) (..)/g, "$1$2");
  for (const dump of [
    `00000000: ${pairs(rows[0])}  ..r//abcdefabcde\n00000010: ${pairs(rows[1]).padEnd(39)}  f/abc\n`,
    `0000   ${rows[0]}   ..r//abcdefabcde\r\n0010   ${rows[1].padEnd(47)}   f/abc`,
    `0000000 ${rows[0]}\n0000020 ${rows[1]}\n0000025`,
  ]) {
    assert.equal(explain(dump).text, "dtn://abcdefabcdef/abc", dump);
  }
  const a16 = "61 ".repeat(16);
  const squeezed = `00000000  82 01 78 2d 2f 2f 61 2f ${"61 ".repeat(8)} |x|\n00000010  ${a16} |x|\n*\n00000030  61  |a|\n00000031`;
  assert.equal(explain(squeezed).text, `dtn://a/${"a".repeat(41)}`);
});

test("a dump that cannot be trusted is refused with the cause", () => {
  assert.match(explain("0000000 0282 0182 0002").problems[0].message, /16-bit words/);
  const { eid, problems } = explain("0000  82 02 82 01 02\n0020  00");
  assert.equal(eid, null);
  assert.match(problems[0].message, /is a row missing/);
});

test("every form is given, with each span named", () => {
  const [two, three] = explain(TEXT).forms;
  assert.deepEqual(
    [two.recommended, two.cbor.length, three.recommended, three.cbor.length],
    [false, 13, true, 11],
  );
  assert.equal(
    named(two.cbor.hex, two.cbor.spans, 2),
    "eid=82 scheme=02 ssp=82 fqnn=1b allocator=000ee868 node=00000064 service=01",
  );
  assert.equal(
    named(three.cbor.hex, three.cbor.spans, 2),
    "eid=82 scheme=02 ssp=83 allocator=1a000ee868 node=1864 service=01",
  );
  assert.equal(named(two.text, two.spans), "scheme=ipn fqnn=4196183048192100 service=1");
  assert.deepEqual(
    [three.cbor.diagnostic, three.cbor.base64],
    ["[2, [977000, 100, 1]]", "ggKDGgAO6GgYZAE="],
  );
  const [dtn] = explain("dtn://a/b").forms;
  assert.equal(
    named(dtn.cbor.hex, dtn.cbor.spans, 2),
    "eid=82 scheme=01 ssp=65 delimiter=2f2f nodeName=61 delimiter=2f demux=62",
  );
  assert.match(explain("imc:5.1.1").forms[0].reason, /would be read as iac/);
});

test("bytes with two readings show both", () => {
  const readings = (input, options) => [
    explain(input, options).text,
    ...explain(input, options).alternatives.map(({ text }) => text),
  ];
  assert.deepEqual(readings("820100"), ["dtn:none", "ipn:1.0"]);
  assert.deepEqual(readings("820383020e01"), ["iac:2.14.1", "imc:2.14.1"]);
  assert.deepEqual(readings("820383020e01", { schemeCodes: { iac: 4 } }), ["imc:2.14.1"]);
});

test("each repair is listed, and a fault comes with all that was read before it", () => {
  assert.deepEqual(gradesOf(explain("<ipn:1.05>").problems), [
    "warning syntax",
    "warning leading-zero",
  ]);
  const input = "82 02 83 1A 000EE868 64 01";
  const { eid, hex, spans, problems } = explain(input);
  assert.deepEqual(
    [eid, gradesOf(problems), problems[0].start],
    [null, ["error unexpected-type"], 8],
  );
  assert.equal(input.slice(problems[0].input.start, problems[0].input.end), "64");
  assert.equal(named(hex, spans, 2), "eid=82 scheme=02 ssp=83 allocator=1a000ee868");
  assert.equal(named("ipn:7.8.x", explain("ipn:7.8.x").spans), "scheme=ipn allocator=7 node=8");
  assert.equal(explain("82020102").problems[0].code, "unexpected-type");
  assert.deepEqual(
    [explain("8202820102zz").eid, explain("8202820102zz").problems[0].code],
    [null, "invalid-hex"],
  );
  assert.equal(explain("1.2").problems[0].suggestion, "ipn:1.2");
});

test("older peers are judged, each with its section", () => {
  const verdicts = (eid) =>
    explain(eid)
      .peers.map(({ verdict }) => verdict)
      .join(" ");
  assert.equal(verdicts(TEXT), "rewrite unreadable same same");
  // Each is RFC 9171, BPv6, draft-ietf-04 and draft-taylor-01, on the form given.
  for (const [input, expected] of [
    ["ipn:1.2", "same same same differs"],
    ["820283000102", "rewrite same same differs"],
    ["ipn:0.1.2", "rewrite rewrite rewrite differs"],
    ["8202821b000ee8680000006401", "same unreadable same differs"],
    ["ipn:4196183048192100.1", "same unreadable rewrite differs"],
    ["ipn:1.05", "same same rewrite differs"],
    ["820282180102", "rewrite same rewrite unreadable"],
    ["ipn:4294967295.7", "differs differs same differs"],
    ["ipn:!.7", "unreadable unreadable same unreadable"],
    ["ipn:0.0", "differs rewrite same same"],
    ["dtn://a", "rewrite same rewrite rewrite"],
    [" dtn://a/\n", "same same same same"],
  ]) {
    assert.equal(verdicts(input), expected, input);
  }
  assert.match(explain("820283000102").peers[0].text, /Send ipn:1\.2, as 8202820102/);
  assert.equal(verdicts("iac:2.14.1"), "unreadable unreadable unreadable unreadable");
  assert.match(
    explain("ipn:75.1.0").facts.find(({ topic }) => topic === "allocator").text,
    /held by European Space Agency/,
  );
});

test("bundles, patterns and lists are told from EIDs", () => {
  for (const [kind, ...inputs] of [
    [
      "bundle",
      bundle(primary(), payload()),
      Buffer.from(bundle(primary(), payload()), "hex").toString("base64"),
    ],
    ["pattern", "ipn:0.1.*", "*:**", "dtn:**|ipn:0.3.4", "[[2, [0, 3, true]]]", "81820283000304"],
    ["list", "ipn:1.2\nipn:3.4", "dtn://a/b,dtn://c/d", "[12:00] sent to ipn:1.2", "ipn:1.2 is up"],
    ["eid", "dtn://a/*", "dtn://a b/", "ipn:1 .2", "hello", ""],
  ]) {
    for (const input of inputs) assert.equal(explain(input).kind, kind, input);
  }
});

test("a JSON array with EIDs in it is searched, as it is inside an object", () => {
  for (const array of [
    ["ipn:1.1", "ipn:2.1"],
    ["ipn:1.1"],
    [{ id: "ipn:1.1", range: 2 }, { id: "dtn://a/b" }],
    [
      ["ipn:1.1", 5],
      ["ipn:2.1", 6],
    ],
    [1, "ipn:1.1", "ipn:1.2"],
    [null, "ipn:1.1"],
  ]) {
    const { kind, problems } = explain(JSON.stringify(array));
    assert.deepEqual([kind, problems], ["list", []], JSON.stringify(array));
  }
  for (const faulty of ['[1, "dtn://a/b"]', '[1, "dtn://a/b", 0]', '[2, "ipn:1.2"]'])
    assert.equal(explain(faulty).problems[0].severity, "error", faulty);
});
