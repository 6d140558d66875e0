// Scanning against a regex, and how scanning and bundle reading grow with their input.

import assert from "node:assert/strict";
import { indexNodes } from "ipn-eid";
import { findBundles, inspectBundle, scanText } from "ipn-eid/tools";
import { array, block, bundle, byteString, ipn, payload, primary } from "../support/bundles.js";
import { makeLog } from "./log.js";
import { median, race, ratio, record } from "./race.js";

const IPN = /\bipn:(?:(\d+)\.)?(\d+)\.(\d+)/g;
function regexScan(log) {
  const hits = [];
  let line = 1;
  let lineStart = 0;
  let lineEnd = log.indexOf("\n");
  for (const match of log.matchAll(IPN)) {
    const [text, allocator, node, service] = match;
    const start = match.index;
    while (lineEnd >= 0 && lineEnd < start) {
      line++;
      lineStart = lineEnd + 1;
      lineEnd = log.indexOf("\n", lineStart);
    }
    const eid = {
      scheme: "ipn",
      allocator: allocator ? Number(allocator) : 0,
      node: Number(node),
      service: Number(service),
    };
    hits.push({
      kind: "eid",
      text,
      start,
      end: start + text.length,
      line,
      column: start - lineStart + 1,
      eid,
      problems: [],
    });
  }
  return hits;
}

const milliseconds = (times) =>
  times.map((rounds) => `${median(rounds).toFixed(0)} ms`).join(" against ");

const small = makeLog(5e6, 50);
assert.deepEqual(scanText(small), regexScan(small));
for (const share of [50, 1]) {
  const log = makeLog(50e6, share);
  const times = race([() => scanText(log), () => regexScan(log)], 9, gc);
  record("scanText, 50 MB", `matchAll, EIDs on ${share}%`, ratio(...times), milliseconds(times));
}

function growth(name, read, make) {
  const [once, tenTimes] = [make(1), make(10)];
  const times = race([() => read(once), () => read(tenTimes)], 7, gc);
  record(name, "time for ten times the input", ratio(...times), milliseconds(times.toReversed()));
}

const bytes = (...blocks) => Buffer.from(bundle(primary(), ...blocks), "hex");
growth("scanText", scanText, (scale) => makeLog(5e6 * scale, 50));
growth("matchAll", regexScan, (scale) => makeLog(5e6 * scale, 50));
const rows = small.match(IPN).slice(0, 10_000);
growth("indexNodes", indexNodes, (scale) =>
  Array.from({ length: 1e6 * scale }, (_, row) => rows[row % rows.length]),
);
growth("inspectBundle, many blocks", inspectBundle, (scale) =>
  bytes(
    Array.from({ length: 5000 * scale }, (_, index) =>
      block(192, index + 2, ipn(20000 + index, 0)),
    ).join(""),
    payload(),
  ),
);
growth("inspectBundle, a payload with a CRC", inspectBundle, (scale) =>
  bytes(
    array("01", "01", "00", "02", byteString("ab".repeat(5e6 * scale)), byteString("00000000")),
  ),
);

growth("findBundles, a log", findBundles, (scale) => makeLog(1e6 * scale, 50));
for (const nearMiss of ["82 02\n", "9f8807", "[2, [", '"\\x82', "0000: 82\n"]) {
  growth(
    `findBundles, ${JSON.stringify(nearMiss)} repeated`,
    findBundles,
    (scale) => `x ${nearMiss.repeat((1e5 * scale) / nearMiss.length)}`,
  );
}

const ordinary = makeLog(10e6, 50);
function beside(name, read) {
  const times = race([read, () => scanText(ordinary)], 5, gc);
  record(name, "time of scanText on a log", ratio(...times.toReversed()), milliseconds(times));
}
const escapes = "ipn%3A".repeat(10e6 / 6);
beside("scanText, 10 MB of ipn%3A", () => scanText(escapes));
beside("findBundles, 10 MB with none", () => findBundles(ordinary));
