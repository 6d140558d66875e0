import assert from "node:assert/strict";
import { join } from "node:path";
import { formatEid } from "ipn-eid";
import { inspectBundle } from "ipn-eid/tools";
import { codesOf } from "./assertions.js";
import { run, scratch } from "./cli.js";

const { folder, write } = scratch();

const TSHARK_FIELDS = {
  destination: "bpv7.primary.dst_uri",
  source: "bpv7.primary.src_uri",
  "report-to": "bpv7.primary.report_uri",
  "previous-node": "bpv7.previous_node.uri",
  "security-source": "bpsec.asb.secsrc.uri",
  "status-subject": "bpv7.status_rep.subj_src_uri",
};

/** Asserts that tshark finds the same EIDs and the same bad CRCs in each bundle. */
export function agreesWithTshark(bundles) {
  const dump = write("bundles.txt", bundles.map((hex) => `0000 ${hex.replace(/../g, "$& ")}\n`).join(""));
  const capture = join(folder, "bundles.pcap");
  run("text2pcap", ["-q", "-u", "4556,4556", dump, capture]);
  const fields = [...Object.values(TSHARK_FIELDS), "bpv7.crc_status"].flatMap((field) => ["-e", field]);
  const rows = run("tshark", ["-n", "-r", capture, "-T", "fields", ...fields])
    .split("\n")
    .slice(0, -1);
  assert.equal(rows.length, bundles.length);
  for (const [index, hex] of bundles.entries()) {
    const { eids, problems } = inspectBundle(hex);
    const theirs = rows[index].split("\t");
    const badCrcs = theirs
      .pop()
      .split(",")
      .filter((status) => status === "0");
    // tshark 4.0 predates RFC 9758, and prints the packed number.
    const inRole = (role) =>
      eids.filter((entry) => entry.role === role).map(({ eid }) => formatEid(eid, { form: "two-element" }));
    assert.deepEqual(
      Object.keys(TSHARK_FIELDS).map((role) => inRole(role).join()),
      theirs,
      hex,
    );
    assert.equal(codesOf(problems).filter((code) => code === "crc-mismatch").length, badCrcs.length, hex);
  }
}
