import { registryDate as date } from "#build";
import * as wasm from "#wasm";
import { checkFields, checkList, checkOptions, checkString, checkUint } from "./boundary/arguments.js";
import { checked, present } from "./boundary/engine.js";
import { holdEid, MOST_PAIRS, putEid, putPairs } from "./boundary/exchange.js";
import { plain } from "./boundary/plain.js";
import type { Classification, EidInput, Options, UintInput } from "./types.js";

/** The day on which the IANA registries behind {@link classify} were read, as YYYY-MM-DD. */
export const registryDate: string = date;

export interface ClassifyOptions {
  /** Your own allocator ranges (RFC 9758 §3.2.1). They win over IANA's rows, and must not overlap. */
  allocators?: readonly { first: UintInput; bits: number; holder: string }[];
}

/** A classification holds no number of the EID itself, so there are few of them. */
const known = /* @__PURE__ */ new Map<number, Classification>();

function learn(key: number): Classification {
  const classification = plain(present(wasm.classification()), Object.freeze);
  known.set(key, classification);
  return classification;
}

/**
 * What an EID names, how far it may travel, and who holds its numbers.
 *
 * @example classify("ipn:75.1.0").allocator?.holder // "European Space Agency"
 * @throws {EidError}
 */
export function classify(eid: EidInput, options?: Options<ClassifyOptions>): Classification {
  putEid(eid);
  const key = checked(wasm.class_key());
  const byIana = known.get(key) ?? learn(key);
  return options === undefined ? byIana : overlay(byIana, eid, checkOptions(options).allocators);
}

function overlay(byIana: Classification, eid: EidInput, allocators: unknown): Classification {
  if (allocators === undefined) return byIana;
  const ranges = checkList(allocators, "allocators", MOST_PAIRS).map((range) => checkFields(range, "a range"));
  const holders = ranges.map(({ holder }) => checkString(holder, "holder"));
  const pairs = ranges.flatMap(({ first, bits }) => [checkUint(first, "first"), checkUint(bits, "bits")]);
  holdEid(eid);
  putPairs(pairs);
  const index = checked(wasm.find_range()) - 1;
  if (index < 0) return byIana;
  const allocator = Object.freeze({ ...present(wasm.range_assignment(index)), holder: holders[index] as string });
  return Object.freeze({ ...byIana, allocator });
}

/**
 * The 2^`bits` allocator identifiers from `first` on (RFC 9758 §3.2.1).
 *
 * @example allocatorRange(974848, 7) // { first: 974848, last: 974975, bits: 7 }
 * @throws {EidError} if `first` is misaligned, or for more than one identifier below 65536 (§9.1).
 */
export function allocatorRange(first: UintInput, bits: number): { first: number; last: number; bits: number } {
  putPairs([checkUint(first, "first"), checkUint(bits, "bits")]);
  const range = present(wasm.range_assignment(0));
  return { first: Number(range.first), last: Number(range.last), bits: Number(bits) };
}
