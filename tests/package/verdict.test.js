// One bundle for each MUST of RFC 9171 §4 and §6.1 and of RFC 9172 §3 that bytes can break.

import assert from "node:assert/strict";
import { test } from "node:test";
import { formatEid } from "ipn-eid";
import { explain, inspectBundle } from "ipn-eid/tools";
import { gradesOf, readJson, viaJson } from "../support/assertions.js";
import {
  array,
  block,
  bundle,
  byteString,
  dtn,
  ipn,
  NONE,
  payload,
  primary,
  sealed,
  security,
  statusReport,
  uint,
} from "../support/bundles.js";

const NODE = ipn(20004, 0);
const withBlocks = (...blocks) => bundle(primary(), ...blocks, payload());
const withPrimary = (fields, ...blocks) => bundle(primary(fields), ...blocks, payload());
const bib = (number, targets) => block(11, number, security(targets, NODE));
const bcb = (number, targets, flags) => block(12, number, security(targets, NODE), flags);
const asb = (rest) => withBlocks(block(11, 2, `8101${rest}`));
const record = (data) => bundle(primary({ flags: 2 }), payload(data));
const STATUS = "8481f581f481f481f4";
const report = (...items) => record(array("01", array(...items)));
const allProblems = ({ eids, problems }) => [
  ...problems,
  ...eids.flatMap((entry) => entry.problems),
];

test("each breach of structure is one warning that names its block and cites its section", () => {
  for (const [section, number, hex] of [
    ["9171 §4.1", 2, withBlocks(block(7, 2, "00"), block(10, 2, "820100"))],
    ["9171 §4.1", 0, withBlocks(block(7, 0, "00"))],
    ["9171 §4.1", 1, withBlocks(block(7, 1, "00"))],
    ["9171 §4.1", 2, bundle(primary(), block(1, 2, "00"))],
    ["9171 §4.1", 1, bundle(primary(), payload(), block(7, 2, "00"))],
    ["9171 §4.1", 2, bundle(primary(), payload(), block(1, 2, "00"))],
    ["9171 §4.4.1", 3, withBlocks(block(6, 2, NODE), block(6, 3, NODE))],
    ["9171 §4.4.2", 3, withBlocks(block(7, 2, "00"), block(7, 3, "00"))],
    ["9171 §4.4.3", 3, withBlocks(block(10, 2, "820100"), block(10, 3, "820100"))],
    ["9171 §4.4.2", 0, withPrimary({ timestamp: "820000" })],
    ["9171 §4.3.1", 0, withPrimary({ crc: 0 })],
    ["9171 §4.3.1", 0, withPrimary({ crc: 0 }, bib(2, [1]))],
    ["9171 §4.2.3", 0, bundle(primary({ flags: 0x4002 }), payload(statusReport(NODE)))],
    ["9171 §4.2.4", 2, withPrimary({ flags: 4, source: NONE }, block(7, 2, "00", 2))],
    ["9171 §4.2.4", 1, bundle(primary({ flags: 2 }), block(1, 1, statusReport(NODE), 2))],
    ...["00", "8101", "83010203", "822000", "8201f6"].map((timestamp) => [
      "9171 §4.3.1",
      0,
      withPrimary({ timestamp }),
    ]),
    ...["20", "f93c00", "c24101"].map((lifetime) => ["9171 §4.3.1", 0, withPrimary({ lifetime })]),
    ...[
      ["20", "05"],
      ["00", "60"],
      ["04", "05"],
    ].map((fragment) => ["9171 §4.3.1", 0, withPrimary({ flags: 1, fragment })]),
    ...["", "20", "8100", "0000", "18"].map((data) => [
      "9171 §4.4.2",
      2,
      withBlocks(block(7, 2, data)),
    ]),
    ...["00", "8101", "820000", "8219010000", "820120", "82010000"].map((data) => [
      "9171 §4.4.3",
      2,
      withBlocks(block(10, 2, data)),
    ]),
    ...[
      record(`${statusReport(NODE)}00`),
      record(array("01", array(STATUS, "00", NODE, "820000"), "00")),
      report(STATUS, "00", NODE),
      report(STATUS, "00", NODE, "820000", "00"),
      report(STATUS, "00", NODE, "820000", "00", "20"),
      report(STATUS, "00", NODE, "00"),
      report(STATUS, "f4", NODE, "820000"),
      ...["00", "8381f581f481f4", "84f581f481f481f4", "84810181f481f481f4", "848081f481f481f4"].map(
        (status) => report(status, "00", NODE, "820000"),
      ),
    ].map((hex) => ["9171 §6.1", 1, hex]),
    ["9171 §6.1.1", 1, report("8482f40181f481f481f4", "00", NODE, "820000")],
    ["9171 §6.1.1", 1, report("8481f581f482f50581f4", "00", NODE, "820000")],
    ["9171 §5.8", 1, bundle(primary({ flags: 1 }), payload(""))],
    ["9171 §5.8", 0, withPrimary({ flags: 1, fragment: ["00", "02"] })],
    ["9171 §4.3.1", 0, withPrimary({ flags: 1, fragment: ["04", "05"] }, bcb(2, [1]))],
    ["9172 §3.6", 2, withBlocks(bib(2, []))],
    ["9172 §3.6", 2, withBlocks(bib(2, [9]))],
    ...[
      `6000${NODE}8180`,
      `0120${NODE}8180`,
      `0100${NODE}80`,
      `0100${NODE}`,
      `0100${NODE}818100`,
      `0101${NODE}81008180`,
      `0100${NODE}818000`,
    ].map((rest) => ["9172 §3.6", 2, asb(rest)]),
    ["9172 §3.2, §3.6", 2, withBlocks(bib(2, [1, 1]))],
    ["9172 §3.2, §3.6", 3, withBlocks(bcb(2, [1]), bcb(3, [1]))],
    ["9172 §3.7", 3, withBlocks(bib(2, [1]), bib(3, [2]))],
    ["9172 §3.7", 3, withBlocks(bcb(2, [1]), bib(3, [2]))],
    ["9172 §3.8", 2, withBlocks(bcb(2, [0]))],
    ["9172 §3.8", 3, withBlocks(bcb(2, [1]), bcb(3, [2]))],
    ["9172 §3.8", 2, withBlocks(bcb(2, [1], 0))],
    ["9172 §3.8", 2, withBlocks(bcb(2, [1], 0x11))],
    ["9172 §3.9", 2, withBlocks(bib(2, [1]), bcb(3, [1]))],
  ]) {
    const result = inspectBundle(hex);
    assert.deepEqual(
      [result.version, result.conforms, gradesOf(allProblems(result))],
      [7, false, ["warning bundle-structure"]],
      hex,
    );
    const [{ reference, message }] = result.problems;
    assert.deepEqual(
      [reference, message.match(/^Block (\d+) /)?.[1]],
      [`RFC ${section}`, String(number)],
      `${hex}: ${message}`,
    );
  }
});

test("the small case of each fault, which is model-labelled, gets its verdict", () => {
  for (const { what, hex, conforms = null, warns, previousNode } of readJson(
    "vectors/verdicts.json",
  )) {
    const result = inspectBundle(hex);
    assert.equal(result.conforms, conforms, what);
    if (warns !== undefined)
      assert.equal(
        allProblems(result).some(({ severity }) => severity === "warning"),
        warns,
        what,
      );
    if (previousNode)
      assert.equal(
        formatEid(result.eids.find(({ role }) => role === "previous-node").eid),
        previousNode,
      );
  }
});

test("an encrypted BIB needs an encrypted block of its own, and does not protect the primary block", () => {
  const breaches = (hex) =>
    inspectBundle(hex)
      .problems.filter(({ breach }) => breach)
      .map(({ reference }) => reference);
  assert.deepEqual(breaches(withPrimary({ crc: 0 }, bib(2, [0]), bcb(3, [1, 2]))), [
    "RFC 9171 §4.3.1",
  ]);
  assert.deepEqual(breaches(withBlocks(bib(2, [1]), bcb(3, [2]))), ["RFC 9172 §3.8"]);
  assert.deepEqual(breaches(withBlocks(bib(2, [1]), bib(4, [1]), bcb(3, [1, 2, 4]))), [
    "RFC 9172 §3.8",
  ]);
  assert.deepEqual(breaches(withBlocks(bib(2, [1]), bcb(3, [1]), bcb(4, [2]))), []);
});

test("every item is in its shortest form, however deep and of whatever type", () => {
  const places = [
    (item) => asb(`0101${NODE}818201${item}8180`),
    (item) => asb(`0100${NODE}81818201${item}`),
    (item) => withPrimary({ reportTo: `8209${item}` }),
    (item) => withPrimary({ reportTo: `9f09${item}ff` }),
    (item) => record(`8204${item}`),
  ];
  // RFC 8949 §4.2.1.
  const padded = [
    "1817",
    "3800",
    "5800",
    "790001 61",
    "980100",
    "b800",
    "d80100",
    "a100811a0000ffff",
    "5f580100ff",
    "fa3f800000",
  ];
  const shortest = [
    "1818",
    "3818",
    "421800",
    "c100",
    "f93c00",
    "fb3ff199999999999a",
    "9f00ff",
    "f820",
  ];
  for (const place of places) {
    for (const item of padded) {
      const breaches = allProblems(inspectBundle(place(item.replace(" ", "")))).filter(
        ({ breach }) => breach,
      );
      assert.deepEqual(gradesOf(breaches), ["warning non-shortest"], `${place} ${item}`);
    }
    for (const item of shortest)
      assert.equal(inspectBundle(place(item)).conforms, true, `${place} ${item}`);
  }
});

test("just the problems that decide the verdict are breaches", () => {
  const hex = withPrimary(
    { crc: 0, source: ipn(2 ** 32 - 1, 1), reportTo: ipn(0, 1) },
    block(200, 2, ""),
  );
  const result = inspectBundle(hex, { crossing: "node" });
  assert.deepEqual(
    allProblems(result).map(({ code, breach }) => [code, breach]),
    [
      ["bundle-structure", true],
      ["unknown-block", undefined],
      ["local-node-leak", undefined],
      ["zero-node", true],
    ],
  );
  assert.deepEqual(explain(hex, { crossing: "node" }).bundle, result);
});

test("a wrong head in the primary block is blamed on its own field", () => {
  const fields = (change) => withPrimary({ crc: 0, ...change }, bib(2, [0]));
  for (const [change, message, eids] of [
    [{ destination: "8302820102" }, /2 elements, \[scheme code, part\], found 3/, 4],
    [{ source: "8102820102" }, /2 elements, \[scheme code, part\], found 1/, 4],
    [{ timestamp: "830100" }, /2 item\(s\) in the creation timestamp, found 3/, 4],
    [{ destination: "8202830102" }, /service number as an unsigned integer, found an array/, 2],
  ]) {
    const result = inspectBundle(fields(change));
    assert.deepEqual(
      [gradesOf(allProblems(result)).length, result.eids.length],
      [1, eids],
      String(message),
    );
    assert.match(allProblems(result)[0].message, message);
  }
});

test("a message says what ends early, and what is wrong with an array", () => {
  for (const [hex, message] of [
    [withBlocks(block(6, 2, "820282")), /found the end of the block's data/],
    [withBlocks(block(6, 2, `${NODE}00`)), /Expected the end of the block's data/],
    [withBlocks(block(11, 2, "81010100820282")), /found the end of the block's data/],
    [record("8201"), /found the end of the block's data/],
    [withBlocks(block(11, 2, "818101")), /the target as an unsigned integer, found an array/],
    [record("8101"), /2 item\(s\) in the record, found 1/],
    [
      withBlocks(array("07", "02", "00", "00", "5f4100ff")),
      /found a byte string of indefinite length/,
    ],
  ]) {
    const problems = allProblems(inspectBundle(hex));
    assert.equal(problems.length, 1, hex);
    assert.match(problems[0].message, message);
  }
});

test("what no MUST forbids conforms", () => {
  for (const hex of [
    withPrimary(
      { flags: 0x18_3f98 },
      block(7, 2, "00", 0xe8),
      block(200, 3, "ff"),
      block(200, 4, ""),
    ),
    withPrimary({ crc: 0 }, bib(2, [0])),
    withPrimary({ crc: 2, timestamp: "9f0000ff" }, block(7, 2, "00"), block(10, 3, "8218ff190100")),
    withPrimary({ flags: 1, fragment: ["03", "05"] }),
    withPrimary({ destination: "820900", source: ipn(977000, 0, 1), reportTo: "820383020e01" }),
    withBlocks(bib(2, [1]), bcb(3, [1, 2])),
    withBlocks(block(7, 2, "ffff"), bcb(3, [2], 0)),
    asb(`0101${NODE}818201a081818201f6`),
    report("8582f50181f481f481f481f4", "1863", NONE, "820000", "00", "05"),
    record("820400"),
  ]) {
    assert.equal(inspectBundle(hex).conforms, true, hex);
  }
  const local = inspectBundle(withPrimary({ source: ipn(2 ** 32 - 1, 1) }), { crossing: "node" });
  assert.deepEqual(
    [local.conforms, gradesOf(allProblems(local))],
    [true, ["error local-node-leak"]],
  );
});

test("an EID that needs a repair, or a padded number, does not conform", () => {
  for (const fields of [
    { reportTo: ipn(0, 1) },
    { source: dtn("//node1") },
    { source: dtn("//node1/~all") },
    { destination: "820000" },
    { lifetime: "1801" },
    { timestamp: "82011800" },
  ]) {
    const result = inspectBundle(withPrimary(fields));
    assert.equal(result.conforms, false);
    for (const { message } of allProblems(result)) assert.match(message, /^Block 0 \(primary\): /);
  }
});

test("the first cause is named, and not its effect", () => {
  const start = 1 + primary().length / 2;
  const crcless = primary({ crc: 0 });
  const sealedAge = sealed(1, "07", "02", "00", "01", "4100");
  for (const [hex, code, at, message] of [
    [
      withBlocks(array("07", "02", "00", "1819", "4100")),
      "out-of-range",
      start + 4,
      /^Block 2 .*CRC type 0, 1 or 2, found 25/,
    ],
    [
      withBlocks(`86${block(7, 2, "00").slice(2)}`),
      "component-count",
      start,
      /^Block 2 .*6 fields, as the block's head says, found 5/,
    ],
    [
      bundle(primary(), `86${payload().slice(2)}`),
      "component-count",
      start,
      /^Block 1 .*head says, found 5/,
    ],
    [withBlocks(`86${sealedAge.slice(2, -6)}`), "component-count", start, /head says, found 5/],
    [
      withBlocks(`85${sealedAge.slice(2)}`),
      "component-count",
      start,
      /5 fields, as the block's head says, found 6/,
    ],
    [
      withBlocks(array("07", "02", "00", "01", "4100")),
      "component-count",
      start,
      /6 fields, by the block's flags and CRC type/,
    ],
    [withBlocks(array("07", "02", "00", "4100")), "component-count", start, /found 4/],
    [
      bundle(`89${crcless.slice(2)}`, bib(2, [0]), payload()),
      "component-count",
      1,
      /^Block 0 .*head says, found 8/,
    ],
    [
      bundle(crcless.replace("070000", "070003"), payload()),
      "out-of-range",
      4,
      /^Block 0 .*found 3/,
    ],
    [
      withBlocks(array("07", "60", "00", "00", "4100")),
      "unexpected-type",
      start + 2,
      /^The block at byte \d+ .*the number as an unsigned/,
    ],
  ]) {
    const { conforms, problems } = inspectBundle(hex);
    // A wrong head is under the CRC too.
    const causes = problems.filter((problem) => problem.code !== "crc-mismatch");
    assert.deepEqual(
      [conforms, causes.map((problem) => [problem.code, problem.start])],
      [false, [[code, at]]],
      hex,
    );
    assert.match(problems[0].message, message);
  }
});

test("blocks are listed in wire order, each with the state of its CRC", () => {
  const age = sealed(2, "07", "02", "00", "02", "4100");
  const parts = [
    primary(),
    age.replace("4100", "4101"),
    block(200, 9, ""),
    array("1bffffffffffffffff", "03", "00", "03", "40"),
    payload(),
  ];
  const result = inspectBundle(bundle(...parts));
  assert.deepEqual(
    result.blocks.map(({ number, type, name, crc }) => [number, type, name, crc]),
    [
      [0, 0, "primary", "ok"],
      [2, 7, "bundle-age", "wrong"],
      [9, 200, "unknown", "none"],
      [3, 2n ** 64n - 1n, "unknown", "unread"],
      [1, 1, "payload", "none"],
    ],
  );
  assert.deepEqual(
    result.blocks.map(({ start, end }) => bundle(...parts).slice(2 * start, 2 * end)),
    parts,
  );
  assert.deepEqual(viaJson(explain(bundle(...parts)).bundle), viaJson(result));
  assert.equal(inspectBundle(bundle(primary()).slice(0, -4)).blocks[0].crc, "unread");
});

test("a BCB that a BCB targets is no ciphertext", () => {
  const { eids } = inspectBundle(withBlocks(bcb(2, [1]), bcb(3, [2])));
  assert.deepEqual(
    eids.slice(3).map(({ role, block }) => [role, block]),
    [
      ["security-source", 2],
      ["security-source", 3],
    ],
  );
});

test("explain names every field of a bundle, with times in UTC", () => {
  const hex = bundle(
    primary({ flags: 2 }),
    bib(2, [0]),
    block(10, 3, "820500"),
    block(200, 4, "ff"),
    payload(statusReport(NODE)),
  );
  const { spans } = explain(hex);
  assert.equal(spans.map(({ input }) => hex.slice(input.start, input.end)).join(""), hex);
  assert.ok(spans.every(({ name }) => name !== "unread"));
  const labels = spans.map(({ label }) => label);
  for (const label of [
    "flags 0x2: an administrative record",
    "source ipn:20002.1",
    "target: block 0",
    "hop limit 5",
    "received: yes",
  ])
    assert.ok(labels.includes(label), label);
  for (const date of [
    "2000-02-29T23:59:59.999Z",
    "2024-12-31T00:00:00.001Z",
    "2100-03-01T12:30:00.000Z",
    "2401-01-01T00:00:00.000Z",
  ]) {
    const timestamp = array(uint(Date.parse(date) - Date.UTC(2000, 0)), "00");
    const { label } = explain(withPrimary({ timestamp })).spans.find(
      ({ name }) => name === "creationTime",
    );
    assert.equal(label, `creation time ${date.replace("T", " ").replace("Z", " UTC")}`);
  }
  assert.equal(
    explain(bundle(primary(), array("01", "01", "00", "00", byteString("00".repeat(9))))).spans.at(
      -2,
    ).label,
    "payload, 9 bytes",
  );
});
