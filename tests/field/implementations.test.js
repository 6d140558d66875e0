// The table of implementations against the facts that it was built on.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { checkImplementations } from "ipn-eid/tools";

const facts = JSON.parse(
  readFileSync(join(process.env.FIELD_DATA, "implementations.json"), "utf8"),
);
const INPUTS = {
  cborThreeElement: "8202831a000ee868186401",
  cborNodeAbove32Bits: "8202821b000ee8680000006401",
  cborServiceAbove32Bits: "820282011b0000000100000000",
  dtnNone: "820100",
  otherDtn: "8201652f2f612f62",
  ipn0_0: "8202820000",
  ipn0_5: "8202820005",
  ipnN_0: "8202820700",
  imc: "8203821300",
  unknownScheme: "820900",
  textThreeParts: "ipn:977000.100.1",
  textBang: "ipn:!.7",
};

/** What the source left open, and tests/vectors/implementations-run.json answers. */
const SETTLED_BY_A_RUN = { "DTNME ipn0_0": ["misreads"], "bplib ipn0_5": ["misreads"] };

function verdictsFor(fact) {
  if (/not Null|distinct from|as ipn:0\.0 in CBOR; the text|^misreads/.test(fact))
    return ["misreads"];
  if (/^n\/a|not traced|would refuse/.test(fact)) return ["unknown"];
  if (/^mixed/.test(fact)) return ["unknown", "refuses"];
  return /^accepts/.test(fact) ? ["reads"] : ["refuses"];
}

test("each row says what the facts say", () => {
  for (const [key, input] of Object.entries(INPUTS)) {
    const rows = checkImplementations(input);
    assert.equal(rows.length, facts.length);
    for (const [index, { name, verdict }] of rows.entries()) {
      const expected = SETTLED_BY_A_RUN[`${name} ${key}`] ?? verdictsFor(facts[index][key]);
      assert.ok(expected.includes(verdict), `${name}, ${key}: ${verdict}`);
    }
  }
});
