import { checkString } from "../boundary/arguments.js";
import type { Eid, Problem } from "../types.js";
import { Scanner } from "./scanner.js";

/** Something in a text that is, or is meant as, an EID. */
export interface ScanHit {
  /** A `pattern` has a wildcard or a range, and a `template` a placeholder. Neither is an error. */
  kind: "eid" | "pattern" | "template" | "invalid";
  /** The same as `text.slice(start, end)`. */
  text: string;
  start: number;
  end: number;
  /** From 1. A line ends at LF, CRLF or CR. */
  line: number;
  /** From 1, in UTF-16 units. */
  column: number;
  /** For the kind `eid`, read leniently. */
  eid?: Eid;
  /** Placed in the whole text. A suggestion replaces this hit alone. */
  problems: Problem[];
}

/**
 * Finds the EIDs in a log or a configuration file, in order.
 *
 * @example scanText("sent to (ipn:1.0).").map((hit) => hit.text) // ["ipn:1.0"]
 */
export function scanText(text: string): ScanHit[] {
  return new Scanner().read(checkString(text, "the text"), true);
}
