// A table's row in one of the two shapes that cross into the wasm.

import { isBinary } from "./boundary/arguments.js";
import type { DecodeOptions } from "./codec.js";
import { safeReadEid } from "./read-any.js";
import type { EidInput } from "./types.js";

/** In the place of a row that is no EID, Rust is given this text. */
export const NO_EID = "";

/** Writing the result cannot throw. */
export function checkedRow(row: unknown, options: DecodeOptions): EidInput {
  const result = safeReadEid(row, options);
  return result.success ? result.data : NO_EID;
}

/** Text and values are not read twice, so writing the result throws for a faulty value. */
export function plainRow(row: unknown, options: DecodeOptions): EidInput {
  if (typeof row === "string") return row;
  if (typeof row !== "object" || row === null) return NO_EID;
  return "scheme" in row || !isBinary(row) ? (row as EidInput) : checkedRow(row, options);
}
