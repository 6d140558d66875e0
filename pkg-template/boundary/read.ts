// Builds values, texts and bytes from what an export has answered.

import * as layout from "#layout";
import type { DtnEid, Eid, IpnEid, Uint64 } from "../types.js";
import { exchange, exchangeBytes, heapBytes } from "./engine.js";
import { withJson } from "./plain.js";
import { Decoder } from "./utf8.js";
import { type Names, SHORT } from "./write.js";

let decoder: InstanceType<typeof Decoder> | undefined;

export function utf8At(start: number, end: number): string {
  decoder ??= new Decoder();
  return decoder.decode(heapBytes.subarray(start, end));
}

/** Longer text is made sooner by the decoder. */
const LONGEST_LIST = 48;
/**
 * An array of each short length, to pass as arguments. With the decoder instead, decoding a dtn EID
 * is 30% slower.
 */
const unitLists: number[][] = [];

export function asciiAt(start: number, end: number): string {
  const length = end - start;
  if (length > LONGEST_LIST) return utf8At(start, end);
  const source = heapBytes;
  unitLists[length] ??= Array.from({ length }, () => 0);
  const units = unitLists[length];
  for (let index = 0; index < length; index++) units[index] = source[start + index] as number;
  return String.fromCharCode.apply(null, units);
}

/** A copy, since the next call overwrites the answer. */
export function readBytes(length: number): Uint8Array<ArrayBuffer> {
  const source = exchangeBytes;
  if (length > SHORT) return source.slice(layout.ANSWER_BYTES, layout.ANSWER_BYTES + length);
  const copy = new Uint8Array(length);
  for (let index = 0; index < length; index++)
    copy[index] = source[layout.ANSWER_BYTES + index] as number;
  return copy;
}

/** Whether a 64-bit number with this high half is below 2^53, and so exact as a JS number. */
const isSafe = (high: number): boolean => high < 2 ** 21;

function uint64At(view: DataView, at: number): Uint64 {
  const low = view.getUint32(at, true);
  const high = view.getUint32(at + 4, true);
  if (high === 0) return low;
  return isSafe(high) ? high * 2 ** 32 + low : view.getBigUint64(at, true);
}

/** What a record's positions count from: the caller's own names, or an address. */
type Base = Names | number;

function readNames(view: DataView, at: number, base: Base): DtnEid {
  const from = view.getInt32(at + layout.RECORD_FROM, true);
  const split = view.getInt32(at + layout.RECORD_SPLIT, true);
  const to = view.getInt32(at + layout.RECORD_TO, true);
  const hasDemux = to > split + 1;
  if (typeof base === "string")
    return {
      scheme: "dtn",
      nodeName: base.slice(from, split),
      demux: hasDemux ? base.slice(split + 1, to) : "",
    };
  if (typeof base === "object")
    return { scheme: "dtn", nodeName: base.nodeName, demux: hasDemux ? base.demux : "" };
  // Making one string and slicing it is quicker than making two.
  const both = asciiAt(base + from, base + (hasDemux ? to : split));
  return {
    scheme: "dtn",
    nodeName: both.slice(0, split - from),
    demux: both.slice(split + 1 - from),
  };
}

/** The ASCII that an export has written, such as an EID's text. */
export function readText(length: number): string {
  const start = exchangeBytes.byteOffset + layout.ANSWER_BYTES;
  return asciiAt(start, start + length);
}

function readUnknown(): Eid {
  const code = uint64At(exchange, layout.ANSWER_CODE);
  const ssp = readText(exchange.getUint32(layout.ANSWER_LENGTH, true));
  const eid: Eid = { scheme: "unknown", code, ssp };
  return typeof code === "number" ? eid : withJson(eid);
}

/**
 * The value in the record at `at`. The commonest, an ipn value of three JS numbers, is built here.
 */
export function readRecord(view: DataView, at: number, base: Base): Eid {
  const kind = view.getUint32(at + layout.RECORD_KIND, true);
  const high = view.getUint32(at + layout.RECORD_SERVICE + 4, true);
  if (kind === layout.DTN) return readNames(view, at, base);
  const hasForm = view.getUint32(at + layout.RECORD_FORM, true) !== 0;
  if (kind !== layout.IPN || hasForm || !isSafe(high)) return readOtherRecord(view, at, kind);
  const low = view.getUint32(at + layout.RECORD_SERVICE, true);
  return {
    scheme: "ipn",
    allocator: view.getUint32(at + layout.RECORD_ALLOCATOR, true),
    node: view.getUint32(at + layout.RECORD_NUMBER, true),
    service: high === 0 ? low : high * 2 ** 32 + low,
  };
}

function readOtherRecord(view: DataView, at: number, kind: number): Eid {
  // The one kind that is no scheme is dtn:none, and any other dtn EID has been read by now.
  const scheme = layout.SCHEMES[kind] ?? "dtn";
  if (scheme === "dtn") return { scheme, nodeName: null, demux: null };
  if (scheme === "unknown") return readUnknown();
  const allocator = view.getUint32(at + layout.RECORD_ALLOCATOR, true);
  const number = view.getUint32(at + layout.RECORD_NUMBER, true);
  const service = uint64At(view, at + layout.RECORD_SERVICE);
  const form = view.getUint32(at + layout.RECORD_FORM, true);
  // A new scheme fails the type check here.
  const eid: Eid =
    scheme === "ipn"
      ? { scheme, allocator, node: number, service }
      : { scheme, allocator, group: number, service };
  if (form) (eid as IpnEid).form = layout.FORMS[form - 1];
  return typeof service === "number" ? eid : withJson(eid);
}

/** `base` is 0 for what was read from bytes. */
export function readEid(base: Base): Eid {
  return readRecord(exchange, layout.ANSWER, base);
}
