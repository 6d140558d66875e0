// The list of what an input holds, as `src/tools/explain/` makes it.

import type { Hit } from "../search/scanner.js";
import type { Eid, Problem } from "../types.js";
import type { FoundBundle } from "./bundle.js";
import type { BundleEid } from "./bundle-report.js";
import type { Explanation, Place } from "./explanation.js";

export interface PlacedProblem extends Problem {
  /** Its place in the text. `start` and `end` count bytes wherever the input spells bytes. */
  input?: Place;
  /** For a problem of one of a bundle's EIDs, the role of that EID. */
  role?: BundleEid["role"];
}

/** One thing that an input holds. A hit of the scanner is one as it stands. */
export interface Item extends Place {
  kind: Hit["kind"] | "bundle";
  /** Where it begins in a text, from 1. `survey` fills these in. */
  line?: number;
  column?: number;
  /** For a hit of the scanner, its characters. Its problems are placed in the whole text. */
  text?: string;
  /** How it is spelled, in words, unless it is written out. */
  notation?: string;
  eid?: Eid;
  problems: PlacedProblem[];
  /** What else the same characters or bytes can mean. */
  alternatives?: Explanation["alternatives"];
  /** A bundle that is all of the input has its `hex` in the details. */
  bundle?: FoundBundle & { hex?: string };
  /** In a column of EIDs. `row` counts from 0, as blank rows do too; the others count from 1. */
  cell?: { row: number; line: number; column: number; input: string };
}

/** `Table` in `src/tools/explain/table/mod.rs` describes each field. */
export interface Table {
  separator: string | null;
  height: number;
  /** How many cells its longest row has. */
  width: number;
  titleRow: number | null;
  titles: string[];
  columns: number[];
}

/** What the user has said of a text: that it is a `table` or a `log`, or which column has EIDs. */
export interface Choice {
  view?: string;
  column?: string;
}

/** `Details` in `src/tools/explain/details.rs` describes the three fields that `explain` drops. */
export interface Details
  extends Omit<Explanation, "problems" | "eid" | "alternatives" | "bundle" | "bundles"> {
  isLiteral: boolean;
  decoded: string | null;
  hasOtherCode: boolean;
}

export interface Findings {
  /** A `capture` is a capture file, or other bytes that are bundles one after another. */
  shape: "one" | "table" | "log" | "capture";
  /** In the order of the input. */
  items: Item[];
  /** The one that the details are about. */
  main?: Item;
  /** What could not be searched or read, and belongs to no item. */
  caveats: PlacedProblem[];
  details: Details;
  table?: Table;
}

/** As it crosses from the wasm, with the index of the main item. */
export type Examined = Omit<Findings, "main"> & { main: number | null };

/** Two lists that are each in the order of the input, as one. */
export function merged(ours: Item[], theirs: Item[]): Item[] {
  if (ours.length === 0 || theirs.length === 0) return ours.length > 0 ? ours : theirs;
  return ours.concat(theirs).sort((a, b) => a.start - b.start);
}
