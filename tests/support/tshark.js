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

/** A capture of one UDP packet for each string of hex. */
export function captureOf(packets, name = "bundles.pcap", options = ["-u", "4556,4556"]) {
  const dump = write(
    "packets.txt",
    packets.map((hex) => `0000 ${hex.replace(/../g, "$& ")}\n`).join(""),
  );
  run("text2pcap", ["-q", ...options, dump, join(folder, name)]);
  return join(folder, name);
}

/** For each bundle, the fields as tshark reads them, parted by tabs. */
export function tsharkRows(bundles, fields, options = []) {
  const rows = run("tshark", [
    "-n",
    "-r",
    captureOf(bundles),
    ...options,
    "-T",
    "fields",
    ...fields.flatMap((field) => ["-e", field]),
  ]);
  return rows.split("\n").slice(0, -1);
}

/** Asserts that tshark finds the same four EIDs in each BPv6 bundle. */
export function agreesWithTsharkOnBpv6(bundles) {
  const fields = ["destination", "source", "report", "custodian"].flatMap((role) => [
    `bundle.primary.${role}_scheme`,
    `bundle.primary.${role}`,
  ]);
  // It shows compressed Null as ipn:0.0 or dtn:none.
  const theirs = tsharkRows(bundles, fields, ["-d", "udp.port==4556,bundle"]).map((row) =>
    row
      .match(/[^\t]+\t[^\t]+/g)
      .map((pair) => pair.replace("\t", ":").replace(/^ipn:0\.0$/, "dtn:none")),
  );
  assert.deepEqual(
    bundles.map((hex) =>
      inspectBundle(hex)
        .eids.slice(0, 4)
        .map(({ eid }) => formatEid(eid)),
    ),
    theirs,
  );
}

/** Asserts that tshark finds the same EIDs and the same bad CRCs in each bundle. */
export function agreesWithTshark(bundles) {
  const rows = tsharkRows(bundles, [...Object.values(TSHARK_FIELDS), "bpv7.crc_status"]);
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
      eids
        .filter((entry) => entry.role === role)
        .map(({ eid }) => formatEid(eid, { form: "two-element" }));
    assert.deepEqual(
      Object.keys(TSHARK_FIELDS).map((role) => inRole(role).join()),
      theirs,
      hex,
    );
    assert.equal(
      codesOf(problems).filter((code) => code === "crc-mismatch").length,
      badCrcs.length,
      hex,
    );
  }
}

const STATUSES = ["received", "forwarded", "delivered", "deleted"];

/** Asserts that tshark reads the same times, hops and status report in each bundle. */
export function agreesWithTsharkOnContent(bundles) {
  const fields = [
    ...[
      "primary.bundle_flags",
      "time.dtntime",
      "create_ts.seqno",
      "primary.lifetime",
      "primary.frag_offset",
    ],
    ...["primary.total_len", "bundle_age.time", "hop_count.limit", "hop_count.current"],
    ...["status_assert.val", "status_rep.reason_code"],
  ];
  const rows = tsharkRows(
    bundles,
    fields.map((field) => `bpv7.${field}`),
  );
  assert.equal(rows.length, bundles.length);
  for (const [index, hex] of bundles.entries()) {
    const { primary, age, hops, statusReport: report } = inspectBundle(hex);
    const [flags, times, ...theirs] = rows[index].split("\t");
    // Between the bundle's time and its subject's lie those of the statuses.
    assert.deepEqual(
      [BigInt(flags), times.split(",")[0], times.split(",").at(-1)].map(String),
      [primary.flags, primary.creationTime, (report ?? primary).creationTime].map(String),
      hex,
    );
    const ours = [
      report ? [primary.sequence, report.sequence] : primary.sequence,
      ...[
        primary.lifetime,
        primary.fragment?.offset,
        primary.fragment?.totalLength,
        age,
        hops?.limit,
        hops?.count,
      ],
      report && STATUSES.map((status) => Number(report.statuses.includes(status))),
      report?.reason,
    ];
    assert.deepEqual(
      ours.map((value) => String(value ?? "")),
      theirs,
      hex,
    );
  }
}
