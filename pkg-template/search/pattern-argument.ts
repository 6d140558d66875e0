// Reads a pattern argument, and loads it into the wasm.

import * as wasm from "#wasm";
import { checkFields, checkFlag, checkList, checkUint } from "../boundary/arguments.js";
import { beginCall } from "../boundary/engine.js";
import { checked, present } from "../boundary/outcome.js";
import { plain } from "../boundary/plain.js";
import { type Loader, makeRoom, slotOf } from "./slots.js";

/** A pattern that can no longer change: its text, or the arguments of `load_pattern_value`. */
type Source =
  string | readonly [any: boolean, codes: BigUint64Array, names: string[], sets: BigUint64Array];

const MOST_ENTRIES = 65536;

/** Patterns that we made and froze, and which so need to be read only once. */
const ours = /* @__PURE__ */ new WeakMap<object, Source | undefined>();

/** Refuses a pattern past the limit before it is copied into wasm memory. */
export function checkPatternSize(length: number): void {
  beginCall();
  checked(wasm.check_pattern_size(length));
}

/** Takes the pattern that an export has returned. */
export function frozen<T extends object>(result: T | undefined): T {
  const pattern = plain(present(result), Object.freeze);
  ours.set(pattern, undefined);
  return pattern;
}

function readValue(pattern: unknown, isOurs: boolean): Source {
  // A short text can stand for a longer value, which is not refused for that.
  const most = isOurs ? Number.POSITIVE_INFINITY : MOST_ENTRIES;
  const { any, schemes, ipn } = checkFields(pattern, "a pattern, unless it is text,");
  const codes: bigint[] = [];
  const names: string[] = [];
  for (const scheme of checkList(schemes, "schemes", most)) {
    // JSON has a large code as digits, which no name begins with.
    if (typeof scheme === "string" && !/^\d/.test(scheme)) names.push(scheme);
    else codes.push(BigInt(checkUint(scheme, "scheme")));
  }
  checkPatternSize(names.reduce((length, name) => length + name.length, 0));
  const sets: bigint[] = [];
  for (const item of checkList(ipn, "ipn items", most)) {
    for (const name of ["allocator", "node", "service"]) {
      const intervals = checkList(
        checkFields(item, "an ipn item")[name],
        `${name} intervals`,
        most,
      );
      sets.push(BigInt(intervals.length));
      for (const interval of intervals) {
        const { first, last } = checkFields(interval, "an interval");
        sets.push(BigInt(checkUint(first, name)), BigInt(checkUint(last, name)));
      }
      // An interval takes 2 numbers here, and its share of a count; written, it takes a byte at
      // least.
      if (!isOurs) checkPatternSize(sets.length / 3);
    }
  }
  return [checkFlag(any, "any"), BigUint64Array.from(codes), names, BigUint64Array.from(sets)];
}

export function readPattern(pattern: unknown): Source {
  if (typeof pattern === "string") return pattern;
  const value = pattern as object;
  if (!ours.has(value)) return readValue(value, false);
  const source = ours.get(value) ?? readValue(value, true);
  ours.set(value, source);
  return source;
}

export const PATTERNS: Loader<Source> = {
  load(source) {
    if (typeof source !== "string") return wasm.load_pattern_value(...source);
    checked(wasm.check_pattern_size(source.length));
    beginCall();
    return wasm.load_pattern_text(source);
  },
  lengthOf(source) {
    if (typeof source === "string") return source.length;
    const [, codes, names, sets] = source;
    return codes.length + names.join().length + sets.length;
  },
};

/** Reads the patterns, begins the call, and gives their slots. */
export function loadPatterns<Patterns extends unknown[]>(
  ...patterns: Patterns
): { [Index in keyof Patterns]: number } {
  const sources = patterns.map(readPattern);
  beginCall();
  makeRoom();
  return sources.map((source) => slotOf(source, PATTERNS)) as { [Index in keyof Patterns]: number };
}
