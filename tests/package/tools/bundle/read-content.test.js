// What a bundle says: its times, hops and status report. The layouts are those of RFC 9171 §4.3.1,
// §4.4 and §6.1.1.

import assert from "node:assert/strict";
import { test } from "node:test";
import { explain, inspectBundle } from "ipn-eid/tools";
import { gradesOf, viaJson } from "../../../support/assertions.js";
import { payload6, primary6 } from "../../../support/bpv6.js";
import {
  array,
  block,
  bundle,
  ipn,
  payload,
  primary,
  security,
  uint,
} from "../../../support/bundles.js";
import { cli } from "../../../support/cli.js";

const NODE = ipn(20004, 0);
const MOST = "1bffffffffffffffff";
const contentOf = (hex) => {
  const { primary, age, hops, statusReport } = inspectBundle(hex);
  return { primary, age, hops, statusReport };
};
const record = (statuses, reason, subject = "820709") =>
  array("01", array(statuses, reason, NODE, subject));
const reporting = (...parts) => bundle(primary({ flags: 2 }), payload(record(...parts)));

test("the primary block, the age and the hops are given as on the wire", () => {
  const fields = { flags: 0x41, timestamp: "821903e802", lifetime: "18c8", fragment: ["03", "09"] };
  assert.deepEqual(
    contentOf(bundle(primary(fields), block(7, 2, "1864"), block(10, 3, "820504"), payload())),
    {
      primary: {
        flags: 0x41,
        creationTime: 1000,
        sequence: 2,
        lifetime: 200,
        fragment: { offset: 3, totalLength: 9 },
      },
      age: 100,
      hops: { limit: 5, count: 4 },
      statusReport: null,
    },
  );
});

test("a status report says what became of its subject, and why", () => {
  assert.deepEqual(contentOf(reporting("8481f581f481f481f5", "01")).statusReport, {
    statuses: ["received", "deleted"],
    reason: 1,
    reasonText: "lifetime expired",
    fragment: null,
    times: {},
    creationTime: 7,
    sequence: 9,
  });
  const textOf = (reason) =>
    contentOf(reporting("8481f481f481f481f5", reason)).statusReport.reasonText;
  assert.deepEqual(["0f", "1863"].map(textOf), ["failed security operation", null]);
});

test("what is missing, encrypted, flawed, doubled or BPv6 is null", () => {
  const nothing = { primary: null, age: null, hops: null, statusReport: null };
  const flawed = primary({ flags: 2, lifetime: "20" });
  const good = [block(7, 2, "00"), block(10, 3, "820504")];
  for (const hex of [
    "00",
    primary6(Array(4).fill([1, 1])) + payload6(),
    bundle(
      flawed,
      block(7, 2, "0000"),
      block(10, 3, "8105"),
      payload(record("8381f581f481f4", "00")),
    ),
    bundle(
      flawed,
      ...good,
      block(12, 4, security([1, 2, 3], NODE)),
      payload(record("8481f581f481f481f4", "00")),
    ),
    bundle(flawed, ...good, block(7, 4, "01"), block(10, 5, "820501")),
  ]) {
    assert.deepEqual(contentOf(hex), nothing, hex);
  }
});

test("numbers above 2^53 are exact, in JSON too", () => {
  const fields = { flags: 2, timestamp: `82${MOST}00` };
  const hex = bundle(
    primary(fields),
    block(7, 2, MOST),
    block(10, 3, `8205${MOST}`),
    payload(record("8481f581f481f481f4", MOST)),
  );
  const result = inspectBundle(hex);
  assert.deepEqual(
    [result.primary.creationTime, result.age, result.hops.count, result.statusReport.reason],
    Array(4).fill(2n ** 64n - 1n),
  );
  assert.deepEqual(viaJson(explain(hex).bundle), viaJson(result));
});

test("an age above the lifetime and a count above the limit are notes", () => {
  const notes = (age, hops) => {
    const { conforms, problems } = inspectBundle(
      bundle(primary(), block(7, 2, age), block(10, 3, hops), payload()),
    );
    return [conforms, ...gradesOf(problems)];
  };
  assert.deepEqual(notes("1864", "820505"), [true]);
  assert.deepEqual(notes("1865", "820506"), [true, "note expired", "note hop-limit-exceeded"]);
});

test("explain gives the values of security parameters", () => {
  const data = `81010101${NODE}83820107820242abcd8203a0818182014100`;
  const { spans } = explain(bundle(primary(), block(11, 2, data), payload()));
  assert.deepEqual(
    spans.filter(({ name }) => name === "parameterValue").map(({ label }) => label),
    ["parameter value 7", "parameter value h'abcd'", "parameter value in CBOR: a0"],
  );
});

test("a status report on a fragment says so, and gives the times that it has", () => {
  const deleted = array("f5", uint(800_000_002_000));
  const record = array(
    "01",
    array(array("81f5", "81f4", "81f4", deleted), "01", ipn(7, 1), "820709", "1864", "1832"),
  );
  const hex = bundle(primary({ flags: 2 }), payload(record));
  const { fragment, times } = inspectBundle(hex).statusReport;
  assert.deepEqual([fragment, times], [{ offset: 100, length: 50 }, { deleted: 800_000_002_000 }]);
  // 800,000,002 seconds after 2000-01-01.
  assert.match(cli(["bundle", hex]).stdout, /2025-05-08.06:13:22/);
  assert.match(cli(["bundle", hex]).stdout, /fragment/);
});

test("registered types are named, though their content is not read", () => {
  const withBlock = (type) => bundle(primary(), block(type, 2, "00"), payload());
  const withRecord = (type) => bundle(primary({ flags: 2 }), payload(array(uint(type), "00")));
  for (const [hex, name] of [
    [withBlock(13), "Custody Transfer"],
    [withBlock(14), "Compressed Status Reporting"],
    [withBlock(15), "Quality of Service"],
    [withRecord(13), "Compressed Custody Signal"],
    [withRecord(14), "Compressed Reporting Signal"],
    [withRecord(255), "ACME Node ID Validation"],
    [
      primary6(
        [
          [1, 0],
          [2, 0],
          [0, 0],
          [0, 0],
        ],
        0x12,
      ) + payload6("4080"),
      "Aggregate Custody Signal",
    ],
  ]) {
    const { bundle: report, spans } = explain(hex);
    assert.match(report.problems.at(-1).message, new RegExp(`${name}.*not read`));
    assert.ok(
      spans.some(({ label }) => label.includes(name)),
      name,
    );
  }
});
