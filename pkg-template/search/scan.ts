import * as wasm from "#wasm";
import { checkFlag, checkOptions, checkString } from "../boundary/arguments.js";
import type { Options } from "../types.js";
import type { ScanHit } from "./scan-hit.js";
import { Scanner } from "./scanner.js";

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
  const nodes = checkFlag(checkOptions(options).nodes, "nodes");
  const scanner = new Scanner(
    (from, isAscii, isLast) => wasm.scan_window(from, isAscii, isLast, nodes),
    (hit) => hit,
  );
  return scanner.read(checkString(text, "the text"), true);
}
