// Against bundles that pyd3tn writes, and against how tshark reads them.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { formatEid } from "ipn-eid";
import { inspectBundle } from "ipn-eid/tools";
import { codesOf } from "../support/assertions.js";
import { payload6, primary6 } from "../support/bpv6.js";
import { block, bundle, dtn, ipn, payload, primary, security } from "../support/bundles.js";
import { ROOT, run } from "../support/cli.js";
import { ipnText, seeded } from "../support/random.js";
import {
  agreesWithTshark,
  agreesWithTsharkOnBpv6,
  agreesWithTsharkOnContent,
} from "../support/tshark.js";

function writtenByPyd3tn(spell) {
  const random = seeded(4);
  const eid = () => (random.below(5) ? spell(random.ipn()) : `dtn://n${random.below(99)}/in`);
  const cases = Array.from({ length: 200 }, (_, sequence) => ({
    sequence,
    crc: random.below(3),
    fragment: random.below(4) === 0,
    destination: eid(),
    source: eid(),
    reportTo: random.below(4) ? eid() : "dtn:none",
    previous: eid(),
    subject: random.below(2) ? eid() : undefined,
  }));
  const lines = run("python3", [join(ROOT, "tests/interop/write_bundles.py")], {
    input: JSON.stringify(cases),
  })
    .trim()
    .split("\n");
  return cases.map((each, index) => ({ ...each, hex: lines[index] }));
}

test("bundles that pyd3tn writes, with three-element EIDs and status reports", () => {
  for (const {
    hex,
    crc,
    fragment,
    destination,
    source,
    reportTo,
    previous,
    subject,
  } of writtenByPyd3tn(ipnText)) {
    const { conforms, eids, problems } = inspectBundle(hex);
    const expected = [
      destination,
      source,
      reportTo,
      previous,
      ...(subject && !fragment ? [subject] : []),
    ];
    assert.deepEqual(
      eids.map(({ eid }) => formatEid(eid)),
      expected,
      hex,
    );
    // With no BIB, the primary block needs a CRC.
    const codes = [
      ...(crc ? [] : ["bundle-structure"]),
      ...(subject && fragment ? ["unread-block"] : []),
    ];
    assert.deepEqual([conforms, codesOf(problems)], [crc !== 0, codes], hex);
  }
});

test("tshark reads the same EIDs and CRCs", () => {
  const packed = ({ allocator, node, service }) =>
    `ipn:${(BigInt(allocator) << 32n) + BigInt(node)}.${service}`;
  const written = writtenByPyd3tn(packed).map(({ hex }) => hex);
  const damaged = written
    .filter((hex) => hex.includes("68656c6c6f"))
    .map((hex) => hex.replace("68656c6c6f", "6a656c6c6f"));
  const secured = bundle(
    primary(),
    block(11, 2, security([0], ipn(7, 0))),
    block(12, 3, security([1], dtn("//k/"))),
    payload(),
  );
  agreesWithTshark([...written, ...damaged, secured]);
  agreesWithTsharkOnContent(written);
});

test("tshark reads the same EIDs in BPv6", () => {
  const random = seeded(6);
  const pair = () =>
    random.below(5) ? [1 + random.below(2 ** 28), random.below(2 ** 20)] : [0, 0];
  const uri = () =>
    random.pick([`dtn://n${random.below(99)}/in`, `ipn:${1 + random.below(999)}.1`, "dtn:none"]);
  const write = () =>
    primary6(Array.from({ length: 4 }, random.pick([pair, uri])), random.pick([0x10, 0x11, 0x90])) +
    payload6();
  agreesWithTsharkOnBpv6(Array.from({ length: 100 }, write));
});
