import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeCbor, formatEid } from "ipn-eid";
import { inspectBundle } from "ipn-eid/tools";
import { codesOf, gradesOf, refuses } from "../../../support/assertions.js";
import {
  array,
  block,
  bundle,
  byteString,
  crcOf,
  dtn,
  ipn,
  NONE,
  payload,
  primary,
  sealed,
  security,
  statusReport,
} from "../../../support/bundles.js";

const PRIMARY = ["destination 0 ipn:20001.1", "source 0 ipn:20002.1", "report-to 0 dtn:none"];
const listed = ({ eids }) =>
  eids.map(({ role, block, eid }) => `${role} ${block} ${eid && formatEid(eid)}`);
const FULL = bundle(
  primary({ flags: 2 }),
  block(11, 4, security([0], ipn(75, 3, 0))),
  block(6, 2, ipn(20004, 0)),
  block(12, 5, security([3], dtn("//k/"))),
  block(7, 3, "00"),
  payload(statusReport(ipn(20005, 9))),
);

test("every EID is listed in wire order, with its span", () => {
  const report = inspectBundle(Buffer.from(FULL, "hex"));
  assert.deepEqual(listed(report), [
    ...PRIMARY,
    "security-source 4 ipn:75.3.0",
    "previous-node 2 ipn:20004.0",
    "security-source 5 dtn://k/",
    "status-subject 1 ipn:20005.9",
  ]);
  assert.deepEqual(report.problems, []);
  for (const { start, end, eid } of report.eids)
    assert.deepEqual(decodeCbor(FULL.slice(2 * start, 2 * end)), eid);
  assert.deepEqual(inspectBundle(FULL), report);
});

test("each EID is read leniently and judged in its role", () => {
  const hex = bundle(
    primary({ destination: "820282180102", source: ipn(2 ** 32 - 1, 1), reportTo: ipn(0, 1) }),
    block(6, 2, "820383020e01"),
    payload(),
  );
  const grades = (crossing) =>
    inspectBundle(hex, { crossing }).eids.map(({ problems }) => gradesOf(problems).join());
  assert.deepEqual(grades(), [
    "warning non-shortest",
    "",
    "warning zero-node",
    "note provisional-scheme-code,error not-a-node-id",
  ]);
  assert.deepEqual(grades("domain").slice(0, 2), [
    "warning non-shortest,error private-use-leak",
    "error local-node-leak",
  ]);
  assert.equal(inspectBundle(hex).eids[0].problems[0].start, 8);
  assert.equal(inspectBundle(hex, { schemeCodes: { iac: 4 } }).eids[3].eid.scheme, "imc");
});

test("what a BCB encrypts is never read, wherever the BCB stands", () => {
  const targets = [block(6, 2, ipn(20004, 0)), block(11, 3, security([1], ipn(20004, 0)))];
  const bcb = block(12, 4, security([1, 2, 3], ipn(20006, 0)));
  for (const blocks of [
    [bcb, ...targets],
    [...targets, bcb],
  ]) {
    const report = inspectBundle(
      bundle(primary({ flags: 2 }), ...blocks, payload(statusReport(ipn(20005, 9)))),
    );
    assert.deepEqual(listed(report), [...PRIMARY, "security-source 4 ipn:20006.0"]);
    assert.deepEqual(gradesOf(report.problems), Array(3).fill("note unread-block"));
  }
});

test("a payload is read as a record only if it is a whole one", () => {
  for (const [flags, codes] of [
    [0, []],
    [1, []],
    [3, ["unread-block"]],
  ]) {
    const report = inspectBundle(bundle(primary({ flags }), payload(statusReport(ipn(20005, 9)))));
    assert.deepEqual([listed(report), codesOf(report.problems)], [PRIMARY, codes]);
  }
});

test("a Null source forbids fragmenting and status reports", () => {
  const problems = (flags, source) =>
    gradesOf(inspectBundle(bundle(primary({ flags, source }), payload())).problems);
  for (const source of [NONE, ipn(0, 0)]) {
    assert.deepEqual(problems(4, source), []);
    for (const flags of [0, 0x4004, 0x10004, 0x20004, 0x40004])
      assert.deepEqual(problems(flags, source), ["error anonymous-flags"]);
  }
});

test("CRCs agree with a bitwise X-25 and CRC32C", () => {
  for (const [type, checkValue] of [
    [1, 0x906e],
    [2, 0xe3069283],
  ]) {
    assert.equal(crcOf(Buffer.from("123456789"), type), checkValue);
    for (const length of [4080, 4100, 4105, 4120, 8200, 45001]) {
      const large = sealed(
        type,
        "01",
        "01",
        "00",
        `0${type}`,
        byteString("0123456789abcd".repeat(length).slice(0, 2 * length)),
      );
      assert.equal(inspectBundle(bundle(primary(), large)).blocks[1].crc, "ok", `${length} bytes`);
    }
    const withCrc = (value) =>
      array(
        "01",
        "01",
        "00",
        `0${type}`,
        byteString("6869"),
        byteString(value.toString(16).padStart(4 * type, "0")),
      );
    const right = crcOf(Buffer.from(withCrc(0), "hex"), type);
    assert.deepEqual(inspectBundle(bundle(primary(), withCrc(right))).problems, []);
    const report = inspectBundle(bundle(primary(), withCrc(right + 1)));
    assert.deepEqual(
      [listed(report), gradesOf(report.problems)],
      [PRIMARY, ["error crc-mismatch"]],
    );
    assert.match(
      report.problems[0].message,
      new RegExp(`Expected the CRC 0*${right.toString(16)}`),
    );
  }
});

test("one odd part never fails the rest", () => {
  const odd = [
    block(192, 5, "ff"),
    "07",
    array("07", "03"),
    block(11, 4, "00"),
    block(6, 2, ipn(20004, 0)),
  ];
  const report = inspectBundle(
    `${bundle(primary({ destination: dtn("GS2"), reportTo: "820900" }), ...odd, payload())}00`,
  );
  assert.deepEqual(
    report.eids.map(({ eid, problems }) => [eid?.scheme, ...codesOf(problems)]),
    [[undefined, "syntax"], ["ipn"], ["unknown", "unknown-scheme"], ["ipn"]],
  );
  assert.deepEqual(codesOf(report.problems), [
    "unknown-block",
    "unexpected-type",
    "component-count",
    "unexpected-type",
    "trailing-bytes",
  ]);
  assert.deepEqual(codesOf(inspectBundle(array(primary())).problems), [
    "bundle-structure",
    "bundle-structure",
  ]);
});

test("a bundle cut anywhere gives each EID before the cut", () => {
  const { eids } = inspectBundle(FULL);
  for (let length = 1; length < FULL.length / 2; length++) {
    const report = inspectBundle(FULL.slice(0, 2 * length));
    assert.deepEqual(
      report.eids.filter(({ eid }) => eid),
      eids.filter(({ end }) => end <= length),
    );
    assert.deepEqual(codesOf(report.problems), ["truncated"], `${length} bytes`);
  }
});

test("what is no bundle says what it is", () => {
  assert.deepEqual(codesOf(inspectBundle("9f8808").problems), ["unsupported-version"]);
  for (const hex of ["", "8202820102", "ffff"]) {
    const { version, conforms, blocks, problems } = inspectBundle(hex);
    assert.deepEqual(
      [version, conforms, blocks, codesOf(problems)],
      [null, false, [], ["not-a-bundle"]],
    );
  }
  refuses(() => inspectBundle("9f88zz"), "invalid-hex", { start: 4 });
});
