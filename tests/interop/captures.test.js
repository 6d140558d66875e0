// Captures that text2pcap writes.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { explain, findBundles, inspectBundle } from "ipn-eid/tools";
import { codesOf } from "../support/assertions.js";
import { block, bundle, byteString, hexOf, ipn, primary, sealed } from "../support/bundles.js";
import { CLI, cli, ROOT, run } from "../support/cli.js";
import { captureOf } from "../support/tshark.js";

const bundleTo = (node) =>
  bundle(
    primary({ destination: ipn(node, 1) }),
    block(6, 2, ipn(20004, 0)),
    sealed(2, "01", "01", "00", "02", byteString("ab".repeat(99))),
  );
const [A, B] = [bundleTo(30001), bundleTo(30002)];

test("a pcap or pcapng file is named, and its bundles are found", () => {
  for (const [format, name] of [
    ["pcap", "pcap"],
    ["nsecpcap", "pcap"],
    ["pcapng", "pcapng"],
  ]) {
    const path = captureOf([A, "0102", B], "whole", ["-F", format, "-u", "4556,4556"]);
    const file = readFileSync(path);
    assert.match(explain(file).description, new RegExp(`^a ${name} capture with 2 bundles`));
    assert.deepEqual(
      findBundles(file).map(({ start, end, report }) => [
        hexOf(file.subarray(start, end)),
        report.conforms,
      ]),
      [
        [A, true],
        [B, true],
      ],
    );
    assert.equal(cli(["bundle", "--strict", path]).status, 0);
  }
  const { description, problems } = explain(readFileSync(captureOf(["0102"])));
  assert.deepEqual([/^a pcap/.test(description), codesOf(problems)], [true, ["not-found"]]);
});

test("a bundle that packets split anywhere gives its whole EIDs, and no false error", () => {
  const cuts = Array.from({ length: A.length / 2 - 12 }, (_, index) => index + 12);
  const packets = cuts.flatMap((cut) => [A.slice(0, 2 * cut), A.slice(2 * cut)]);
  for (const format of ["pcap", "pcapng"]) {
    const found = findBundles(
      readFileSync(captureOf(packets, "split", ["-F", format, "-T", "4556,4556"])),
    );
    assert.equal(found.length, cuts.length);
    for (const [index, { report }] of found.entries()) {
      assert.deepEqual(
        [report.conforms, codesOf(report.problems)],
        [null, ["split-bundle"]],
        `at ${cuts[index]}`,
      );
      assert.deepEqual(
        report.eids,
        inspectBundle(A).eids.filter(({ end }) => end <= cuts[index]),
      );
    }
  }
});

test("the tshark command in the docs joins a split bundle", () => {
  const [command] = readFileSync(join(ROOT, "docs/tools.md"), "utf8").match(/^tshark [^`]*/m);
  // TCPCLv4 (RFC 9174): the contact header, SESS_INIT, and one XFER_SEGMENT with both of its flags.
  const word = (number, bytes) => number.toString(16).padStart(2 * bytes, "0");
  const session = `07${word(0, 2)}${word(9999, 8)}${word(9999, 8)}${word(0, 2)}${word(0, 4)}`;
  const segment = `0103${word(1, 8)}${word(0, 4)}${word(A.length / 2, 8)}${A}`;
  const path = captureOf(
    ["64746e210400", session, segment.slice(0, 160), segment.slice(160)],
    "stream",
    ["-T", "40000,4556"],
  );
  assert.match(cli(["bundle", path]).stdout, /split-bundle.*tshark/);
  const script = command.replace("capture.pcap", '"$2"').replace("ipn-eid", '"$0" "$1"');
  assert.match(run("sh", ["-c", script, process.execPath, CLI, path]), /conforms.*ipn:30001\.1/s);
});
