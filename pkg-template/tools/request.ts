// What a caller says of an input that is to be examined.

import { checkOptions, checkWord } from "../boundary/arguments.js";
import { codesOf } from "../boundary/settings.js";
import { checkCrossing } from "../boundary/words.js";
import type { Crossing } from "../rules.js";
import type { Explanation } from "./explanation.js";

export type Format = Explanation["format"];

const FORMATS: readonly Format[] = ["text", "value", "bytes", "hex", "base64", "diagnostic"];

/** What the command line and the page can ask for, beside the options of `explain`. */
export interface Wishes {
  /** That a text is a `table` or a `log`. */
  view?: string;
  /** The titles or the numbers of a table's columns of EIDs. */
  columns?: string[];
  /** Whether an endpoint that a column repeats is an error. */
  unique?: boolean;
  /** The form of a cell's CBOR, or `recommended`. Without one, each keeps its own. */
  form?: string;
  /** Leaves out the cells with no problem, after so many. The tally counts them all. */
  mostSoundCells?: number;
  /** Whether `ipn:7` in a log is a node, and no invalid EID. */
  nodes?: boolean;
  /** What the EIDs outside bundles are to cross. The option `crossing` is for bundles. */
  eidCrossing?: Crossing;
  /** Leaves out the EIDs that are written among words, or in a cell that has no problem. */
  omitsWritten?: boolean;
}

/** `src/wasm/tools/request.rs` reads it. */
export interface CheckedRequest extends Wishes {
  format?: Format;
  crossing?: string;
  iac?: bigint;
  imc?: bigint;
}

export function requestOf(options: unknown, wishes: Wishes): CheckedRequest {
  const fields = checkOptions(options);
  const crossing = checkCrossing(fields.crossing);
  const wanted = fields.format;
  const format = wanted === undefined ? undefined : checkWord(wanted, "format", FORMATS);
  const [iac, imc] = codesOf(options);
  return { ...wishes, format, crossing, iac, imc };
}
