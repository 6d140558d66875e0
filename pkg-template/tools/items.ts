// The list of what an input holds, as `src/tools/examine/` makes it.

import type { Hit } from "../search/scanner.js";
import type { Eid, Problem } from "../types.js";
import type { FoundBundle } from "./bundle.js";
import type { BundleEid } from "./bundle-report.js";
import type { Explanation, Place } from "./explanation.js";

export interface PlacedProblem extends Problem {
  /** Its place in the text. `start` and `end` count bytes wherever the input spells bytes. */
  input?: Place;
  /** The role of the EID that it concerns, in a bundle. A problem of crossing has `destination`. */
  role?: BundleEid["role"];
}

/** One thing that an input holds. */
export interface Item extends Place {
  kind: Hit["kind"] | "bundle";
  /** Where it came from. A `written` one has its problems placed in the whole text. */
  origin: "written" | "bytes" | "value" | "cell";
  /** Whether the details are about it. */
  isMain?: boolean;
  /** Where it begins in a text, from 1. For a cell, its row's line and the table's column. */
  line: number;
  column: number;
  /** If it is written among words, its characters. */
  text?: string;
  /** How it is spelled, in words, unless it is written out. */
  notation?: string;
  eid?: Eid;
  problems: PlacedProblem[];
  /** If it is written among words and looks like the ID of a bundle, that bundle's source. */
  source?: Eid;
  /** What else the same characters or bytes can mean. */
  alternatives?: Explanation["alternatives"];
  /** A bundle that is all of the input has its `hex` in the details. */
  bundle?: FoundBundle & { hex?: string };
  cell?: Cell;
}

/** The line on which a row begins, and the number that a spreadsheet gives it. */
export interface RowName {
  line: number;
  row: number;
}

export interface Cell {
  /** As a spreadsheet counts, from 1. */
  row: number;
  /** What it says, without quotes. */
  input: string;
  /** Its EID as text and as CBOR, where it has them. */
  text: string | null;
  hex: string | null;
  /** The first row of its column that has this endpoint, if that is an earlier one. */
  sameAs?: RowName;
}

/** `Tally` in `src/tools/examine/tally.rs` describes each field. */
export interface Table
  extends Record<"sound" | "warned" | "invalid" | "eids" | "nodes" | "repeats", number>,
    Record<"aboveHeader" | "withoutEid" | "comments" | "totals" | "mentions", number>,
    Record<"header" | "firstError" | "firstWarning", RowName | null> {
  titles: string[];
  columns: number[];
}

/** `Fact` in `src/tools/describe/facts.rs` describes the two fields that `explain` drops. */
export type Fact = Explanation["facts"][number] & { besideNumber: string; remark: string | null };

/** `Details` in `src/tools/examine/details.rs` describes the fields that `explain` drops. */
export interface Details
  extends Omit<Explanation, "problems" | "eid" | "alternatives" | "bundle" | "bundles"> {
  isLiteral: boolean;
  decoded: string | null;
  hasOtherCode: boolean;
  meaning: string;
  facts: Fact[];
}

export interface Summary {
  /** A `capture` is a capture file, or other bytes that are bundles one after another. */
  shape: "one" | "table" | "log" | "capture";
  /** What could not be searched or read, and belongs to no item. */
  caveats: PlacedProblem[];
  details: Details;
  table?: Table;
}

export interface Findings extends Summary {
  /** In the order of the input. */
  items: Item[];
  /** The one that the details are about. */
  main?: Item;
}
