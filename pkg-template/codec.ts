import { CAPACITY, NOTES, ONLY_IPN, PREFIX } from "#layout";
import * as wasm from "#wasm";
import { checkBytes, checkOptions, checkUint, refuse, refuseEid } from "./boundary/arguments.js";
import type { FreshBytes } from "./boundary/bytes.js";
import { endCall } from "./boundary/engine.js";
import { checked, problemOf, readProblem, readProblems } from "./boundary/outcome.js";
import { formatPlain } from "./boundary/plain-ipn.js";
import { readBytes, readEid, readText } from "./boundary/read.js";
import { settingsOf, writeSettings } from "./boundary/settings.js";
import { writeBytes, writeEid, writeText } from "./boundary/write.js";
import { EidError } from "./error.js";
import type {
  BytesInput,
  Eid,
  EidInput,
  Form,
  IpnEid,
  Options,
  SafeResult,
  SchemeCodes,
} from "./types.js";

export interface ParseOptions {
  /** Also take input that has one possible meaning, such as `<ipn:1.05>`. */
  lenient?: boolean;
}

export interface FormatOptions {
  /** For ipn and imc: write this many numbers, whatever is recommended. */
  form?: Form;
}

export interface EncodeOptions extends FormatOptions {
  /** Write only the scheme-specific part: `[1, 2]`, and not `[2, [1, 2]]`. */
  ssp?: boolean;
  schemeCodes?: SchemeCodes;
}

export interface DecodeOptions extends ParseOptions {
  /**
   * Read only the scheme-specific part of an ipn EID: `[1, 2]`, and not `[2, [1, 2]]`
   * (RFC 9758 §6.4).
   */
  ssp?: boolean;
  schemeCodes?: SchemeCodes;
}

export interface DecodeFirstOptions extends DecodeOptions {
  /** Where the EID starts. */
  offset?: number;
}

// These two return the export's status, and leave `endCall` to their caller.

function parse(text: unknown, options: unknown, flags: number): number {
  const settings = settingsOf(options);
  writeText(typeof text === "string" ? text : refuseEid("the EID as a string", text));
  return wasm.parse(writeSettings(settings) | flags);
}

function decode(input: unknown, options: unknown, flags: number): number {
  const settings = settingsOf(options);
  writeBytes(typeof input === "string" ? fromHex(input) : checkBytes(input, CAPACITY));
  return wasm.decode(writeSettings(settings) | flags);
}

function fromHex(text: string): Uint8Array {
  writeText(text);
  return readBytes(checked(wasm.unhex()));
}

function safeResult(noteCount: number, base: string | number): SafeResult<Eid> {
  if (endCall(noteCount) < 0) return { success: false, error: readProblem() };
  return {
    success: true,
    data: readEid(base),
    notes: noteCount === 0 ? [] : readProblems(noteCount),
  };
}

/**
 * Reads an ipn URI (RFC 9758 §4).
 *
 * @example parseIpn("ipn:75.100.1") // { scheme: "ipn", allocator: 75, node: 100, service: 1 }
 * @throws {EidError} `wrong-scheme` for a dtn, iac or imc EID, or what else is wrong.
 */
export function parseIpn(text: string, options?: Options<ParseOptions>): IpnEid {
  checked(parse(text, options, ONLY_IPN));
  return readEid(text) as IpnEid;
}

/**
 * Reads an ipn, dtn, iac or imc URI.
 *
 * @example parseEid("dtn://relay/in") // { scheme: "dtn", nodeName: "relay", demux: "in" }
 * @throws {EidError}
 */
export function parseEid(text: string, options?: Options<ParseOptions>): Eid {
  checked(parse(text, options, 0));
  return readEid(text);
}

/** As {@link parseEid}, but never throws, and also gives the notes, such as each lenient repair. */
export function safeParseEid(text: unknown, options?: Options<ParseOptions>): SafeResult<Eid> {
  try {
    return safeResult(parse(text, options, NOTES), text as string);
  } catch (error) {
    return { success: false, error: problemOf(error) };
  }
}

/**
 * Whether `anything` is the text of an EID, strictly. `ipn:0.5` is not: it is read as the Null EID,
 * but must never be written.
 */
export function isValid(anything: unknown): boolean {
  if (typeof anything !== "string") return false;
  writeText(anything);
  return endCall(wasm.is_valid());
}

/**
 * The recommended text of an EID, or the form asked for.
 *
 * @example formatEid({ node: 1, service: 2 }) // "ipn:1.2"
 * @throws {EidError} `zero-node` for node 0 with a service; `unknown-scheme`, which has no text.
 */
export function formatEid(eid: EidInput, options?: Options<FormatOptions>): string {
  return (
    (options === undefined || typeof options === "number" ? formatPlain(eid) : undefined) ??
    formatAny(eid, options)
  );
}

function formatAny(eid: EidInput, options: unknown): string {
  const settings = settingsOf(options);
  writeEid(eid);
  return readText(checked(wasm.format(writeSettings(settings))));
}

/**
 * The CBOR of an EID, in a fresh array. ipn has two elements for allocator 0 and three for any
 * other, unless the options or the value name a `form`.
 *
 * @example encodeCbor("ipn:1.2") // Uint8Array.of(0x82, 0x02, 0x82, 0x01, 0x02)
 * @throws {EidError} `scheme-code-conflict` if the bytes would be read back as another scheme.
 */
export function encodeCbor(eid: EidInput, options?: Options<EncodeOptions>): FreshBytes {
  const settings = settingsOf(options);
  writeEid(eid);
  return readBytes(checked(wasm.encode(writeSettings(settings))));
}

/**
 * Reads the CBOR of one EID, and nothing after it.
 *
 * @example decodeCbor("8202820102") // { scheme: "ipn", allocator: 0, node: 1, service: 2 }
 * @throws {EidError} with `start` and `end` in bytes.
 */
export function decodeCbor(input: BytesInput, options?: Options<DecodeOptions>): Eid {
  checked(decode(input, options, 0));
  return readEid(0);
}

/**
 * As {@link decodeCbor}, but never throws, and also gives the notes, such as each lenient repair.
 */
export function safeDecodeCbor(input: unknown, options?: Options<DecodeOptions>): SafeResult<Eid> {
  try {
    return safeResult(decode(input, options, NOTES), 0);
  } catch (error) {
    return { success: false, error: problemOf(error) };
  }
}

/**
 * Reads an EID that lies inside other data, and tells how many bytes it takes.
 *
 * @example decodeFirst([0, 0x82, 1, 0, 0], { offset: 1 }).length // 3
 * @throws {EidError} with `start` and `end` counted from the start of `bytes`.
 */
export function decodeFirst(
  bytes: BytesInput,
  options?: Options<DecodeFirstOptions>,
): { eid: Eid; length: number } {
  const offset = Number(checkUint(checkOptions(options).offset ?? 0, "offset"));
  const input = typeof bytes === "string" ? fromHex(bytes) : bytes;
  const rest = checkBytes(input, CAPACITY, offset);
  const size = "byteLength" in input ? input.byteLength : input.length;
  if (offset > size) refuse(`an offset of at most ${size}`, offset, "offset", "out-of-range");
  const length = endCall(decode(rest, options, PREFIX));
  if (length < 0) throw new EidError(readProblem(offset));
  return { eid: readEid(0), length };
}
