import * as wasm from "#wasm";
import { checkFlag, checkOptions, checkString } from "../boundary/arguments.js";
import type { FreshBytes } from "../boundary/bytes.js";
import { beginCall, endCall } from "../boundary/engine.js";
import { checked } from "../boundary/outcome.js";
import { codesOf } from "../boundary/settings.js";
import { writeEid } from "../boundary/write.js";
import type { ParseOptions } from "../codec.js";
import type { EidInput, Options, SchemeCodes, Uint64, UintInput } from "../types.js";
import {
  checkPatternSize,
  frozen,
  loadPatterns,
  PATTERNS,
  readPattern,
} from "./pattern-argument.js";
import { makeRoom, slotOf } from "./slots.js";

/** The numbers from `first` to `last`, both included. */
export interface Interval<N = Uint64> {
  readonly first: N;
  readonly last: N;
}

/**
 * An EID pattern (draft-ietf-dtn-eid-pattern-08), as plain data. One that we return is normalised
 * and frozen.
 */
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

export interface MatchOptions {
  /** A pattern may name iac and imc by these codes. */
  schemeCodes?: SchemeCodes;
}

/**
 * Reads and normalises a pattern. `lenient` also takes ION's `ipn:1.*`, leading zeros and space.
 *
 * @example parsePattern("ipn:0.3.[0-19]").ipn[0]?.service // [{ first: 0, last: 19 }]
 * @throws {EidError}
 */
export function parsePattern(text: string, options?: Options<ParseOptions>): Pattern {
  const lenient = checkFlag(checkOptions(options).lenient, "lenient");
  checkPatternSize(checkString(text, "the pattern").length);
  beginCall();
  return frozen(wasm.parse_pattern(text, lenient));
}

/**
 * The canonical text of a pattern.
 *
 * @example formatPattern("ipn:0.3.[10-19,0-9]") // "ipn:0.3.[0-19]"
 */
export function formatPattern(pattern: PatternInput): string {
  return endCall(wasm.pattern_text(...loadPatterns(pattern)));
}

/** The canonical CBOR of a pattern, in a fresh array. */
export function encodePattern(pattern: PatternInput): FreshBytes {
  return endCall(wasm.pattern_bytes(...loadPatterns(pattern)));
}

/**
 * Whether the pattern matches the EID. A text, or a pattern that we returned, is read only once.
 *
 * @example matches("ipn:0.[1-9].*", "ipn:3.7") // true
 */
export function matches(
  pattern: PatternInput,
  eid: EidInput,
  options?: Options<MatchOptions>,
): boolean {
  const [iac, imc] = codesOf(options);
  const source = readPattern(pattern);
  writeEid(eid);
  makeRoom();
  return checked(wasm.pattern_matches(slotOf(source, PATTERNS), iac, imc)) === 1;
}

/**
 * Whether `a` matches every EID that `b` matches. Exact, for unions too.
 *
 * @throws {EidError} `too-complex` past 100 million steps.
 */
export function covers(a: PatternInput, b: PatternInput, options?: Options<MatchOptions>): boolean {
  const [iac, imc] = codesOf(options);
  return checked(wasm.pattern_covers(...loadPatterns(a, b), iac, imc)) === 1;
}

/**
 * Whether some EID matches both patterns.
 *
 * @throws {EidError} `too-complex` past 100 million steps.
 */
export function overlaps(
  a: PatternInput,
  b: PatternInput,
  options?: Options<MatchOptions>,
): boolean {
  const [iac, imc] = codesOf(options);
  return checked(wasm.pattern_overlaps(...loadPatterns(a, b), iac, imc)) === 1;
}
