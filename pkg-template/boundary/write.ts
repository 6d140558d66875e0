// Writes arguments into the exchange. `slot` is FIRST or SECOND.

import * as layout from "#layout";
import type { DtnEid, Uint64 } from "../types.js";
import {
  checkAllocator,
  checkForm,
  checkString,
  checkUint,
  type Fields,
  isBinary,
  refuse,
  refuseEid,
} from "./arguments.js";
import { beginCall, exchange, exchangeBytes } from "./engine.js";
import { Encoder } from "./utf8.js";

/** Up to this length, a loop is quicker than a call into the runtime. */
export const SHORT = 64;

let encoder: InstanceType<typeof Encoder> | undefined;

export function writeUint(at: number, value: Uint64): void {
  if (typeof value === "number") {
    exchange.setUint32(at, value, true);
    exchange.setUint32(at + 4, value / 2 ** 32, true);
  } else {
    exchange.setBigUint64(at, value, true);
  }
}

/** Writes as much of `text` as fits after `before` bytes. */
export function encodeText(
  slot: number,
  text: string,
  before: number,
): TextEncoderEncodeIntoResult {
  encoder ??= new Encoder();
  const start = slot + layout.ARGUMENT_BYTES;
  return encoder.encodeInto(
    text.slice(0, layout.CAPACITY),
    exchangeBytes.subarray(start + before, start + layout.CAPACITY),
  );
}

/** Returns where the text ends in the argument's bytes. */
function copyText(slot: number, text: string, before: number): number {
  const { length } = text;
  // All the units, or-ed together. Below 0x80, the text was ASCII and the copy is its UTF-8.
  let seen = 0x80;
  if (length <= SHORT && before <= SHORT) {
    const target = exchange;
    const start = slot + layout.ARGUMENT_BYTES + before;
    seen = 0;
    if (length < 4) {
      for (let index = 0; index < length; index++) {
        seen |= text.charCodeAt(index);
        target.setUint8(start + index, text.charCodeAt(index));
      }
    } else {
      // Four at a time; the last four may overlap those before.
      for (let next = 0; next < length; next += 4) {
        const index = Math.min(next, length - 4);
        const a = text.charCodeAt(index);
        const b = text.charCodeAt(index + 1);
        const c = text.charCodeAt(index + 2);
        const d = text.charCodeAt(index + 3);
        seen |= a | b | c | d;
        target.setInt32(start + index, a | (b << 8) | (c << 16) | (d << 24), true);
      }
    }
  }
  return before + (seen < 0x80 ? length : encodeText(slot, text, before).written);
}

export function writeLength(slot: number, length: number): void {
  exchange.setUint32(slot + layout.ARGUMENT_LENGTH, length, true);
}

/** Begins the call, and writes the first argument. */
export function writeText(text: string): void {
  beginCall();
  writeLength(layout.FIRST, copyText(layout.FIRST, text, 0));
}

/** Writes as much of `input` as fits. Its `length` must have been read before the call began. */
export function copyBytes(slot: number, input: Uint8Array, length: number): void {
  const target = exchangeBytes;
  const start = slot + layout.ARGUMENT_BYTES;
  if (length > SHORT / 2) target.set(input, start);
  else for (let index = 0; index < length; index++) target[start + index] = input[index] as number;
  writeLength(slot, length);
}

/** Begins the call, and writes the first argument. */
export function writeBytes(input: Uint8Array): void {
  const { length } = input;
  // This may run a method of the caller's, and so comes before the call begins.
  const fitting =
    length > layout.CAPACITY ? new Uint8Array(input.subarray(0, layout.CAPACITY)) : input;
  beginCall();
  copyBytes(layout.FIRST, fitting, Math.min(length, layout.CAPACITY));
}

/** Writes at most MOST_PAIRS pairs of numbers as the second argument. */
export function writePairs(pairs: Uint8Array): void {
  copyBytes(layout.SECOND, pairs, pairs.length);
}

/**
 * Where the names of a dtn EID that was passed in are to be found: in its text, or in a copy of its
 * value.
 */
export type Names = string | DtnEid;

/** Stands in the place of a second EID. */
const ALONE = {};

/**
 * Called once the fields of an EID are in locals, and before any is written: a getter of `other`
 * could call us.
 */
function begin(other: unknown): void {
  if (other === ALONE) beginCall();
  else writeAnyEid(layout.SECOND, other, ALONE);
}

function writeNumeric(
  slot: number,
  kind: number,
  value: Fields,
  number: Uint64,
  other: unknown,
): void {
  const allocator = checkAllocator(value);
  const service = checkUint(value.service, "service");
  const form = checkForm(value.form);
  begin(other);
  exchange.setUint32(slot + layout.ARGUMENT_KIND, kind, true);
  exchange.setUint32(slot + layout.ARGUMENT_FORM, form, true);
  writeUint(slot + layout.ARGUMENT_ALLOCATOR, allocator);
  writeUint(slot + layout.ARGUMENT_NUMBER, number);
  writeUint(slot + layout.ARGUMENT_SERVICE, service);
}

function writeNamed(
  slot: number,
  kind: number,
  first: string,
  second: string,
  other: unknown,
): void {
  begin(other);
  const split = copyText(slot, first, 0);
  exchange.setUint32(slot + layout.ARGUMENT_KIND, kind, true);
  exchange.setUint32(slot + layout.ARGUMENT_SPLIT, split, true);
  writeLength(slot, copyText(slot, second, split));
}

function writeOtherScheme(slot: number, scheme: unknown, value: Fields, other: unknown): Names {
  if (scheme === "dtn") {
    const { nodeName, demux } = value;
    if (nodeName === null && demux === null) writeNamed(slot, layout.DTN_NONE, "", "", other);
    else
      writeNamed(
        slot,
        layout.DTN,
        checkString(nodeName, "nodeName", "nodeName"),
        checkString(demux, "demux", "demux"),
        other,
      );
    return { scheme, nodeName, demux } as DtnEid;
  }
  if (scheme === "iac" || scheme === "imc") {
    writeNumeric(
      slot,
      scheme === "iac" ? layout.IAC : layout.IMC,
      value,
      checkUint(value.group, "group"),
      other,
    );
  } else if (scheme === "unknown") {
    const ssp = checkString(value.ssp, "ssp");
    const code = checkUint(value.code, "code");
    writeNamed(slot, layout.UNKNOWN, ssp, "", other);
    writeUint(slot + layout.ARGUMENT_CODE, code);
  } else {
    const code = typeof scheme === "string" ? "unknown-scheme" : undefined;
    refuse("the scheme ipn, iac, imc, dtn or unknown", scheme, "scheme", code);
  }
  return "";
}

const AN_EID = "an EID as text or as a value";

function writeAnyEid(slot: number, eid: unknown, other: unknown): Names {
  if (typeof eid === "object" && eid !== null) {
    const value = eid as Fields;
    const { scheme } = value;
    if (scheme !== "ipn" && scheme !== undefined)
      return writeOtherScheme(slot, scheme, value, other);
    const { node } = value;
    if (node === undefined && isBinary(value)) refuseEid(AN_EID, value);
    writeNumeric(slot, layout.IPN, value, checkUint(node, "node"), other);
    return "";
  }
  if (typeof eid !== "string") refuse(AN_EID, eid);
  writeNamed(slot, layout.TEXT, eid, "", other);
  return eid;
}

/** Reads `eid`, begins the call, and writes it as the first argument. */
export function writeEid(eid: unknown): Names {
  return writeAnyEid(layout.FIRST, eid, ALONE);
}

/** Reads both, begins the call, and writes them. */
export function writeTwoEids(first: unknown, second: unknown): void {
  writeAnyEid(layout.FIRST, first, second);
}
