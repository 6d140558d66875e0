// Builds BPv6 bundles by hand, as hex, by RFC 5050 §4.5 and RFC 6260 §2.2.

import { hexOf } from "./bundles.js";

export function sdnv(number) {
  const groups = [Number(BigInt(number) & 127n)];
  for (let rest = BigInt(number) >> 7n; rest > 0n; rest >>= 7n)
    groups.unshift(128 + Number(rest & 127n));
  return hexOf(groups);
}

export const ascii = (text) => hexOf(Buffer.from(text));
export const counted = (hex) => sdnv(hex.length / 2) + hex;

/** `eids` are four URIs for a dictionary, or four pairs of numbers for CBHE. */
export function primary6(eids, flags = 0x10) {
  let dictionary = "";
  const offsets = eids.flatMap((eid) =>
    Array.isArray(eid)
      ? eid
      : eid.split(/:(.*)/, 2).map((part) => {
          dictionary += `${part}\0`;
          return dictionary.length - part.length - 1;
        }),
  );
  const numbers = [...offsets, 700_000_000, 1, 300].map(sdnv).join("");
  return `06${sdnv(flags)}${counted(numbers + counted(ascii(dictionary)) + (flags & 1 ? sdnv(200) + sdnv(1000) : ""))}`;
}

export const payload6 = (data = "6869") => `0108${counted(data)}`;
