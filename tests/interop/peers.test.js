// Against bundles that pyd3tn writes, and against how tshark reads them.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { formatEid } from "ipn-eid";
import { inspectBundle } from "ipn-eid/tools";
import { codesOf } from "../support/assertions.js";
import { block, bundle, dtn, ipn, payload, primary, security } from "../support/bundles.js";
import { ROOT, run } from "../support/cli.js";
import { ipnText, seeded } from "../support/random.js";
import { agreesWithTshark } from "../support/tshark.js";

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
  const lines = run("python3", [join(ROOT, "tests/interop/write_bundles.py")], { input: JSON.stringify(cases) })
    .trim()
    .split("\n");
  return cases.map((each, index) => ({ ...each, hex: lines[index] }));
}

test("bundles that pyd3tn writes, with three-element EIDs and status reports", () => {
  for (const { hex, fragment, destination, source, reportTo, previous, subject } of writtenByPyd3tn(ipnText)) {
    const { eids, problems } = inspectBundle(hex);
    const expected = [destination, source, reportTo, previous, ...(subject && !fragment ? [subject] : [])];
    assert.deepEqual(
      eids.map(({ eid }) => formatEid(eid)),
      expected,
      hex,
    );
    assert.deepEqual(codesOf(problems), subject && fragment ? ["unread-block"] : [], hex);
  }
});

test("tshark reads the same EIDs and CRCs", () => {
  const packed = ({ allocator, node, service }) => `ipn:${(BigInt(allocator) << 32n) + BigInt(node)}.${service}`;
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
});
