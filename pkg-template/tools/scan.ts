import { checkFlag, checkOptions, checkString } from "../boundary/arguments.js";
import type { Eid, Options, Problem } from "../types.js";
import { Scanner } from "./scanner.js";

/** Something in a text that is, or is meant as, an EID. `Asked` is the kinds that an option adds. */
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

export interface ScanOptions {
  /** Gives `ipn:7` as the kind `node`, and not as an invalid EID. */
  nodes?: boolean;
}

/** Finds the EIDs in a log or a configuration file, and with `nodes` the nodes that it names. */
export function scanText(text: string, options: Options<ScanOptions>): ScanHit<"node">[];
/**
 * Finds the EIDs in a log or a configuration file, in order.
 *
 * @example scanText("sent to (ipn:1.0).").map((hit) => hit.text) // ["ipn:1.0"]
 */
export function scanText(text: string): ScanHit[];
export function scanText(text: string, options?: Options<ScanOptions>): ScanHit<"node">[] {
  return new Scanner(checkFlag(checkOptions(options).nodes, "nodes")).read(checkString(text, "the text"), true);
}
