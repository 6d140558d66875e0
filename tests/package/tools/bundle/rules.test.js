// One bundle for each MUST of RFC 9171 §4 and §6.1 and of RFC 9172 §3 that bytes can break.

import assert from "node:assert/strict";
import { test } from "node:test";
import { formatEid } from "ipn-eid";
import { explain, inspectBundle } from "ipn-eid/tools";
import { gradesOf, readJson, viaJson } from "../../../support/assertions.js";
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
} from "../../../support/bundles.js";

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

/** The cases of one kind, each named by its own bytes. */
const each = (name, section, number, make, parts) =>
  parts.map((part) => [`${name}: ${String(part) || "nothing"}`, section, number, make(part)]);

// Each is one warning that names its block and cites its section.
for (const [name, section, number, hex] of [
  ["a block number twice", "9171 §4.1", 2, withBlocks(block(7, 2, "00"), block(10, 2, "820100"))],
  ["an extension block numbered 0", "9171 §4.1", 0, withBlocks(block(7, 0, "00"))],
  ["an extension block numbered 1", "9171 §4.1", 1, withBlocks(block(7, 1, "00"))],
  ["a payload numbered 2", "9171 §4.1", 2, bundle(primary(), block(1, 2, "00"))],
  ["a block after the payload", "9171 §4.1", 1, bundle(primary(), payload(), block(7, 2, "00"))],
  ["two payloads", "9171 §4.1", 2, bundle(primary(), payload(), block(1, 2, "00"))],
  ["two Previous Node blocks", "9171 §4.4.1", 3, withBlocks(block(6, 2, NODE), block(6, 3, NODE))],
  ["two Bundle Age blocks", "9171 §4.4.2", 3, withBlocks(block(7, 2, "00"), block(7, 3, "00"))],
  [
    "two Hop Count blocks",
    "9171 §4.4.3",
    3,
    withBlocks(block(10, 2, "820100"), block(10, 3, "820100")),
  ],
  ["neither a creation time nor an age", "9171 §4.4.2", 0, withPrimary({ timestamp: "820000" })],
  ["a primary block with no CRC", "9171 §4.3.1", 0, withPrimary({ crc: 0 })],
  ["no CRC, and a BIB for another block", "9171 §4.3.1", 0, withPrimary({ crc: 0 }, bib(2, [1]))],
  [
    "a record that asks for reports",
    "9171 §4.2.3",
    0,
    bundle(primary({ flags: 0x4002 }), payload(statusReport(NODE))),
  ],
  [
    "an anonymous bundle's block that asks for a report",
    "9171 §4.2.4",
    2,
    withPrimary({ flags: 4, source: NONE }, block(7, 2, "00", 2)),
  ],
  [
    "a record's block that asks for a report",
    "9171 §4.2.4",
    1,
    bundle(primary({ flags: 2 }), block(1, 1, statusReport(NODE), 2)),
  ],
  ...each("a timestamp", "9171 §4.3.1", 0, (timestamp) => withPrimary({ timestamp }), [
    "00",
    "8101",
    "83010203",
    "822000",
    "8201f6",
  ]),
  ...each("a lifetime", "9171 §4.3.1", 0, (lifetime) => withPrimary({ lifetime }), [
    "20",
    "f93c00",
    "c24101",
  ]),
  ...each(
    "a fragment's offset and total",
    "9171 §4.3.1",
    0,
    (fragment) => withPrimary({ flags: 1, fragment }),
    [
      ["20", "05"],
      ["00", "60"],
      ["04", "05"],
    ],
  ),
  ...each("an age", "9171 §4.4.2", 2, (data) => withBlocks(block(7, 2, data)), [
    "",
    "20",
    "8100",
    "0000",
    "18",
  ]),
  ...each("a hop count", "9171 §4.4.3", 2, (data) => withBlocks(block(10, 2, data)), [
    "00",
    "8101",
    "820000",
    "8219010000",
    "820120",
    "82010000",
  ]),
  ["a byte after a record", "9171 §6.1", 1, record(`${statusReport(NODE)}00`)],
  [
    "a record of three items",
    "9171 §6.1",
    1,
    record(array("01", array(STATUS, "00", NODE, "820000"), "00")),
  ],
  ["a status report of three items", "9171 §6.1", 1, report(STATUS, "00", NODE)],
  ["a status report of five items", "9171 §6.1", 1, report(STATUS, "00", NODE, "820000", "00")],
  [
    "a subject of negative length",
    "9171 §6.1",
    1,
    report(STATUS, "00", NODE, "820000", "00", "20"),
  ],
  ["a subject's timestamp that is a number", "9171 §6.1", 1, report(STATUS, "00", NODE, "00")],
  ["a reason that is no number", "9171 §6.1", 1, report(STATUS, "f4", NODE, "820000")],
  ...each("statuses", "9171 §6.1", 1, (status) => report(status, "00", NODE, "820000"), [
    "00",
    "8381f581f481f4",
    "84f581f481f481f4",
    "84810181f481f481f4",
    "848081f481f481f4",
  ]),
  [
    "a time for a status that is not asserted",
    "9171 §6.1.1",
    1,
    report("8482f40181f481f481f4", "00", NODE, "820000"),
  ],
  [
    "a time for only one of two statuses",
    "9171 §6.1.1",
    1,
    report("8481f581f482f50581f4", "00", NODE, "820000"),
  ],
  ["an empty fragment", "9171 §5.8", 1, bundle(primary({ flags: 1 }), payload(""))],
  [
    "a fragment that is the whole",
    "9171 §5.8",
    0,
    withPrimary({ flags: 1, fragment: ["00", "02"] }),
  ],
  [
    "an encrypted fragment past the end",
    "9171 §4.3.1",
    0,
    withPrimary({ flags: 1, fragment: ["04", "05"] }, bcb(2, [1])),
  ],
  ["a BIB with no target", "9172 §3.6", 2, withBlocks(bib(2, []))],
  ["a target that is not there", "9172 §3.6", 2, withBlocks(bib(2, [9]))],
  ...each("a security block's fields", "9172 §3.6", 2, asb, [
    `6000${NODE}8180`,
    `0120${NODE}8180`,
    `0100${NODE}80`,
    `0100${NODE}`,
    `0100${NODE}818100`,
    `0101${NODE}81008180`,
    `0100${NODE}818000`,
  ]),
  ["a target twice in one BIB", "9172 §3.2, §3.6", 2, withBlocks(bib(2, [1, 1]))],
  ["a target of two BCBs", "9172 §3.2, §3.6", 3, withBlocks(bcb(2, [1]), bcb(3, [1]))],
  ["a BIB that signs a BIB", "9172 §3.7", 3, withBlocks(bib(2, [1]), bib(3, [2]))],
  ["a BIB that signs a BCB", "9172 §3.7", 3, withBlocks(bcb(2, [1]), bib(3, [2]))],
  ["an encrypted primary block", "9172 §3.8", 2, withBlocks(bcb(2, [0]))],
  ["an encrypted BCB", "9172 §3.8", 3, withBlocks(bcb(2, [1]), bcb(3, [2]))],
  ["a payload's BCB that is not replicated", "9172 §3.8", 2, withBlocks(bcb(2, [1], 0))],
  ["a BCB that may be discarded", "9172 §3.8", 2, withBlocks(bcb(2, [1], 0x11))],
  ["a plain BIB for an encrypted block", "9172 §3.9", 2, withBlocks(bib(2, [1]), bcb(3, [1]))],
])
  test(`a breach of structure: ${name}`, () => {
    const result = inspectBundle(hex);
    assert.deepEqual(
      [result.version, result.conforms, gradesOf(allProblems(result))],
      [7, false, ["warning bundle-structure"]],
    );
    const [{ reference, message }] = result.problems;
    assert.deepEqual(
      [reference, message.match(/^Block (\d+) /)?.[1]],
      [`RFC ${section}`, String(number)],
      message,
    );
  });

// These cases are model-labelled.
for (const { what, hex, conforms = null, warns, previousNode } of readJson("vectors/verdicts.json"))
  test(`the verdict on ${what}`, () => {
    const result = inspectBundle(hex);
    assert.equal(result.conforms, conforms);
    if (warns !== undefined)
      assert.equal(
        allProblems(result).some(({ severity }) => severity === "warning"),
        warns,
      );
    if (previousNode)
      assert.equal(
        formatEid(result.eids.find(({ role }) => role === "previous-node").eid),
        previousNode,
      );
  });

for (const [name, hex, references] of [
  [
    "does not protect the primary block",
    withPrimary({ crc: 0 }, bib(2, [0]), bcb(3, [1, 2])),
    ["RFC 9171 §4.3.1"],
  ],
  ["needs an encrypted block", withBlocks(bib(2, [1]), bcb(3, [2])), ["RFC 9172 §3.8"]],
  [
    "cannot share that block with another",
    withBlocks(bib(2, [1]), bib(4, [1]), bcb(3, [1, 2, 4])),
    ["RFC 9172 §3.8"],
  ],
  ["may have a BCB of its own", withBlocks(bib(2, [1]), bcb(3, [1]), bcb(4, [2])), []],
])
  test(`an encrypted BIB ${name}`, () => {
    const breaches = inspectBundle(hex).problems.filter(({ breach }) => breach);
    assert.deepEqual(
      breaches.map(({ reference }) => reference),
      references,
    );
  });

// RFC 8949 §4.2.1.
const PADDED = [
  "1817",
  "3800",
  "5800",
  "79000161",
  "980100",
  "b800",
  "d80100",
  "a100811a0000ffff",
  "5f580100ff",
  "fa3f800000",
];
const SHORTEST = [
  "1818",
  "3818",
  "421800",
  "c100",
  "f93c00",
  "fb3ff199999999999a",
  "9f00ff",
  "f820",
];

for (const [name, place] of Object.entries({
  "a security parameter": (item) => asb(`0101${NODE}818201${item}8180`),
  "a security result": (item) => asb(`0100${NODE}81818201${item}`),
  "an unknown scheme's part": (item) => withPrimary({ reportTo: `8209${item}` }),
  "that part in an array of indefinite length": (item) =>
    withPrimary({ reportTo: `9f09${item}ff` }),
  "a record of another type": (item) => record(`8204${item}`),
})) {
  for (const item of PADDED)
    test(`${item} is not in its shortest form, as ${name}`, () => {
      const breaches = allProblems(inspectBundle(place(item))).filter(({ breach }) => breach);
      assert.deepEqual(gradesOf(breaches), ["warning non-shortest"]);
    });
  for (const item of SHORTEST)
    test(`${item} is in its shortest form, as ${name}`, () =>
      assert.equal(inspectBundle(place(item)).conforms, true));
}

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

for (const [name, change, message, eids] of [
  [
    "the destination",
    { destination: "8302820102" },
    /2 elements, \[scheme code, part\], found 3/,
    4,
  ],
  ["the source", { source: "8102820102" }, /2 elements, \[scheme code, part\], found 1/, 4],
  ["the timestamp", { timestamp: "830100" }, /2 item\(s\) in the creation timestamp, found 3/, 4],
  [
    "the destination's part",
    { destination: "8202830102" },
    /service number as an unsigned integer, found an array/,
    2,
  ],
])
  test(`a wrong head of ${name} is blamed on that field`, () => {
    const result = inspectBundle(withPrimary({ crc: 0, ...change }, bib(2, [0])));
    assert.deepEqual([allProblems(result).length, result.eids.length], [1, eids]);
    assert.match(allProblems(result)[0].message, message);
  });

test("a field that puts the later ones out of step is an error", () => {
  const [first] = inspectBundle(withPrimary({ timestamp: "8201f000" })).problems;
  assert.deepEqual([first.code, first.severity, first.breach], ["unexpected-type", "error", true]);
});

for (const [name, hex, message] of [
  [
    "a previous node that ends early",
    withBlocks(block(6, 2, "820282")),
    /found the end of the block's data/,
  ],
  [
    "a byte after the previous node",
    withBlocks(block(6, 2, `${NODE}00`)),
    /Expected the end of the block's data/,
  ],
  [
    "a security source that ends early",
    withBlocks(block(11, 2, "81010100820282")),
    /found the end of the block's data/,
  ],
  ["a record that ends early", record("8201"), /found the end of the block's data/],
  [
    "a target that is an array",
    withBlocks(block(11, 2, "818101")),
    /the target as an unsigned integer, found an array/,
  ],
  ["a record of one item", record("8101"), /2 item\(s\) in the record, found 1/],
  [
    "data in chunks",
    withBlocks(array("07", "02", "00", "00", "5f4100ff")),
    /found a byte string of indefinite length/,
  ],
])
  test(`one message says what is wrong with ${name}`, () => {
    const problems = allProblems(inspectBundle(hex));
    assert.equal(problems.length, 1);
    assert.match(problems[0].message, message);
  });

for (const [name, hex] of Object.entries({
  "unassigned flags and block types": withPrimary(
    { flags: 0x18_3f98 },
    block(7, 2, "00", 0xe8),
    block(200, 3, "ff"),
    block(200, 4, ""),
  ),
  "a BIB in place of a CRC": withPrimary({ crc: 0 }, bib(2, [0])),
  "an age for a creation time, and too many hops": withPrimary(
    { crc: 2, timestamp: "9f0000ff" },
    block(7, 2, "00"),
    block(10, 3, "8218ff190100"),
  ),
  "a last fragment": withPrimary({ flags: 1, fragment: ["03", "05"] }),
  "an unknown scheme, node 0 of an allocator, and iac": withPrimary({
    destination: "820900",
    source: ipn(977000, 0, 1),
    reportTo: "820383020e01",
  }),
  "a BIB that is encrypted with its target": withBlocks(bib(2, [1]), bcb(3, [1, 2])),
  "an encrypted age": withBlocks(block(7, 2, "ffff"), bcb(3, [2], 0)),
  "security parameters and results of any type": asb(`0101${NODE}818201a081818201f6`),
  "a fifth status and an unassigned reason": report(
    "8582f50181f481f481f481f4",
    "1863",
    NONE,
    "820000",
    "00",
    "05",
  ),
  "a record of another type": record("820400"),
}))
  test(`no MUST forbids ${name}`, () => assert.equal(inspectBundle(hex).conforms, true));

test("where a bundle goes does not change its verdict", () => {
  const local = inspectBundle(withPrimary({ source: ipn(2 ** 32 - 1, 1) }), { crossing: "node" });
  assert.deepEqual(
    [local.conforms, gradesOf(allProblems(local))],
    [true, ["error local-node-leak"]],
  );
});

for (const [name, fields] of Object.entries({
  "node 0 with a service": { reportTo: ipn(0, 1) },
  "a dtn name with no slash": { source: dtn("//node1") },
  "a group as the source": { source: dtn("//node1/~all") },
  "the reserved scheme code": { destination: "820000" },
  "a padded lifetime": { lifetime: "1801" },
  "a padded sequence number": { timestamp: "82011800" },
}))
  test(`a primary block with ${name} does not conform`, () => {
    const result = inspectBundle(withPrimary(fields));
    assert.equal(result.conforms, false);
    for (const { message } of allProblems(result)) assert.match(message, /^Block 0 \(primary\): /);
  });

const SECOND_BLOCK = 1 + primary().length / 2;
const NO_CRC = primary({ crc: 0 });
const SEALED_AGE = sealed(1, "07", "02", "00", "01", "4100");

for (const [name, hex, code, at, message] of [
  [
    "an unknown CRC type",
    withBlocks(array("07", "02", "00", "1819", "4100")),
    "out-of-range",
    SECOND_BLOCK + 4,
    /^Block 2 .*CRC type 0, 1 or 2, found 25/,
  ],
  [
    "a head that claims a field too many",
    withBlocks(`86${block(7, 2, "00").slice(2)}`),
    "component-count",
    SECOND_BLOCK,
    /^Block 2 .*6 fields, as the block's head says, found 5/,
  ],
  [
    "the same in the last block",
    bundle(primary(), `86${payload().slice(2)}`),
    "component-count",
    SECOND_BLOCK,
    /^Block 1 .*head says, found 5/,
  ],
  [
    "a CRC that is left out",
    withBlocks(`86${SEALED_AGE.slice(2, -6)}`),
    "component-count",
    SECOND_BLOCK,
    /head says, found 5/,
  ],
  [
    "a CRC that the head leaves out",
    withBlocks(`85${SEALED_AGE.slice(2)}`),
    "component-count",
    SECOND_BLOCK,
    /5 fields, as the block's head says, found 6/,
  ],
  [
    "a CRC type with no CRC",
    withBlocks(array("07", "02", "00", "01", "4100")),
    "component-count",
    SECOND_BLOCK,
    /6 fields, by the block's flags and CRC type/,
  ],
  [
    "a block of four fields",
    withBlocks(array("07", "02", "00", "4100")),
    "component-count",
    SECOND_BLOCK,
    /found 4/,
  ],
  [
    "a primary head that claims a field too many",
    bundle(`89${NO_CRC.slice(2)}`, bib(2, [0]), payload()),
    "component-count",
    1,
    /^Block 0 .*head says, found 8/,
  ],
  [
    "an unknown CRC type in the primary block",
    bundle(NO_CRC.replace("070000", "070003"), payload()),
    "out-of-range",
    4,
    /^Block 0 .*found 3/,
  ],
  [
    "a block number that is a text",
    withBlocks(array("07", "60", "00", "00", "4100")),
    "unexpected-type",
    SECOND_BLOCK + 2,
    /^The block at byte \d+ .*the number as an unsigned/,
  ],
])
  test(`the first cause is named, and not its effect: ${name}`, () => {
    const { conforms, problems } = inspectBundle(hex);
    // A wrong head is under the CRC too.
    const causes = problems.filter((problem) => problem.code !== "crc-mismatch");
    assert.deepEqual(
      [conforms, causes.map((problem) => [problem.code, problem.start])],
      [false, [[code, at]]],
    );
    assert.match(problems[0].message, message);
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
