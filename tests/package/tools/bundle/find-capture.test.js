// Packets that hold part of a bundle, or only look like one.

import assert from "node:assert/strict";
import { test } from "node:test";
import { explain, findBundles } from "ipn-eid/tools";
import { codesOf } from "../../../support/assertions.js";
import { ascii, payload6, primary6 } from "../../../support/bpv6.js";
import { bundle, payload, primary } from "../../../support/bundles.js";
import { ipv4, LINKS, pcap, tcp, udp } from "../../../support/captures.js";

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
