// The caller's own allocator ranges, laid over IANA's. The last list is kept with its results.
// Checking the list anew would make a call 50 times as slow, and making the results anew 6 times.

import { MOST_PAIRS } from "#layout";
import * as wasm from "#wasm";
import { checkBigint, checkFields, checkList, checkString } from "./boundary/arguments.js";
import { beginCall } from "./boundary/engine.js";
import { checked, present } from "./boundary/outcome.js";
import { writePairs } from "./boundary/write.js";
import type { Classification } from "./types.js";

interface Overlay {
  /** A copy of each range, as it was given. */
  ranges: { first: unknown; bits: unknown; holder: string }[];
  /** The first allocator and the count of bits of each range, in turn; and the same as bytes. */
  numbers: BigUint64Array;
  pairs: Uint8Array;
  /** For each range, what it makes of IANA's classifications. */
  results: Map<Classification, Classification>[];
}

let last: Overlay | undefined;

function isUnchanged({ ranges }: Overlay, allocators: unknown): boolean {
  if (!Array.isArray(allocators) || allocators.length !== ranges.length) return false;
  for (let index = 0; index < ranges.length; index++) {
    const was = ranges[index] as Overlay["ranges"][number];
    const is = allocators[index];
    if (is?.first !== was.first || is.bits !== was.bits || is.holder !== was.holder) return false;
  }
  return true;
}

export function overlayOf(allocators: unknown): Overlay | undefined {
  if (allocators === undefined) return undefined;
  // A getter may replace `last`.
  const kept = last;
  if (kept && isUnchanged(kept, allocators)) return kept;
  const ranges = checkList(allocators, "allocators", MOST_PAIRS).map((range) => {
    const { first, bits, holder } = checkFields(range, "a range");
    return { first, bits, holder: checkString(holder, "holder") };
  });
  const numbers = BigUint64Array.from(
    ranges.flatMap(({ first, bits }) => [checkBigint(first, "first"), checkBigint(bits, "bits")]),
  );
  beginCall();
  checked(wasm.check_ranges(numbers));
  last = { ranges, numbers, pairs: new Uint8Array(numbers.buffer), results: [] };
  return last;
}

/** The EID that `byIana` is of must still be the first argument. */
export function overlaid(
  byIana: Classification,
  { ranges, numbers, pairs, results }: Overlay,
): Classification {
  beginCall();
  writePairs(pairs);
  const index = checked(wasm.find_range()) - 1;
  if (index < 0) return byIana;
  results[index] ??= new Map();
  let result = results[index].get(byIana);
  if (!result) {
    const [first = 0n, bits = 0n] = numbers.subarray(2 * index);
    beginCall();
    const allocator = Object.freeze({
      ...present(wasm.range_assignment(first, bits)),
      holder: ranges[index]?.holder,
    });
    result = Object.freeze({ ...byIana, allocator });
    results[index].set(byIana, result);
  }
  return result;
}
