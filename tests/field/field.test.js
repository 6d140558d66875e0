// Bundles and configuration files from other projects. They are not ours to ship, so FIELD_DATA
// names their folder.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { formatEid } from "ipn-eid";
import { inspectBundle, scanText } from "ipn-eid/tools";
import { codesOf } from "../support/assertions.js";
import { agreesWithTshark, agreesWithTsharkOnBpv6 } from "../support/tshark.js";

const folder = process.env.FIELD_DATA;
assert.ok(folder, "FIELD_DATA must name the folder with bundles.json and configs/");

/** The data gives EIDs as they stand on the wire: what we should make of each, and the problem. */
function reading(wire) {
  if (wire === "ipn:0.1") return ["ipn:0.0", "zero-node"];
  if (/^dtn:\/\/[^/]+$/.test(wire)) return [`${wire}/`, "syntax"];
  return /^dtn:(?!none$|\/\/)/.test(wire) ? [null, "syntax"] : [wire];
}

const bundles = JSON.parse(readFileSync(join(folder, "bundles.json"), "utf8"));

test("tshark reads the field bundles as we do, where they need no repair", () => {
  const isAsWritten = ({ expect }) =>
    [expect.destination, expect.source, expect.reportTo].every(
      (wire) => reading(wire).length === 1,
    );
  agreesWithTshark(
    bundles.filter((each) => each.version === 7 && isAsWritten(each)).map(({ hex }) => hex),
  );
});

for (const { name, version, hex, expect, note } of bundles) {
  test(`field bundle ${name}`, () => {
    const { eids, problems } = inspectBundle(hex);
    assert.equal(inspectBundle(hex).version, version);
    const others = expect.others.map(({ where, eid }) => [
      where === "custodian"
        ? where
        : where.includes("security")
          ? "security-source"
          : "previous-node",
      Number(where.match(/\d+$/)),
      ...reading(eid),
    ]);
    assert.deepEqual(
      eids.map(({ role, block, eid, problems }) => [
        role,
        block,
        eid && formatEid(eid),
        ...codesOf(problems),
      ]),
      [
        ["destination", 0, ...reading(expect.destination)],
        ["source", 0, ...reading(expect.source)],
        ["report-to", 0, ...reading(expect.reportTo)],
        ...others,
      ],
    );
    assert.equal(codesOf(problems).includes("crc-mismatch"), /CRC/.test(note));
    // Whether the warnings on structure are due is checked against Hardy, in
    // tests/rust/hardy_bundles.rs.
    if (note === "")
      assert.deepEqual(
        problems.filter(({ severity, code }) => severity !== "note" && code !== "bundle-structure"),
        [],
      );
  });
}

const bpv6 = JSON.parse(readFileSync(join(folder, "bpv6.json"), "utf8"));

test("the BPv6 field bundles are read as labelled, and as tshark reads them", () => {
  for (const { name, hex, expect } of bpv6) {
    const { eids, problems } = inspectBundle(hex);
    assert.deepEqual(
      eids.map(({ eid }) => formatEid(eid)),
      Object.values(expect),
    );
    // This one counts its first three bytes in the block length too, against RFC 5050 §4.5.1.
    assert.deepEqual(
      problems.filter(({ code }) => code !== "unknown-block").map(({ reference }) => reference),
      name === "ud3tn-dictionary" ? ["RFC 5050 §4.5.1"] : [],
    );
  }
  agreesWithTsharkOnBpv6(
    [...bpv6, ...bundles.filter(({ version }) => version === 6)].map(({ hex }) => hex),
  );
});

/** Model-labelled: how many EIDs, patterns, templates and invalid ones each file holds. */
const COUNTS = {
  "dtn7rs-dtn7.toml": [2, 0, 1, 0],
  "dtn7rs-routes.csv": [2, 3, 0, 0],
  "dtnme-daemon.cfg": [0, 3, 6, 0],
  "hardy-static_routes.txt": [3, 6, 2, 0],
  "hdtn-bpsec.json": [8, 4, 0, 0],
  "ion-cpsync.bprc": [3, 0, 0, 0],
  "ion-host1.ionrc": [0, 0, 0, 1],
  "ion-loopback-stcp.rc": [5, 4, 0, 1],
  "ion-tcp-node2.log": [15, 0, 0, 0],
  "ud3tn-ion-interop-dtn.rc": [1, 2, 1, 0],
};

for (const name of readdirSync(join(folder, "configs"))) {
  test(`field file ${name}`, () => {
    const text = readFileSync(join(folder, "configs", name), "utf8");
    const hits = scanText(text);
    const starts = [...text.matchAll(/\b(ipn|dtn|imc|iac):\S/gi)].map(({ index }) => index);
    assert.deepEqual(
      hits.map(({ start }) => start),
      starts,
    );
    for (const hit of hits)
      assert.ok(text.split("\n")[hit.line - 1].startsWith(hit.text, hit.column - 1));
    const counts = ["eid", "pattern", "template", "invalid"].map(
      (kind) => hits.filter((hit) => hit.kind === kind).length,
    );
    if (name in COUNTS) assert.deepEqual(counts, COUNTS[name]);
  });
}
