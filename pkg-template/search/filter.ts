import * as wasm from "#wasm";
import { checkFlag, checkOptions, checkString } from "../boundary/arguments.js";
import { beginCall, endCall } from "../boundary/engine.js";
import { problemOf } from "../boundary/outcome.js";
import { codesOf } from "../boundary/settings.js";
import { writeEid } from "../boundary/write.js";
import type { DecodeOptions, ParseOptions } from "../codec.js";
import { NO_EID, plainRow } from "../plain-row.js";
import type { Options } from "../types.js";
import type { MatchOptions } from "./pattern.js";
import { checkPatternSize } from "./pattern-argument.js";
import { type Loader, makeRoom, slotOf } from "./slots.js";

const FILTERS: Loader<{ text: string; codes: ReturnType<typeof codesOf> }> = {
  load: ({ text, codes }) => wasm.load_filter(text, ...codes),
  lengthOf: ({ text }) => text.length,
};

function writeRow(row: unknown, options: DecodeOptions): void {
  try {
    writeEid(plainRow(row, options));
  } catch (error) {
    if (problemOf(error).code === "wasm-unavailable") throw error;
    writeEid(NO_EID);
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
  const filter = { text, codes };
  const reading = { lenient, schemeCodes: { iac: codes[0], imc: codes[1] } };

  function test(row: unknown): boolean {
    writeRow(row, reading);
    makeRoom();
    return endCall(wasm.filter_takes(slotOf(filter, FILTERS), lenient));
  }

  beginCall();
  makeRoom();
  return { text: endCall(wasm.filter_text(slotOf(filter, FILTERS))), test };
}
