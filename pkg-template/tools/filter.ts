import * as wasm from "#wasm";
import { checkFlag, checkOptions, checkString } from "../boundary/arguments.js";
import { beginCall, endCall, memory } from "../boundary/engine.js";
import { present, problemOf } from "../boundary/outcome.js";
import { codesOf } from "../boundary/settings.js";
import { writeEid } from "../boundary/write.js";
import type { ParseOptions } from "../codec.js";
import type { Options } from "../types.js";
import type { MatchOptions } from "./pattern.js";
import { checkPatternSize } from "./pattern-slots.js";

/** So many filters can take turns on a table without being read again. */
const SLOTS = 16;

/** Which filter each slot holds, in the instance with this memory. */
let owners: object[] = [];
let loadedInto: WebAssembly.Memory | undefined;
let nextSlot = 0;

/**
 * Writes a row. In the place of what is neither text nor a value, it writes text that is no EID.
 */
function writeRow(row: unknown): void {
  if (typeof row !== "string" && (typeof row !== "object" || row === null)) {
    writeEid("");
    return;
  }
  try {
    writeEid(row);
  } catch (error) {
    if (problemOf(error).code === "wasm-unavailable") throw error;
    writeEid("");
  }
}

/**
 * Reads what an operator types into a filter box: a pattern, or a list of patterns, nodes and EIDs.
 * The result's `text` spells the filter out. Its `test` takes anything and never throws: it is
 * false for what is no EID, unless the filter is empty. `lenient` is about the rows.
 *
 * @example ["ipn:7.1", "ipn:8.1", "?"].filter(eidFilter("7, dtn://relay").test) // ["ipn:7.1"]
 * @throws {EidError} with a position, for a filter that cannot be read.
 */
export function eidFilter(
  text: string,
  options?: Options<ParseOptions & MatchOptions>,
): { readonly text: string; readonly test: (row: unknown) => boolean } {
  const lenient = checkFlag(checkOptions(options).lenient, "lenient");
  const codes = codesOf(options);
  checkPatternSize(checkString(text, "the filter").length);
  let slot = 0;

  /** Ends the call that has been begun, and leaves the arguments in the exchange as they are. */
  function load(): string {
    if (loadedInto !== memory) {
      owners = [];
      nextSlot = 0;
      loadedInto = memory;
    }
    const spelled = present(wasm.load_filter(nextSlot, text, ...codes));
    slot = nextSlot;
    owners[slot] = test;
    nextSlot = (slot + 1) % SLOTS;
    return spelled;
  }

  function test(row: unknown): boolean {
    writeRow(row);
    if (owners[slot] !== test || loadedInto !== memory) {
      load();
      beginCall();
    }
    return endCall(wasm.filter_takes(slot, lenient));
  }

  beginCall();
  return { text: load(), test };
}
