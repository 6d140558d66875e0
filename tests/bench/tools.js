// Scanning against a regex, and the other readers of a log against scanning.

import assert from "node:assert/strict";
import { explain, findBundles, scanText } from "ipn-eid/tools";
import { makeLog } from "./log.js";
import { milliseconds, race, ratio, record } from "./race.js";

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

const small = makeLog(5e6, 50);
assert.deepEqual(scanText(small), regexScan(small));
for (const share of [50, 1]) {
  const log = makeLog(20e6, share);
  const times = race([() => scanText(log), () => regexScan(log)], 7, gc);
  record("scanText, 20 MB", `matchAll, EIDs on ${share}%`, ratio(...times), milliseconds(times));
}

const ordinary = makeLog(10e6, 50);
function beside(name, read) {
  const times = race([read, () => scanText(ordinary)], 5, gc);
  record(name, "time of scanText on a log", ratio(...times.toReversed()), milliseconds(times));
}
const escapes = "ipn%3A".repeat(10e6 / 6);
beside("scanText, 10 MB of ipn%3A", () => scanText(escapes));
beside("findBundles, 10 MB with none", () => findBundles(ordinary));
beside("explain, 10 MB with no bytes", () => explain(ordinary));
