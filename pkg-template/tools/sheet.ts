// A table's answers as the text of a sheet, which `src/tools/sheet/` writes.

import * as wasm from "#wasm";
import { beginCall } from "../boundary/engine.js";
import { checked, present } from "../boundary/outcome.js";
import { plain } from "../boundary/plain.js";
import type { Summary } from "./items.js";
import type { CheckedRequest } from "./request.js";

/**
 * Calls `write` with the user's sheet and our columns in it, as UTF-8. A single column gets the
 * `separator`. Gives nothing if the text is no table.
 */
export function writeSheet(
  text: string,
  request: CheckedRequest,
  separator: string,
  write: (rows: Uint8Array) => void,
): { summary: Summary; apostrophes: number } | undefined {
  beginCall();
  const written = wasm.write_sheet(text, request, separator, write);
  checked(written === undefined ? -1 : 0);
  return written ? { summary: plain(written[0]), apostrophes: written[1] } : undefined;
}

/** Those of our three cells from `first` up to `end`, to be pasted beside the user's rows. */
export function cellsBeside(
  text: string,
  request: CheckedRequest,
  [first, end]: [number, number],
  hasPrefix: boolean,
): string {
  beginCall();
  return present(wasm.cells_beside(text, request, first, end, hasPrefix));
}
