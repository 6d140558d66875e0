// Builds packets and pcap files by hand, as hex.

const word = (number, bytes) => number.toString(16).padStart(2 * bytes, "0");

export const udp = (payload, port = 4556) => ({
  protocol: 17,
  hex: `${word(port, 2).repeat(2)}${word(8 + payload.length / 2, 2)}0000${payload}`,
});
export const tcp = (payload) => ({
  protocol: 6,
  hex: `9c4011cc${"00".repeat(8)}5018ffff00000000${payload}`,
});

export const ipv4 = ({ protocol, hex }, fragment = "0000") =>
  `4500${word(20 + hex.length / 2, 2)}0001${fragment}40${word(protocol, 1)}00007f0000017f000001${hex}`;
export const ipv6 = ({ protocol, hex }) =>
  `60000000${word(hex.length / 2, 2)}${word(protocol, 1)}40${word(1, 16).repeat(2)}${hex}`;

const etherType = (ip) => (ip.startsWith("4") ? "0800" : "86dd");

/** For each link type, its number and how it wraps an IP packet. */
export const LINKS = {
  Ethernet: [1, (ip) => "00".repeat(12) + etherType(ip) + ip],
  "Ethernet with a VLAN": [1, (ip) => `${"00".repeat(12)}81000001${etherType(ip)}${ip}`],
  "Linux cooked": [113, (ip) => `000003040006${"00".repeat(8)}${etherType(ip)}${ip}`],
  "Linux cooked, version 2": [
    276,
    (ip) => `${etherType(ip)}00000000000103040006${"00".repeat(8)}${ip}`,
  ],
  loopback: [0, (ip) => `02000000${ip}`],
  "raw IP": [101, (ip) => ip],
};

/** A big-endian pcap file. */
export function pcap(packets, link = 101) {
  const records = packets.map((hex) => word(0, 8) + word(hex.length / 2, 4).repeat(2) + hex);
  return Buffer.from(
    `a1b2c3d400020004${word(0, 8)}0000ffff${word(link, 4)}${records.join("")}`,
    "hex",
  );
}
