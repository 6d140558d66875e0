// The four main calls against what a user would write or install in their place.

import assert from "node:assert/strict";
import { decode, encode, isNativeAccelerationEnabled } from "cbor-x";
import { classify, decodeCbor, encodeCbor, parseIpn } from "ipn-eid";
import { ipnText, seeded } from "../support/random.js";
import { regexParse } from "./by-hand.js";
import { flat, raceCalls } from "./race.js";

const COUNT = 10_000;
const random = seeded(9758);
const values = Array.from({ length: COUNT }, random.ipn);
const texts = flat(values.map(ipnText));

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
  for (const parse of [parseIpn, regexParse, uncheckedParse])
    assert.deepEqual(parse(texts[index]), value);
  for (const read of [decodeCbor, cborXDecode]) assert.deepEqual(read(encoded[index]), value);
  assert.deepEqual([...encodeCbor(value)], [...encoded[index]]);
}

assert.ok(isNativeAccelerationEnabled, "cbor-x has its native add-on");
raceCalls("parseIpn", [parseIpn, texts], "regex", [regexParse, texts]);
raceCalls("parseIpn", [parseIpn, texts], "unchecked JS loop (limit)", [uncheckedParse, texts]);
raceCalls("decodeCbor", [decodeCbor, encoded], "cbor-x", [cborXDecode, encoded]);
raceCalls("encodeCbor", [encodeCbor, values], "cbor-x", [cborXEncode, values]);
raceCalls("classify", [classify, values], "regex parse", [regexParse, texts]);

// cbor-x keeps a DataView on each array that it has seen, which new data does not have.
const fresh = (read) => (bytes) => read(bytes.subarray(0));
raceCalls("decodeCbor, fresh", [fresh(decodeCbor), encoded], "cbor-x", [
  fresh(cborXDecode),
  encoded,
]);
if (globalThis.Buffer) {
  const hex = encoded.map((bytes) => Buffer.from(bytes).toString("hex"));
  raceCalls("decodeCbor of hex", [decodeCbor, hex], "Buffer.from and cbor-x", [
    (text) => cborXDecode(Buffer.from(text, "hex")),
    hex,
  ]);
}
