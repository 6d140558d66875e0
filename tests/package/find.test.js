import assert from "node:assert/strict";
import { test } from "node:test";
import { explain, findBundles, inspectBundle } from "ipn-eid/tools";
import { codesOf } from "../support/assertions.js";
import { array, block, bundle, dtn, ipn, payload, primary } from "../support/bundles.js";
import { cli } from "../support/cli.js";
import { seeded } from "../support/random.js";

const A = bundle(primary(), payload());
const B = bundle(primary({ destination: dtn("//relay/in"), crc: 2 }), block(7, 2, "00"), payload("ff".repeat(300)));
const bytes = (hex) => Buffer.from(hex, "hex");
const slices = (hex) => findBundles(bytes(hex)).map(({ start, end }) => hex.slice(2 * start, 2 * end));

test("bundles are found behind a frame and in a row, each with inspectBundle's report", () => {
  const found = findBundles(bytes(`0000002a${A}${B}9f88${A}00`), { crossing: "domain" });
  const [a, b] = [A.length / 2, B.length / 2];
  assert.deepEqual(
    found.map(({ start, end }) => [start, end]),
    [
      [4, 4 + a],
      [4 + a, 4 + a + b],
      [6 + a + b, 6 + 2 * a + b],
    ],
  );
  assert.deepEqual(
    found.map(({ report }) => report),
    [A, B, A].map((hex) => inspectBundle(hex, { crossing: "domain" })),
  );
});

test("a faulty bundle is found too, and one in a payload is not", () => {
  for (const hex of [
    array(primary(), payload()),
    bundle(primary(), `86${payload().slice(2)}`),
    bundle(primary({ source: ipn(0, 5) }), block(7, 2, "ff"), payload()),
    bundle(primary(), payload(A)),
  ]) {
    assert.deepEqual(slices(`5880${hex}00`), [hex]);
  }
  assert.deepEqual(slices(`00${B.slice(0, 120)}${A}`), [A]);
  assert.deepEqual(slices(`00${A.slice(0, -2)}${B}`), [A.slice(0, -2), B], "one that lacks its end");
  assert.deepEqual(codesOf(findBundles(bytes(`00${B.slice(0, 120)}`))[0].report.problems), ["truncated"]);
});

test("bundles are found in a log, which stays a list if it has EIDs", () => {
  const log = `12:00:01 rx ${B.slice(0, 100)}\n12:00:02 rx ${A}\n12:00:03 link é is down\n12:00:04 tx ${bytes(B).toString("base64")}\n`;
  assert.deepEqual(
    findBundles(log).map(({ report }) => report.conforms),
    [false, true, true],
  );
  assert.deepEqual(
    explain(log).bundles.map(({ hex }) => hex),
    [B.slice(0, 100), A, B],
  );
  const { kind, bundles } = explain(`${log}sent to ipn:1.2`);
  assert.deepEqual([kind, bundles.length], ["list", 3]);
  assert.equal(findBundles(`${"no bundle on this line, 12 34 56\n".repeat(9000)}${log}`).length, 3);
});

test("random bytes and false starts give no hit", () => {
  const random = seeded(11);
  assert.deepEqual(findBundles(Uint8Array.from({ length: 1 << 22 }, () => random.below(256))), []);
  for (const start of ["9f8807", "9f880700008202", `9f${primary()}00`])
    assert.deepEqual(findBundles(bytes(`${start.repeat(20_000)}${"00".repeat(99)}`)), [], start);
  // Each payload swallows the next start. Only the last has two blocks of its own.
  const swallowing = `9f${primary()}8501010000581000`;
  assert.deepEqual(slices(`${swallowing.repeat(20_000)}${"00".repeat(99)}`), [swallowing + "00".repeat(15)]);
});

test("the command line says where each bundle lies, and that other binary files have none", () => {
  const { status, stdout } = cli(["bundle", "--strict"], bytes(`0000002a${A}${A}`));
  assert.equal(status, 0);
  assert.match(
    stdout,
    new RegExp(
      `^Read as 2 bundles.*\n\nBundle 1 of 2, at byte 4 [^]*Bundle 2 of 2, at byte ${4 + A.length / 2} [^]*conforms`,
    ),
  );
  const lines = cli(["bundle", "--json"], `rx: ${A}\nrx: ${B}\n`).stdout.trim().split("\n").map(JSON.parse);
  assert.deepEqual(
    lines.map(({ start, conforms }) => [start, conforms]),
    [
      [0, true],
      [A.length / 2, true],
    ],
  );
  for (const file of ["89504e470d0a1a0a0000000d49484452", "7f454c46020101000000000000000000", "504b0304140000000800"]) {
    for (const args of [[], ["bundle"]]) {
      const result = cli(args, bytes(file.padEnd(200, "01")));
      assert.deepEqual([result.status, /No EID or bundle found/.test(result.stdout)], [1, true], file);
    }
  }
});
