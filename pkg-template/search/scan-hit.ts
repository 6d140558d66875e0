import type { Eid, Problem } from "../types.js";

/**
 * Something in a text that is, or is meant as, an EID. `Asked` is the kinds that an option adds.
 */
export interface ScanHit<Asked extends "node" = never> {
  /** A `pattern` has a wildcard or a range, and a `template` a placeholder. Neither is an error. */
  kind: "eid" | "pattern" | "template" | "invalid" | Asked;
  /** The same as `text.slice(start, end)`. */
  text: string;
  start: number;
  end: number;
  /** From 1. A line ends at LF, CRLF or CR. */
  line: number;
  /** From 1, in UTF-16 units. */
  column: number;
  /** For the kind `eid`, read leniently; for a `node`, its node ID. */
  eid?: Eid;
  /** Placed in the whole text. A suggestion replaces this hit alone. */
  problems: Problem[];
}
