// How the time of each reader grows with its input.

import { indexNodes } from "ipn-eid";
import { findBundles, inspectBundle, scanText } from "ipn-eid/tools";
import { array, block, bundle, byteString, ipn, payload, primary } from "../support/bundles.js";
import { makeLog } from "./log.js";
import { milliseconds, race, ratio, record } from "./race.js";

function growth(name, read, make) {
  const [once, tenTimes] = [make(1), make(10)];
  const times = race([() => read(once), () => read(tenTimes)], 3, gc);
  record(name, "time for ten times the input", ratio(...times), milliseconds(times.toReversed()));
}

const bytes = (...blocks) => Buffer.from(bundle(primary(), ...blocks), "hex");
growth("scanText", scanText, (scale) => makeLog(1e6 * scale, 50));
const rows = scanText(makeLog(1e6, 50)).map(({ text }) => text);
growth("indexNodes", indexNodes, (scale) =>
  Array.from({ length: 1e5 * scale }, (_, row) => rows[row % rows.length]),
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
    array("01", "01", "00", "02", byteString("ab".repeat(1e6 * scale)), byteString("00000000")),
  ),
);

growth("findBundles, a log", findBundles, (scale) => makeLog(1e6 * scale, 50));
for (const nearMiss of ["82 02\n", "9f8807", "[2, [", '"\\x82', "0000: 82\n"]) {
  growth(
    `findBundles, ${JSON.stringify(nearMiss)} repeated`,
    findBundles,
    (scale) => `x ${nearMiss.repeat((2e4 * scale) / nearMiss.length)}`,
  );
}
