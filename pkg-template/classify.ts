import { registryDate as date } from "#build";
import * as wasm from "#wasm";
import { checkBigint, checkOptions } from "./boundary/arguments.js";
import { beginCall } from "./boundary/engine.js";
import { checked, present } from "./boundary/outcome.js";
import { plain } from "./boundary/plain.js";
import { writeEid } from "./boundary/write.js";
import { overlaid, overlayOf } from "./overlay.js";
import type { Classification, EidInput, IpnClassification, Options, UintInput } from "./types.js";

/** The day on which the IANA registries behind {@link classify} were read, as YYYY-MM-DD. */
export const registryDate: string = date;

export interface ClassifyOptions {
  /**
   * Your own allocator ranges (RFC 9758 §3.2.1). They win over IANA's rows, and must not overlap.
   */
  allocators?: readonly { first: UintInput; bits: number; holder: string }[];
}

/**
 * A classification holds no number of the EID itself, so there are few of them. Making one takes
 * 100 times as long as finding it.
 */
const known = /* @__PURE__ */ new Map<number, Classification>();

function learn(key: number): Classification {
  beginCall();
  const classification = plain(present(wasm.classification()), Object.freeze);
  known.set(key, classification);
  return classification;
}

/**
 * What an EID names, how far it may travel, and who holds its numbers.
 *
 * @example classify("ipn:75.1.0").allocator.holder // "European Space Agency"
 * @throws {EidError}
 */
export function classify(
  eid: `ipn:${string}` | Extract<EidInput, { node: UintInput }>,
  options?: Options<ClassifyOptions>,
): IpnClassification;
/**
 * What an EID of any scheme names, how far it may travel, and who holds its numbers.
 * @throws {EidError}
 */
export function classify(eid: EidInput, options?: Options<ClassifyOptions>): Classification;
export function classify(eid: EidInput, options?: Options<ClassifyOptions>): Classification {
  const overlay = options === undefined ? undefined : overlayOf(checkOptions(options).allocators);
  writeEid(eid);
  const key = checked(wasm.class_key());
  const byIana = known.get(key) ?? learn(key);
  return overlay === undefined ? byIana : overlaid(byIana, overlay);
}

/**
 * The 2^`bits` allocator identifiers from `first` on (RFC 9758 §3.2.1).
 *
 * @example allocatorRange(974848, 7) // { first: 974848, last: 974975, bits: 7 }
 * @throws {EidError} if `first` is misaligned, or for more than one identifier below 65536 (§9.1).
 */
export function allocatorRange(
  first: UintInput,
  bits: number,
): { first: number; last: number; bits: number } {
  const start = checkBigint(first, "first");
  const width = checkBigint(bits, "bits");
  beginCall();
  const range = present(wasm.range_assignment(start, width));
  return { first: Number(range.first), last: Number(range.last), bits: Number(bits) };
}
