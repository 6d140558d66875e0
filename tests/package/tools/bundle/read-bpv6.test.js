import assert from "node:assert/strict";
import { test } from "node:test";
import { formatEid } from "ipn-eid";
import { explain, inspectBundle } from "ipn-eid/tools";
import { codesOf, gradesOf } from "../../../support/assertions.js";
import { ascii, counted, payload6, primary6 } from "../../../support/bpv6.js";

const listed = ({ eids }) => eids.map(({ role, eid }) => `${role} ${eid && formatEid(eid)}`);
const roles = (...texts) =>
  ["destination", "source", "report-to", "custodian"].map(
    (role, index) => `${role} ${texts[index]}`,
  );
const PAIRS = [
  [300, 1],
  [20002, 2n ** 64n - 1n],
  [0, 0],
  [7, 0],
];
const COMPRESSED = roles("ipn:300.1", "ipn:20002.18446744073709551615", "dtn:none", "ipn:7.0");
const URIS = ["dtn://a/in", "ipn:5.6", "dtn:none", "dtn://c/"];

test("the EIDs of BPv6 are read from CBHE and from a dictionary, in fragments too", () => {
  for (const flags of [0x10, 0x11]) {
    for (const [eids, expected] of [
      [PAIRS, COMPRESSED],
      [URIS, roles(...URIS)],
    ]) {
      const report = inspectBundle(primary6(eids, flags) + payload6());
      assert.deepEqual(
        [report.version, report.conforms, report.problems, listed(report)],
        [6, null, [], expected],
      );
      assert.deepEqual(
        report.blocks.map(({ name }) => name),
        ["primary", "payload"],
      );
    }
  }
});

test("a previous hop and the subject of a record are listed", () => {
  const hop = `0510${counted(ascii("ipn\x009.0\0"))}`;
  const withReferences = "c84001000401ff";
  // A report of delivery for a fragment, and a custody signal.
  for (const record of ["110400" + "0102" + "0304" + "0506", "2080" + "0304" + "0506"]) {
    const hex =
      primary6(PAIRS, 0x12) + hop + withReferences + payload6(record + counted(ascii("ipn:11.64")));
    const report = inspectBundle(hex);
    assert.deepEqual(listed(report), [
      ...COMPRESSED,
      "previous-node ipn:9.0",
      "status-subject ipn:11.64",
    ]);
    assert.deepEqual(gradesOf(report.problems), ["note unknown-block"]);
    assert.ok(explain(hex).spans.every(({ name }) => name !== "unread"));
  }
});

test("a BPv6 bundle cut anywhere says so, and gives no EID that it does not have", () => {
  for (const eids of [PAIRS, URIS]) {
    const hex = primary6(eids) + payload6();
    const whole = listed(inspectBundle(hex));
    for (let length = 2; length < hex.length; length += 2) {
      const report = inspectBundle(hex.slice(0, length));
      assert.deepEqual(
        [codesOf(report.problems), listed(report)],
        [["truncated"], whole.slice(0, report.eids.length)],
      );
    }
    assert.equal(inspectBundle(primary6(eids)).eids.length, 4);
  }
  assert.equal(inspectBundle(primary6(URIS).slice(0, -4)).eids.length, 3);
});

test("what only BPv7 forbids is no error, and broken framing is", () => {
  const grades = (hex) =>
    inspectBundle(hex + payload6()).eids.map(({ problems }) => gradesOf(problems).join());
  assert.deepEqual(grades(primary6(["dtn://a", "dtn://a/~b", "tcp://host:1", "dtn:x"])), [
    "note syntax",
    "",
    "warning unknown-scheme",
    "warning syntax",
  ]);
  assert.deepEqual(
    grades(
      primary6([
        [2 ** 32 + 5, 1],
        [0, 5],
        [0, 0],
        [0, 0],
      ]),
    ),
    ["warning meaning-differs", "warning zero-node", "", ""],
  );
  assert.equal(
    grades(primary6(URIS).replace(/^(0610..)00/, (_, head) => `${head}7f`))[0],
    "error out-of-range",
  );
  assert.deepEqual(codesOf(inspectBundle(`06${"ff".repeat(10)}00`).problems), ["out-of-range"]);
  assert.deepEqual(codesOf(inspectBundle(`${primary6(PAIRS)}${payload6()}00`).problems), [
    "trailing-bytes",
  ]);
});

test("BPv6 warns of a wrong block length, of an allocator, and of what ION reads as imc", () => {
  const all = (hex) => {
    const { problems, eids } = inspectBundle(hex);
    return gradesOf([...problems, ...eids.flatMap((entry) => entry.problems)]);
  };
  assert.deepEqual(all(primary6(URIS).replace(/^0610../, "061005") + payload6()), [
    "warning bundle-structure",
  ]);
  for (const uri of ["ipn:75.1.2", "ipn:0.1.2", "ipn:!.7"]) {
    assert.deepEqual(
      all(primary6([...URIS.slice(0, 3), uri]) + payload6()),
      ["warning not-representable"],
      uri,
    );
    const hop = `0510${counted(ascii(`${uri.replace(":", "\0")}\0`))}`;
    assert.deepEqual(all(primary6(URIS) + hop + payload6()), ["warning not-representable"], uri);
  }
  assert.deepEqual(all(primary6(PAIRS, 0) + payload6()).slice(0, 1), ["warning meaning-differs"]);
  assert.deepEqual(all(primary6(URIS, 0) + payload6()), []);
  assert.match(
    inspectBundle(primary6(PAIRS, 0x12) + payload6("10")).problems[0].message,
    /end of the block's data/,
  );
});
