// An EID in any shape: text, a value, bytes or decoded CBOR.

import { checkFlag, checkOptions, isBinary, refuse } from "./boundary/arguments.js";
import { bytesOfCborValue, unplaced } from "./boundary/cbor-value.js";
import { problemOf } from "./boundary/outcome.js";
import { readValue } from "./boundary/value.js";
import {
  type DecodeOptions,
  decodeCbor,
  formatEid,
  safeDecodeCbor,
  safeParseEid,
} from "./codec.js";
import type { Eid, Options, Problem, SafeResult, SchemeCodes } from "./types.js";

/** The heads of CBOR's arrays, with one of which the bytes of every EID begin. */
const [FIRST_ARRAY, LAST_ARRAY] = [0x80, 0x9f];

function isDecoded(row: unknown): boolean {
  if (!Array.isArray(row)) return false;
  const [first, second] = row;
  const beginsAsBytes = typeof first === "number" && first >= FIRST_ARRAY && first <= LAST_ARRAY;
  return !beginsAsBytes || typeof second !== "number";
}

function readDecoded(item: unknown, options: DecodeOptions): SafeResult<Eid> {
  const result = safeDecodeCbor(bytesOfCborValue(item, options), options);
  const ofArray = (problem: Problem): Problem =>
    unplaced(problem, (hex) => formatEid(decodeCbor(hex, options)));
  return result.success
    ? { ...result, notes: result.notes.map(ofArray) }
    : { success: false, error: ofArray(result.error) };
}

/**
 * As {@link safeParseEid}, for an EID in any shape: text, a value, bytes, or an array as
 * `fromCborValue` takes it. It never throws, and does not guess: a string is text, and never hex.
 *
 * @example safeReadEid([2, [7, 1]]).data // { scheme: "ipn", allocator: 0, node: 7, service: 1 }
 */
export function safeReadEid(
  anything: unknown,
  options?: Options<Omit<DecodeOptions, "ssp">>,
): SafeResult<Eid> {
  try {
    const { lenient, schemeCodes } = checkOptions(options);
    const own = { lenient: checkFlag(lenient, "lenient"), schemeCodes: schemeCodes as SchemeCodes };
    if (typeof anything === "string") return safeParseEid(anything, own);
    if (isDecoded(anything)) return readDecoded(anything, own);
    if (isBinary(anything)) return safeDecodeCbor(anything, own);
    if (typeof anything === "object" && anything !== null) return readValue(anything);
    const isNumber = typeof anything === "number" || typeof anything === "bigint";
    return refuse(isNumber ? "an EID (read a node number with parseNode)" : "an EID", anything);
  } catch (error) {
    return { success: false, error: problemOf(error) };
  }
}
