// Reading bundles against cbor-x, and against a CRC alone.

import assert from "node:assert/strict";
import { crc32 } from "node:zlib";
import { decode } from "cbor-x";
import { inspectBundle } from "ipn-eid/tools";
import {
  block,
  bundle,
  byteString,
  dtn,
  ipn,
  payload,
  primary,
  sealed,
  security,
} from "../support/bundles.js";
import { raceCalls, raceRuns } from "./race.js";

const whole = (...blocks) => Buffer.from(bundle(...blocks), "hex");

// As agents send them: two have a CRC on each block, one has dtn EIDs, and one is signed and has a
// breach.
const CREATED = "821b000000bd5128140001";
const extensions = (crc) =>
  [
    ["06", "02", ipn(20003, 0)],
    ["0a", "03", "82182000"],
  ].map(([type, number, data]) => sealed(crc, type, number, "00", `0${crc}`, byteString(data)));
const usual = [
  ...[1, 2].map((crc) =>
    whole(
      primary({ crc, timestamp: CREATED }),
      ...extensions(crc),
      sealed(crc, "01", "01", "00", `0${crc}`, byteString("ab".repeat(24))),
    ),
  ),
  whole(
    primary({ destination: dtn("//relay/in"), source: dtn("//lander/"), timestamp: CREATED }),
    payload("ab".repeat(24)),
  ),
  whole(
    primary({ crc: 0, timestamp: CREATED }),
    block(11, 2, security([1], ipn(20003, 0))),
    payload("ab".repeat(35)),
  ),
];
assert.deepEqual(
  usual.map((each) => inspectBundle(each).conforms),
  [true, true, true, false],
);
const smalls = Array.from({ length: 1000 }, (_, index) => usual[index % usual.length]);
raceCalls("inspectBundle, small", [inspectBundle, smalls], "cbor-x", [decode, smalls]);

const large = whole(primary(), sealed(2, "01", "01", "00", "02", byteString("ab".repeat(2 ** 24))));
assert.equal(inspectBundle(large).conforms, true);
raceRuns(
  "inspectBundle, 16 MiB",
  () => inspectBundle(large),
  "zlib.crc32",
  () => crc32(large),
);
