// Captures of ION and dtn7-rs, against the list of their bundles and against tshark.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { formatEid } from "ipn-eid";
import { explain, findBundles } from "ipn-eid/tools";
import { CLI, ROOT, run } from "../support/cli.js";
import { agreesWithTsharkOnContent } from "../support/tshark.js";

const pathOf = (file) => join(process.env.FIELD_DATA, "captures", file);
const TRUTH = JSON.parse(readFileSync(pathOf("truth.json"), "utf8"));

test("tshark reads the same times, hops and status reports", () => {
  const found = TRUTH.flatMap(({ file }) => explain(readFileSync(pathOf(file))).bundles);
  const whole = found.filter(({ report }) => report.conforms !== null);
  assert.ok(whole.length > 40 && whole.some(({ report }) => report.statusReport?.reason === 1));
  agreesWithTsharkOnContent(whole.map(({ hex }) => hex));
});

const destinationOf = (report) => formatEid(report.eids[0].eid);

for (const { file, made_by, bundles } of TRUTH) {
  const conforms = (version) => (version === 7 ? made_by.startsWith("ION") : null);

  test(`${file}: each bundle that lies in one packet is found there, and no other is condemned`, () => {
    const found = findBundles(readFileSync(pathOf(file)));
    const isSplit = ({ report }) => report.problems.some(({ code }) => code === "split-bundle");
    // BPv6 is not sought inside a stream.
    const whole = bundles.filter(
      (bundle) => bundle.whole_in_one_packet && (bundle.version === 7 || file.includes("udp")),
    );
    assert.deepEqual(
      found
        .filter((each) => !isSplit(each))
        .map(({ frame, start, end, report }) => [
          frame,
          end - start,
          destinationOf(report),
          report.conforms,
        ]),
      whole.map(({ frame, length, destination, version }) => [
        frame,
        length,
        destination,
        conforms(version),
      ]),
    );
    for (const { report } of found.filter(isSplit)) assert.equal(report.conforms, null);
    assert.equal(
      explain(readFileSync(pathOf(file))).problems.some(
        ({ code, severity }) => code === "split-bundle" && severity === "note",
      ),
      !file.includes("udp-reports"),
    );
  });

  if (bundles[0].version === 7) {
    test(`${file}: the tshark command in the docs gives every bundle`, () => {
      const [command] = readFileSync(join(ROOT, "docs/tools.md"), "utf8").match(/^tshark [^`]*/m);
      const script = command
        .replace("capture.pcap", '"$2"')
        .replace("ipn-eid bundle", '"$0" "$1" bundle --json');
      const reports = run("sh", ["-c", script, process.execPath, CLI, pathOf(file)])
        .trim()
        .split("\n")
        .map(JSON.parse);
      assert.deepEqual(
        reports.map((report) => [destinationOf(report), report.conforms]).sort(),
        bundles.map(({ destination }) => [destination, conforms(7)]).sort(),
      );
    });
  }
}

test("the command line says of each of ION's reports what became of its subject, and why", () => {
  const output = run(process.execPath, [CLI, "bundle", "--strict", pathOf("ion-udp-reports.pcap")]);
  // The times are those that tshark reads.
  assert.deepEqual(output.match(/(?<=\) was ).*/g), [
    "delivered at 2026-12-20 07:44:34.387 UTC.",
    "deleted at 2026-12-20 07:44:39.202 UTC: lifetime expired.",
    "deleted at 2026-12-20 07:44:42.425 UTC: no known route to destination from here.",
    "received at 2026-12-20 07:44:43.442 UTC.",
  ]);
});
