// The fixed buffer in wasm memory. Only this file and `src/wasm/exchange.rs` know its layout.

import * as wasm from "#wasm";
import type { Eid, IpnEid, Uint64 } from "../types.js";
import { checkAllocator, checkForm, checkString, checkUint, type Fields, refuse } from "./arguments.js";
import { checked, start } from "./engine.js";
import { withJson } from "./plain.js";

// Offsets in a record, and then in the rest of the buffer.
const KIND = 0;
const FORM = 4;
const ALLOCATOR = 8;
const NUMBER = 16;
const SERVICE = 24;
const FROM = 32;
const SPLIT = 36;
const TO = 40;
export const RECORD_SIZE = 48;
const SCHEME_CODES = 48;
const BYTES = 64;

export const CAPACITY = 65536;
export const MOST_PAIRS = 4096;

// Kinds of record.
const IPN = 0;
const IAC = 1;
const IMC = 2;
const DTN = 3;
const UNKNOWN = 4;
const DTN_NONE = 5;
const TEXT = 6;

/** Up to this length, a loop is quicker than a call into the runtime. */
const SHORT = 64;

let bytes: Uint8Array<ArrayBuffer> = /* @__PURE__ */ new Uint8Array(0);
let view: DataView;
let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

function attach(): void {
  const { buffer } = start();
  const address = wasm.exchange_address();
  view = new DataView(buffer, address, BYTES + CAPACITY);
  bytes = new Uint8Array(buffer, address + BYTES, CAPACITY);
}

/** A view is empty before the first call, and again whenever memory has grown. */
function refresh(): void {
  if (bytes.length === 0) attach();
}

function putUint(at: number, value: Uint64): void {
  if (typeof value === "number") {
    view.setUint32(at, value, true);
    view.setUint32(at + 4, value / 2 ** 32, true);
  } else {
    view.setBigUint64(at, value, true);
  }
}

/** Writes as much of `text` as fits. */
export function putLongText(text: string, at = 0): TextEncoderEncodeIntoResult {
  refresh();
  encoder ??= new TextEncoder();
  const result = encoder.encodeInto(text.slice(0, CAPACITY), bytes.subarray(at));
  view.setUint32(TO, at + result.written, true);
  return result;
}

export function putText(text: string): void {
  refresh();
  const target = bytes;
  const { length } = text;
  let seen = length > SHORT ? 0x80 : 0;
  if (seen === 0) {
    for (let index = 0; index < length; index++) {
      const unit = text.charCodeAt(index);
      seen |= unit;
      target[index] = unit;
    }
  }
  if (seen < 0x80) view.setUint32(TO, length, true);
  else putLongText(text);
}

/** Writes as much of `input` as fits. */
export function putBytes(input: Uint8Array): void {
  refresh();
  const target = bytes;
  const length = Math.min(input.length, CAPACITY);
  if (length > SHORT) target.set(input.subarray(0, length));
  else for (let index = 0; index < length; index++) target[index] = input[index] as number;
  view.setUint32(TO, length, true);
}

/** At most {@link MOST_PAIRS} pairs, one after the other. */
export function putPairs(numbers: readonly Uint64[]): void {
  refresh();
  for (const [index, number] of numbers.entries()) putUint(BYTES + 8 * index, number);
  view.setUint32(TO, 8 * numbers.length, true);
}

export function putSchemeCodes(iac: Uint64, imc: Uint64): void {
  refresh();
  putUint(SCHEME_CODES, iac);
  putUint(SCHEME_CODES + 8, imc);
}

// Each of these reads every field before it writes, since a getter could call us.

function putNumeric(kind: number, value: Fields, number: Uint64): void {
  const allocator = checkAllocator(value);
  const service = checkUint(value.service, "service");
  const form = checkForm(value.form);
  refresh();
  view.setUint32(KIND, kind, true);
  view.setUint32(FORM, form, true);
  putUint(ALLOCATOR, allocator);
  putUint(NUMBER, number);
  putUint(SERVICE, service);
}

function putNamed(kind: number, first: string, second: string, code: Uint64 = 0): void {
  const { written } = putLongText(first);
  putLongText(second, written);
  view.setUint32(KIND, kind, true);
  view.setUint32(SPLIT, written, true);
  putUint(SERVICE, code);
}

function putOtherScheme(scheme: unknown, value: Fields): void {
  if (scheme === "iac" || scheme === "imc") {
    putNumeric(scheme === "iac" ? IAC : IMC, value, checkUint(value.group, "group"));
  } else if (scheme === "dtn") {
    const { nodeName, demux } = value;
    if (nodeName === null && demux === null) putNamed(DTN_NONE, "", "");
    else putNamed(DTN, checkString(nodeName, "nodeName"), checkString(demux, "demux"));
  } else if (scheme === "unknown") {
    putNamed(UNKNOWN, checkString(value.ssp, "ssp"), "", checkUint(value.code, "code"));
  } else {
    const code = typeof scheme === "string" ? "unknown-scheme" : undefined;
    refuse("the scheme ipn, iac, imc, dtn or unknown", scheme, "scheme", code);
  }
}

export function putEid(eid: unknown): void {
  if (typeof eid === "object" && eid !== null) {
    const value = eid as Fields;
    const { scheme } = value;
    if (scheme === "ipn" || scheme === undefined) putNumeric(IPN, value, checkUint(value.node, "node"));
    else putOtherScheme(scheme, value);
  } else if (typeof eid === "string") {
    putText(eid);
    view.setUint32(KIND, TEXT, true);
  } else {
    refuse("an EID as text or as a value", eid);
  }
}

/** Hands `eid` to the wasm to keep, so that the buffer is free for other arguments. */
export function holdEid(eid: unknown): void {
  putEid(eid);
  checked(wasm.hold());
}

/** A copy, since the next call overwrites the buffer. */
export function takeBytes(length: number): Uint8Array<ArrayBuffer> {
  refresh();
  const source = bytes;
  if (length > SHORT) return source.slice(0, length);
  const copy = new Uint8Array(length);
  for (let index = 0; index < length; index++) copy[index] = source[index] as number;
  return copy;
}

export function takeText(length: number): string {
  refresh();
  decoder ??= new TextDecoder();
  return decoder.decode(bytes.subarray(0, length));
}

export function takeServiceSlot(): bigint {
  refresh();
  return view.getBigUint64(SERVICE, true);
}

/** The value in the record at `at`. Without `strings`, they are taken from the buffer. */
export function readRecord(from: DataView, at: number, strings?: string): Eid {
  const high = from.getUint32(at + SERVICE + 4, true);
  if ((from.getUint32(at + KIND, true) | from.getUint32(at + FORM, true) | (high >>> 21)) !== IPN) {
    return readRareRecord(from, at, strings);
  }
  const low = from.getUint32(at + SERVICE, true);
  return {
    scheme: "ipn",
    allocator: from.getUint32(at + ALLOCATOR, true),
    node: from.getUint32(at + NUMBER, true),
    service: high === 0 ? low : high * 2 ** 32 + low,
  };
}

function readRareRecord(from: DataView, at: number, strings: string | undefined): Eid {
  const word = (offset: number): number => from.getUint32(at + offset, true);
  let all = strings;
  const text = (start: number, end: number): string => {
    // A dtn value has two strings, and the buffer is decoded once for both.
    all ??= takeText(word(TO));
    return all.slice(word(start), word(end));
  };
  const kind = word(KIND);
  if (kind === DTN) return { scheme: "dtn", nodeName: text(FROM, SPLIT), demux: text(SPLIT, TO) };
  if (kind === DTN_NONE) return { scheme: "dtn", nodeName: null, demux: null };

  const isSafe = word(SERVICE + 4) >>> 21 === 0;
  const service = isSafe ? word(SERVICE + 4) * 2 ** 32 + word(SERVICE) : from.getBigUint64(at + SERVICE, true);
  const allocator = word(ALLOCATOR);
  let eid: Eid;
  if (kind === UNKNOWN) eid = { scheme: "unknown", code: service, ssp: text(FROM, TO) };
  else if (kind === IPN) eid = { scheme: "ipn", allocator, node: word(NUMBER), service };
  else eid = { scheme: kind === IAC ? "iac" : "imc", allocator, group: word(NUMBER), service };
  if (word(FORM)) (eid as IpnEid).form = word(FORM) === 2 ? "two-element" : "three-element";
  return isSafe ? eid : withJson(eid);
}

export function takeEid(): Eid {
  refresh();
  return readRecord(view, 0);
}
