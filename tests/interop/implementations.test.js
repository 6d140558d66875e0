// Runs pyd3tn and tshark against their rows in the table of implementations.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { equals, parseEid } from "ipn-eid";
import { checkImplementations, explain } from "ipn-eid/tools";
import { bundle, payload, primary } from "../support/bundles.js";
import { ROOT, run } from "../support/cli.js";
import { tsharkRows } from "../support/tshark.js";

const INPUTS = readFileSync(join(ROOT, "tests/vectors/spellings.txt"), "utf8").trim().split("\n");

/** `outcomes` has, for each input, the text that it was read as, or "refused" or "unprintable". */
function agrees(name, version, inputs, outcomes) {
  const verdicts = new Set();
  for (const [index, input] of inputs.entries()) {
    const row = checkImplementations(input).find(
      (each) => each.name === name && each.evidence === "tested",
    );
    const [outcome, context] = [outcomes[index], `${input}: ${row.text} ${outcomes[index]}`];
    assert.equal(row.version, version);
    verdicts.add(row.verdict);
    if (row.verdict === "refuses") assert.equal(outcome, "refused", context);
    else if (row.verdict === "misreads") assert.equal(outcome, row.readsAs, context);
    else if (row.verdict === "unknown") continue;
    else if (row.text.includes("printed")) assert.equal(outcome, "unprintable", context);
    else assert.ok(equals(parseEid(outcome, { lenient: true }), explain(input).eid), context);
  }
  assert.equal(verdicts.size, 4);
}

test("pyd3tn does what its row says", () => {
  const [version, outcomes] = JSON.parse(
    run("python3", [join(ROOT, "tests/interop/read_eids.py")], { input: INPUTS.join("\n") }),
  );
  agrees("pyd3tn", version, INPUTS, outcomes);
});

test("tshark does what its row says", () => {
  const inputs = INPUTS.filter((input) => !input.includes(":"));
  const rows = tsharkRows(
    inputs.map((destination) => bundle(primary({ destination }), payload())),
    ["bpv7.primary.dst_uri"],
  );
  agrees(
    "Wireshark",
    run("tshark", ["--version"]).match(/\d+\.\d+\.\d+/)[0],
    inputs,
    rows.map((uri) => uri || "refused"),
  );
});
