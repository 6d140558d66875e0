import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { explain, findBundles, inspectBundle } from "ipn-eid/tools";
import { codesOf, gradesOf, readJson } from "../../../support/assertions.js";
import { payload6, primary6 } from "../../../support/bpv6.js";
import {
  array,
  block,
  bundle,
  byteString,
  dtn,
  hexOf,
  ipn,
  payload,
  primary,
} from "../../../support/bundles.js";
import { ipv4, ipv6, LINKS, pcap, tcp, udp } from "../../../support/captures.js";
import { cli } from "../../../support/cli.js";
import { seeded } from "../../../support/random.js";

const A = bundle(primary(), payload());
const B = bundle(
  primary({ destination: dtn("//relay/in"), crc: 2 }),
  block(7, 2, "00"),
  payload("ff".repeat(300)),
);
const bytes = (hex) => Buffer.from(hex, "hex");
const slices = (hex) =>
  findBundles(bytes(hex)).map(({ start, end }) => hex.slice(2 * start, 2 * end));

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
  assert.deepEqual(slices(`00${B.slice(0, 120)}${A}`), [B.slice(0, 120), A]);
  assert.deepEqual(
    slices(`00${A.slice(0, -2)}${B}`),
    [A.slice(0, -2), B],
    "one that lacks its end",
  );
  assert.deepEqual(codesOf(findBundles(bytes(`00${B.slice(0, 120)}`))[0].report.problems), [
    "truncated",
  ]);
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

for (const { what, text, bytes: hex, found } of readJson("vectors/found.json")) {
  test(`found: ${what}`, () => {
    const results = findBundles(text ?? bytes(hex)).map(({ line, frame, report }, index) => {
      const all = {
        line,
        frame,
        conforms: report.conforms,
        version: report.version,
        eids: report.eids.length,
      };
      return Object.fromEntries(Object.keys(found[index] ?? all).map((key) => [key, all[key]]));
    });
    assert.deepEqual(results, found);
  });
}

const SIX =
  primary6([
    [12, 1],
    [11, 1],
    [11, 1],
    [0, 0],
  ]) + payload6();
const lengthOf = (hex) => (hex.length / 2).toString(16).padStart(8, "0");

/** Ways to put bundles one after another. In the first four, each stands alone. */
const CARRIERS = {
  log: (all) => all.map((hex, index) => `12:00:0${index} rx ${hex}\r\n`).join(""),
  column: (all) => all.join("\n"),
  "log of spaced bytes": (all) => all.map((hex) => `rx: ${hex.replace(/../g, "$& ")}\n`).join(""),
  "UDP capture": (all) => pcap(all.map((hex) => ipv4(udp(hex)))),
  "STCP capture": (all) => pcap(all.map((hex) => ipv4(tcp(lengthOf(hex) + hex)))),
  "MTCP stream": (all) => bytes(all.map(byteString).join("")),
  "file of bundles": (all) => bytes(all.join("")),
};

const verdictOf = ({ eids, problems, ...rest }) => ({
  ...rest,
  eids: eids.filter(({ eid }) => eid),
  // Among words, this doubt is added to the same problem.
  problems: problems.map((problem) => ({
    ...problem,
    message: problem.message.replace(". The log may show only the beginning of the bundle", ""),
  })),
});

test("with any one byte lost or changed after its third, a bundle is found, and judged as it is alone", () => {
  const random = seeded(16);
  const victims = [
    A,
    bundle(
      primary({ destination: dtn("//relay/in"), crc: 2 }),
      block(7, 2, "00"),
      payload("00ff01"),
    ),
    SIX,
    primary6(["dtn://a/in", "dtn://b/", "dtn:none", "dtn:none"], 0x90) + payload6(),
  ];
  for (const victim of victims) {
    for (let at = 6; at < victim.length; at += 2) {
      for (const byte of [
        "",
        "00",
        "58",
        "85",
        "9f",
        "ff",
        hexOf([random.below(256)]),
        hexOf([random.below(256)]),
      ]) {
        const damaged = victim.slice(0, at) + byte + victim.slice(at + 2);
        const alone = inspectBundle(bytes(damaged));
        for (const [name, carry] of Object.entries(CARRIERS).slice(
          0,
          victim.startsWith("06") ? 4 : undefined,
        )) {
          const reports = findBundles(carry([A, damaged, B])).map(({ report }) => report);
          assert.deepEqual(
            [reports.length, verdictOf(reports[1])],
            [3, verdictOf(alone)],
            `${name}: ${damaged}`,
          );
          assert.deepEqual(
            [reports[0].conforms, reports[2].conforms],
            [true, true],
            `${name}: ${damaged}`,
          );
        }
      }
    }
  }
});

test("a bundle with a digit lost, or a wrong version, does not vanish from a log", () => {
  for (const hex of [
    A.slice(0, 30) + A.slice(31),
    `${A.slice(0, 30)}g${A.slice(31)}`,
    A.replace("07", "08"),
    A.slice(2),
  ]) {
    const found = findBundles(CARRIERS.log([A, hex, B]));
    assert.deepEqual(
      found.map(({ line, report }) => [line, report.conforms]),
      [
        [1, true],
        [2, /^(..)*$/.test(hex) && !hex.includes("g") ? false : null],
        [3, true],
      ],
      hex,
    );
  }
});

test("a dump that lacks a row is not judged, and hides no other bundle", () => {
  const dump = `0000  ${A.slice(0, 32).replace(/../g, "$& ")}\n0020  ${A.slice(64).replace(/../g, "$& ")}`;
  assert.deepEqual(
    findBundles(`${dump}\nrx ${A}`).map(({ line, report }) => [line, report.conforms]),
    [
      [1, null],
      [3, true],
    ],
  );
});

test("behind a frame, a faulty or unknown destination does not hide a bundle", () => {
  const unknown = array("09", "00");
  for (const eids of [
    { destination: "00" },
    { destination: unknown, source: unknown, reportTo: unknown },
  ]) {
    const hex = bundle(primary(eids), payload());
    assert.deepEqual(slices(`0102030405${hex}0607`), [hex]);
  }
});

test("random bytes give no hit, as a file, as packets or as lines", () => {
  const random = seeded(11);
  const noise = Buffer.from(Uint8Array.from({ length: 1 << 22 }, () => random.below(256)));
  const pieces = hexOf(noise.subarray(0, 1 << 20))
    .match(/.{128}/g)
    .map((hex, index) => (index % 8 ? hex : `06${hex}`));
  for (const input of [noise, CARRIERS["UDP capture"](pieces), CARRIERS.log(pieces)])
    assert.deepEqual(findBundles(input), []);
  assert.deepEqual(findBundles(bytes(`00${"9f8807".repeat(20_000)}${"00".repeat(99)}`)), []);
  // Each payload swallows the next start, which must not make the search go back again and again.
  assert.equal(slices(`${`9f${primary()}8501010000581000`.repeat(20_000)}`).length, 20_000);
});

test("each link is taken apart, so that its padding cannot complete a bundle", () => {
  for (const [name, [link, wrap]] of Object.entries(LINKS)) {
    for (const ip of [ipv4, ipv6]) {
      const packets = [udp(A), tcp(""), udp(SIX), udp(A.slice(0, -2)), tcp(A.slice(0, 20))];
      const found = findBundles(
        pcap(
          packets.map((packet) => `${wrap(ip(packet))}ff00`),
          link,
        ),
      );
      const results = found.map(({ frame, report }) => [
        frame,
        report.version,
        report.conforms,
        report.eids.length,
      ]);
      assert.deepEqual(
        results,
        [
          [1, 7, true, 3],
          [3, 6, null, 4],
          [4, 7, false, 3],
          [5, 7, null, 0],
        ],
        name,
      );
    }
  }
  const ofOtherLink = findBundles(pcap([`0102${A}00`, `0102${A.slice(0, 70)}0000`], 147));
  assert.deepEqual(
    ofOtherLink.map(({ report }) => report.conforms),
    [true, null],
  );
});

test("what a capture may hide is said", () => {
  const gradesFor = (file) => gradesOf(explain(file).problems);
  assert.deepEqual(gradesFor(pcap([ipv4(udp(A))])), []);
  assert.deepEqual(gradesFor(pcap([ipv4(udp(A)), ipv4(tcp(SIX))])), ["note split-bundle"]);
  assert.match(
    explain(pcap([ipv4(tcp(SIX))])).problems[1].message,
    /streams.*fragments.*seek BPv6/,
  );
  assert.deepEqual(gradesFor(pcap([ipv4(udp(B.slice(0, 128)), "2000")])), [
    "warning split-bundle",
    "note split-bundle",
  ]);
  assert.deepEqual(gradesFor(pcap([A, A].map((hex) => ipv4(udp(hex)))).subarray(0, -9)), [
    "warning truncated",
    "note split-bundle",
  ]);
  assert.match(
    explain(gzipSync(pcap([ipv4(udp(A))]))).problems[0].message,
    /gzipped.*capture.*gunzip/,
  );
});

test("the command line says where each bundle lies, and that other binary files have none", () => {
  const { status, stdout } = cli(["bundle", "--strict"], bytes(`0000002a${A}${A}`));
  assert.equal(status, 0);
  assert.match(
    stdout,
    new RegExp(
      `^.stdin., byte 4: conforms.*\n.stdin., byte ${4 + A.length / 2}: conforms.*\n2 bundles: 2 conforming`,
    ),
  );
  const lines = cli(["bundle", "--json"], `rx: ${A}\nrx: ${B}\n`)
    .stdout.trim()
    .split("\n")
    .map(JSON.parse);
  assert.deepEqual(
    lines.map(({ start, conforms }) => [start, conforms]),
    [
      [0, true],
      [A.length / 2, true],
    ],
  );
  for (const file of [
    "89504e470d0a1a0a0000000d49484452",
    "7f454c46020101000000000000000000",
    "504b0304140000000800",
  ]) {
    for (const args of [[], ["bundle"]]) {
      const result = cli(args, bytes(file.padEnd(200, "01")));
      assert.deepEqual(
        [result.status, /No EID or bundle found/.test(result.stdout)],
        [1, true],
        file,
      );
    }
  }
});
