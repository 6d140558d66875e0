// Packets that hold part of a bundle, or only look like one.

import assert from "node:assert/strict";
import { test } from "node:test";
import { explain, findBundles } from "ipn-eid/tools";
import { codesOf } from "../../../support/assertions.js";
import { ascii, payload6, primary6 } from "../../../support/bpv6.js";
import { bundle, payload, primary } from "../../../support/bundles.js";
import { ipv4, LINKS, pcap, tcp, udp } from "../../../support/captures.js";
import { cli } from "../../../support/cli.js";

const SOUND = bundle(primary(), payload("61".repeat(200)));
const SIX =
  primary6([
    [1, 1],
    [2, 1],
    [0, 0],
    [0, 0],
  ]) + payload6();
const foundIn = (...packets) => findBundles(pcap(packets.map((packet) => ipv4(packet))));
const verdictsIn = (...packets) => foundIn(...packets).map(({ report }) => report.conforms);

test("behind any header, a bundle that runs to the packet's end may go on", () => {
  // The second is UDPCL's transfer map: an ID, the total length, an offset and the segment.
  for (const header of ["0102", "a10284011901f4005864"]) {
    const [{ report }] = foundIn(udp(header + SOUND.slice(0, 200)));
    assert.deepEqual([report.conforms, codesOf(report.problems)], [null, ["split-bundle"]], header);
  }
});

test("the length of the next frame is not a bundle's trailing bytes", () => {
  const next = bundle(primary(), payload("61".repeat(255 - 38)));
  const framed = (hex) => (hex.length / 2).toString(16).padStart(8, "0") + hex;
  assert.equal(framed(next).slice(0, 8), "000000ff");
  assert.deepEqual(verdictsIn(tcp(SOUND + framed(next))), [true, true]);
  assert.deepEqual(verdictsIn(tcp(framed(SOUND) + framed(next))), [true, true]);
});

test("an ICMP error that quotes a bundle is no second bundle", () => {
  const unreachable = { protocol: 1, hex: `0303000000000000${ipv4(udp(SOUND))}` };
  assert.deepEqual(verdictsIn(udp(SOUND), unreachable), [true]);
});

test("away from port 4556, BPv6 needs a primary block that holds together", () => {
  const query = `06100100000100000000000005${ascii("relay")}03${ascii("dtn")}0000010001`;
  assert.deepEqual(foundIn(udp(query, 53)), []);
  assert.deepEqual(
    foundIn(udp(SIX, 4000)).map(({ report }) => report.version),
    [6],
  );
});

test("packets that are not taken apart are mentioned even when nothing is found", () => {
  const vxlan = udp(`0800000000000100${LINKS.Ethernet[1](ipv4(udp(SIX)))}`, 4789);
  const { bundles, problems } = explain(pcap([ipv4(vxlan)]));
  assert.deepEqual([bundles, codesOf(problems)], [[], ["not-found", "split-bundle"]]);
});

test("a keepalive is not said to hide bundles", () => {
  for (const keepalive of ["00000000", ""]) {
    const { problems } = explain(pcap([ipv4(udp(keepalive))]));
    assert.deepEqual(codesOf(problems), ["not-found"]);
  }
});

test("the headline and the note speak of hidden bundles only where there may be some", () => {
  const hex = bundle(primary(), payload());
  const said = (packets, link) => cli(["-"], pcap(packets, link)).stdout;
  assert.match(said([ipv4(tcp("06".repeat(40)))]), /^No bundle found.*may hide some\.\nnote/);
  const arp = `${"00".repeat(12)}08060001080006040001${"00".repeat(20)}`;
  const ping = ipv4({ protocol: 1, hex: `08000000${"61".repeat(40)}` });
  for (const stdout of [said([arp], 1), said([ping]), said([ipv4(tcp(`00000027${hex}`))])])
    assert.doesNotMatch(stdout, /hid/);
});

test("a block that we pass over is damage if its two lengths differ", () => {
  const word = (number) => number.toString(16).padStart(8, "0");
  const block = (type, body, length = 12 + body.length / 2) =>
    word(type) + word(length) + body + word(12 + body.length / 2);
  const packet = ipv4(udp(bundle(primary(), payload())));
  const padded = packet.padEnd(8 * Math.ceil(packet.length / 8), "0");
  const frame = block(6, "0".repeat(24) + word(packet.length / 2).repeat(2) + padded);
  const start =
    block(0x0a0d0d0a, `1a2b3c4d00010000${"ff".repeat(8)}`) + block(1, "006500000000ffff");
  const statusOf = (length) =>
    cli(
      ["bundle", "--strict"],
      Buffer.from(start + frame + block(4, "00000000", length) + frame, "hex"),
    );
  assert.equal(statusOf(16).status, 0);
  const { status, stdout } = statusOf(16 + frame.length / 2);
  assert.deepEqual([status, /damaged/.test(stdout), /^2 bundles/m.test(stdout)], [1, true, true]);
});

test("a big-endian modified pcap is named as a format that we do not read", () => {
  const file = pcap([]);
  file.writeUInt32BE(0xa1b2cd34);
  assert.match(cli(["-"], file).stdout, /big-endian modified pcap, a format that we do not read/);
});

test("the headline names BPv6, whose lack of a verdict is no problem", () => {
  const [old, sound] = [SIX, bundle(primary(), payload())];
  const headlineOf = (...hexes) =>
    cli(["-"], pcap(hexes.map((hex) => ipv4(udp(hex))))).stdout.split("\n")[0];
  const words = "of BPv6, a version that we read but do not judge.";
  assert.equal(headlineOf(old, old), `2 bundles ${words}`);
  assert.equal(headlineOf(old, sound), `1 conforming bundle and 1 bundle ${words}`);
});
