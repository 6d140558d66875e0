// The law of lines: a line that holds an EID or a bundle gets the same answer among other lines as
// it gets alone.

import assert from "node:assert/strict";
import { test } from "node:test";
import { explain, findBundles, formatEid } from "ipn-eid/tools";
import { gradesOf } from "../../../support/assertions.js";
import { bundle, dtn, hexOf, ipn, payload, primary } from "../../../support/bundles.js";
import { cli } from "../../../support/cli.js";
import { examine } from "../../../support/examine.js";
import { seeded } from "../../../support/random.js";

const SOUND = bundle(primary(), payload());
const pairs = (bytes) => hexOf(bytes).match(/../g);
const NOTATIONS = [
  hexOf,
  (bytes) => pairs(bytes).join(" "),
  (bytes) => pairs(bytes).join(":"),
  (bytes) => `{0x${pairs(bytes).join(", 0x")}}`,
  (bytes) => `b'\\x${pairs(bytes).join("\\x")}'`,
  (bytes) => `[${bytes.join(", ")}]`,
  (bytes) => Buffer.from(bytes).toString("base64"),
];
const NEIGHBOURS = [`rx ${SOUND}`, SOUND, "up ipn:9.9", "at 8202820909", "the link is down"];

/** The EIDs, but for the neighbours' own, and each fault. */
function answerOf(input) {
  const { items, caveats } = examine(input);
  const own = items.filter(({ bundle }) => !bundle);
  const problems = [...own.flatMap((item) => item.problems), ...caveats];
  return {
    eids: own
      .flatMap(({ eid }) => (eid && eid.scheme !== "unknown" ? [formatEid(eid)] : []))
      .filter((text) => text !== "ipn:9.9"),
    faults: gradesOf(problems.filter(({ severity }) => severity !== "note")),
  };
}

test("a sound or damaged EID gets the same answer among other lines as alone", () => {
  const { below, pick, ipn: drawIpn } = seeded(35);
  const drawHex = () => {
    const { allocator, node, service } = drawIpn();
    return pick([ipn(node, service), ipn(allocator, node, service), dtn("//relay/in")]);
  };
  // The first bytes are left as they are: they are what shows that an EID is meant.
  const damaged = (bytes, head) => {
    const at = head + below(bytes.length - head);
    const [before, after] = [bytes.slice(0, at), bytes.slice(at + 1)];
    const byte = below(256);
    return pick([
      bytes,
      [...before, byte, ...after],
      [...before, ...after],
      before,
      [...bytes, byte],
    ]);
  };
  const counts = { sound: 0, faulty: 0 };
  for (let round = 0; round < 1500; round++) {
    const hex = drawHex();
    const bytes = damaged([...Buffer.from(hex, "hex")], hex.startsWith("8201") ? 5 : 4);
    const line = pick(["", "to ", "DEBUG:root:", "12:00:01 dst="]) + pick(NOTATIONS)(bytes);
    const alone = answerOf(line);
    const lines = [pick(NEIGHBOURS), pick(NEIGHBOURS)];
    lines.splice(below(3), 0, line);
    assert.deepEqual(answerOf(lines.join("\n")), alone, lines.join("\n"));
    counts[alone.faults.length > 0 ? "faulty" : "sound"]++;
  }
  assert.ok(counts.sound > 300 && counts.faulty > 600, JSON.stringify(counts));
});

test("so does a written EID, sound or not", () => {
  const { below, pick } = seeded(42);
  const eids = ["ipn:1.2", "ipn:1.05", "ipn:7", "ipn:1.2x", "dtn://a/b", "dtn://a", "iac:2.14.1"];
  for (let round = 0; round < 500; round++) {
    const line = pick(["", "to ", "12:00:01 dst="]) + pick(eids);
    const lines = [pick(NEIGHBOURS), pick(NEIGHBOURS)];
    lines.splice(below(3), 0, line);
    assert.deepEqual(answerOf(lines.join("\n")), answerOf(line), lines.join("\n"));
  }
});

test("so does a line of nothing but an EID with one of its first bytes wrong", () => {
  for (const line of [
    "83 02 82 01 02",
    "82 09 82 01 02",
    "82 02 92 01 02",
    "8302820102",
    "820282",
  ]) {
    const { faults } = answerOf(line);
    assert.equal(faults.length, 1, line);
    for (const other of NEIGHBOURS)
      assert.deepEqual(answerOf(`start!\n${other}\n\n${line}`).faults, faults, `${other} ${line}`);
  }
});

test("a damaged EID beside a bundle is told with its line, and fails", () => {
  const { status, stdout } = cli([], `rx ${SOUND}\nto 82 02 82 01\n`);
  assert.equal(status, 1);
  assert.match(stdout, /:2:4: 82 02 82 01 .*error\[truncated\]/);
  assert.match(cli([], `8202820103\n${SOUND}\n`).stdout, /:1:1: ipn:1\.3/);
});

test("an EID keeps its first byte behind a prefix that several lines share", () => {
  for (const lead of ["DEBUG:root:", "DEBUG:", "[1]"])
    for (const bytes of ["82 02 82 01 02", "130 2 130 1 2"])
      assert.deepEqual(
        answerOf(`${lead}${bytes}\n`.repeat(3)).eids,
        Array(3).fill("ipn:1.2"),
        lead,
      );
});

test("lines of our own JSON are EIDs", () => {
  const { stdout } = cli(["decode", "--json", "8202820102", dtn("//a/b"), "8202820005"]);
  assert.deepEqual(answerOf(stdout).eids, ["ipn:1.2", "dtn://a/b", "ipn:0.0"]);
  assert.deepEqual(answerOf(`${stdout}{"scheme":"ipn","node":4294967296,"service":1}`).faults, [
    "error out-of-range",
  ]);
  assert.deepEqual(explain('{"node":"gw","service":1}\n{"node":"gw","service":2}').problems, []);
});

test("among lines that are each a bundle, a line of hex that is none is listed, with no verdict", () => {
  for (const lead of ["", "12:00 rx "]) {
    for (const garbled of [SOUND.slice(1), SOUND.slice(7), SOUND.slice(9, -3)]) {
      const text = [SOUND, garbled, SOUND].map((hex) => lead + hex).join("\n");
      const verdicts = findBundles(text).map(({ line, report }) => [line, report.conforms]);
      assert.deepEqual(
        verdicts,
        [
          [1, true],
          [2, null],
          [3, true],
        ],
        text,
      );
    }
  }
  const statusOf = (...flags) => cli(["bundle", ...flags], `${SOUND}\n${SOUND.slice(1)}\n`).status;
  assert.deepEqual([statusOf(), statusOf("--strict")], [0, 1]);
  assert.equal(findBundles(`rx ${SOUND}\nsha1 ${"5a".repeat(19)}ff`).length, 1);
});

test("a space in a pattern's brackets is what is blamed", () => {
  const { kind, problems } = explain("ipn:0.[1, 2].*");
  assert.deepEqual([kind, problems[0].start], ["pattern", 9]);
});

test("a print of a value gets the same answer as the value, alone and among lines", () => {
  for (const value of [
    { scheme: "ipn", node: 4294967296, service: 1 },
    { scheme: "ipn", allocator: 4294967296, node: 1, service: 1 },
    { scheme: "ipn", allocatorId: 1, node: 1, service: 1 },
    { scheme: "ipn", node: 0, service: 5 },
    { scheme: "ipn", node: 1.5, service: 5 },
    { scheme: "ipn", node: 1, service: "18446744073709551616" },
    { scheme: "imc", group: 19, service: 0, form: "four" },
    { scheme: "iac", allocator: 2, group: 14, service: 1 },
    { scheme: "dtn", nodeName: "a b", demux: "" },
    { scheme: "dtn", nodeName: "relay", demux: 'a"b' },
    { scheme: "dtn", nodeName: null, demux: null },
  ]) {
    const wanted = answerOf(value);
    const line = JSON.stringify(value);
    assert.deepEqual(answerOf(line), wanted, line);
    assert.deepEqual(answerOf(`the link is up\n${line}\nup ipn:9.9`), wanted, line);
  }
});
