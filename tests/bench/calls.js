// The four main calls against what a user would write or install in their place.

import assert from "node:assert/strict";
import { decode, encode, isNativeAccelerationEnabled } from "cbor-x";
import { classify, decodeCbor, encodeCbor, parseIpn } from "ipn-eid";
import { ipnText, seeded } from "../support/random.js";
import { median, overAll, race, ratio, verdict } from "./race.js";

const COUNT = 10_000;
const PASSES = 10;
const random = seeded(9758);
const values = Array.from({ length: COUNT }, random.ipn);
// Through JSON, so that the strings are flat, as ones read from a file are.
const texts = JSON.parse(JSON.stringify(values.map(ipnText)));

const IPN = /^ipn:(?:(\d+)\.)?(\d+)\.(\d+)$/;
function regexParse(text) {
  const match = IPN.exec(text);
  return {
    scheme: "ipn",
    allocator: match[1] ? Number(match[1]) : 0,
    node: Number(match[2]),
    service: Number(match[3]),
  };
}

function cborXDecode(bytes) {
  const [, part] = decode(bytes);
  return part.length === 3
    ? { scheme: "ipn", allocator: part[0], node: part[1], service: Number(part[2]) }
    : { scheme: "ipn", allocator: 0, node: part[0], service: Number(part[1]) };
}

function cborXEncode({ allocator, node, service }) {
  // cbor-x writes a larger number as a float.
  const exact = service > 0xffffffff ? BigInt(service) : service;
  return encode([2, allocator ? [allocator, node, exact] : [node, exact]]);
}

function uncheckedParse(text) {
  let first = 0;
  let second = 0;
  let third = 0;
  for (let index = 4; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit === 46) {
      first = second;
      second = third;
      third = 0;
    } else third = third * 10 + (unit - 48);
  }
  return { scheme: "ipn", allocator: first, node: second, service: third };
}

const encoded = values.map((value) => Uint8Array.from(cborXEncode(value)));
for (const [index, value] of values.entries()) {
  for (const parse of [parseIpn, regexParse, uncheckedParse]) assert.deepEqual(parse(texts[index]), value);
  for (const read of [decodeCbor, cborXDecode]) assert.deepEqual(read(encoded[index]), value);
  assert.deepEqual([...encodeCbor(value)], [...encoded[index]]);
}

function compare(name, ours, against, theirs, target) {
  const times = race([overAll(...ours, PASSES), overAll(...theirs, PASSES)], 41);
  const [a, b] = times.map((rounds) => ((median(rounds) * 1e6) / COUNT / PASSES).toFixed(0));
  verdict(name, against, ratio(...times), target, `${a} ns against ${b} ns`);
}

console.log(`cbor-x has its native add-on: ${isNativeAccelerationEnabled}`);
compare("parseIpn", [parseIpn, texts], "regex", [regexParse, texts], 1.5);
compare("parseIpn", [parseIpn, texts], "unchecked JS loop (limit)", [uncheckedParse, texts]);
compare("decodeCbor", [decodeCbor, encoded], "cbor-x", [cborXDecode, encoded], 2);
compare("encodeCbor", [encodeCbor, values], "cbor-x", [cborXEncode, values], 1.2);
compare("classify", [classify, values], "regex parse", [regexParse, texts], 1);

// cbor-x keeps a DataView on each array that it has seen, which new data does not have.
const fresh = (read) => (bytes) => read(bytes.subarray(0));
compare("decodeCbor, fresh", [fresh(decodeCbor), encoded], "cbor-x", [fresh(cborXDecode), encoded]);
const hex = encoded.map((bytes) => Buffer.from(bytes).toString("hex"));
compare("decodeCbor of hex", [decodeCbor, hex], "Buffer.from and cbor-x", [
  (text) => cborXDecode(Buffer.from(text, "hex")),
  hex,
]);
