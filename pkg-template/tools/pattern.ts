import * as wasm from "#wasm";
import { checkFields, checkFlag, checkList, checkOptions, checkString, checkUint } from "../boundary/arguments.js";
import { checked } from "../boundary/engine.js";
import { putEid } from "../boundary/exchange.js";
import { plain } from "../boundary/plain.js";
import type { ParseOptions } from "../codec.js";
import type { BytesInput, EidInput, Options, Uint64, UintInput } from "../types.js";
import { admit, admitBytes, admitText, PASTE, PATTERN } from "./admit.js";

/** The numbers from `first` to `last`, both included. */
export interface Interval<N = Uint64> {
  readonly first: N;
  readonly last: N;
}

/** An EID pattern (draft-ietf-dtn-eid-pattern-08), as plain data. One that we return is normalised and frozen. */
export interface Pattern<N = Uint64> {
  /** Whether it is `*:**`, which matches every EID. */
  readonly any: boolean;
  /** The schemes that it matches whole, by code or by name. */
  readonly schemes: readonly (Uint64 | string)[];
  /** Its ipn items. */
  readonly ipn: readonly {
    readonly allocator: readonly Interval<N>[];
    readonly node: readonly Interval<N>[];
    readonly service: readonly Interval<N>[];
  }[];
}

/** A pattern as an argument: its text, which is read strictly, or a value. */
export type PatternInput = string | Pattern<UintInput>;

const MOST_ENTRIES = 65536;

/** Patterns that we made and froze, and which so cannot have changed since they were loaded. */
const ours = /* @__PURE__ */ new WeakSet<object>();
/** What each slot in the wasm holds, if that is a text or one of {@link ours}. */
const loaded: unknown[] = [];

function loadValue(slot: number, pattern: unknown): number {
  const { any, schemes, ipn } = checkFields(pattern, "a pattern, unless it is text,");
  const codes: bigint[] = [];
  const names: string[] = [];
  for (const scheme of checkList(schemes, "schemes", MOST_ENTRIES)) {
    // JSON has a large code as digits, which no name begins with.
    if (typeof scheme === "string" && !/^\d/.test(scheme)) names.push(scheme);
    else codes.push(BigInt(checkUint(scheme, "scheme")));
  }
  admit(
    PATTERN,
    names.reduce((length, name) => length + name.length, 0),
  );
  const sets: bigint[] = [];
  for (const item of checkList(ipn, "ipn items", MOST_ENTRIES)) {
    for (const name of ["allocator", "node", "service"]) {
      const intervals = checkList(checkFields(item, "an ipn item")[name], `${name} intervals`, MOST_ENTRIES);
      sets.push(BigInt(intervals.length));
      for (const interval of intervals) {
        const { first, last } = checkFields(interval, "an interval");
        sets.push(BigInt(checkUint(first, name)), BigInt(checkUint(last, name)));
      }
      // An interval takes 2 numbers here, and its share of a count; written, it takes a byte at least.
      admit(PATTERN, sets.length / 3);
    }
  }
  return wasm.load_pattern_value(
    slot,
    checkFlag(any, "any"),
    BigUint64Array.from(codes),
    names,
    BigUint64Array.from(sets),
  );
}

function load(slot: number, pattern: unknown): void {
  if (pattern !== undefined && loaded[slot] === pattern) return;
  const isText = typeof pattern === "string";
  checked(isText ? wasm.load_pattern_text(slot, admitText(PATTERN, pattern), false) : loadValue(slot, pattern));
  loaded[slot] = isText || ours.has(pattern as object) ? pattern : undefined;
}

/** Takes the pattern that a call has just put into slot 0. */
function take(status: number): Pattern {
  checked(status);
  const pattern = plain(wasm.pattern_value(), Object.freeze);
  ours.add(pattern);
  loaded[0] = pattern;
  return pattern;
}

/**
 * Reads and normalises a pattern. `lenient` also takes ION's `ipn:1.*`, leading zeros and space.
 *
 * @example parsePattern("ipn:0.3.[0-19]").ipn[0]?.service // [{ first: 0, last: 19 }]
 * @throws {EidError}
 */
export function parsePattern(text: string, options?: Options<ParseOptions>): Pattern {
  const lenient = checkFlag(checkOptions(options).lenient, "lenient");
  return take(wasm.load_pattern_text(0, admitText(PATTERN, checkString(text, "the pattern")), lenient));
}

/** Reads and normalises the CBOR of a pattern. @throws {EidError} */
export function decodePattern(input: BytesInput): Pattern {
  if (typeof input === "string") return take(wasm.load_pattern_hex(0, admitText(PASTE, input)));
  return take(wasm.load_pattern_bytes(0, admitBytes(PATTERN, input)));
}

/**
 * The canonical text of a pattern.
 *
 * @example formatPattern("ipn:0.3.[10-19,0-9]") // "ipn:0.3.[0-19]"
 */
export function formatPattern(pattern: PatternInput): string {
  load(0, pattern);
  return wasm.pattern_text();
}

/** The canonical CBOR of a pattern, in a fresh array. */
export function encodePattern(pattern: PatternInput): Uint8Array<ArrayBuffer> {
  load(0, pattern);
  return wasm.pattern_bytes();
}

/**
 * Whether the pattern matches the EID. Calls in a row with one pattern read it only once.
 *
 * @example matches("ipn:0.[1-9].*", "ipn:3.7") // true
 */
export function matches(pattern: PatternInput, eid: EidInput): boolean {
  // The EID goes first: loading leaves the buffer alone, but a getter of the EID could load another pattern.
  putEid(eid);
  load(0, pattern);
  return checked(wasm.pattern_matches()) === 1;
}

/**
 * Whether `a` matches every EID that `b` matches. Exact, for unions too.
 *
 * @throws {EidError} `too-complex` past 100 million steps.
 */
export function covers(a: PatternInput, b: PatternInput): boolean {
  load(0, a);
  load(1, b);
  return checked(wasm.pattern_covers()) === 1;
}

/**
 * Whether some EID matches both patterns.
 *
 * @throws {EidError} `too-complex` past 100 million steps.
 */
export function overlaps(a: PatternInput, b: PatternInput): boolean {
  load(0, a);
  load(1, b);
  return checked(wasm.pattern_overlaps()) === 1;
}
