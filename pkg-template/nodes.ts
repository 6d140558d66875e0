import { ARGUMENT_BYTES, CAPACITY, FIRST, INVALID, SECOND } from "#layout";
import * as wasm from "#wasm";
import { checkFlag, checkList, checkOptions } from "./boundary/arguments.js";
import { beginCall, endCall, exchange } from "./boundary/engine.js";
import { problemOf } from "./boundary/outcome.js";
import { nextNumber, nextText, rewind } from "./boundary/tape.js";
import { encodeText, writeLength } from "./boundary/write.js";
import type { ParseOptions } from "./codec.js";
import { eidKey, nodeId } from "./identity.js";
import { NO_EID, plainRow } from "./plain-row.js";
import type { Options } from "./types.js";

/** Rows, grouped by the node that each one names. */
export interface NodeIndex {
  /** The `eidKey` of each distinct node ID, sorted as by `compare`. */
  nodes: string[];
  /** How many rows each of `nodes` has. */
  counts: Uint32Array;
  /**
   * For each row, its node's position in `nodes`; or −1 for Null, for a group and for an invalid
   * row.
   */
  index: Int32Array;
  /** The positions of the rows that are no EID. */
  invalid: number[];
}

/**
 * This many UTF-16 units always fit into the exchange as UTF-8. It is far more than any EID has.
 */
const PIECE = Math.floor(CAPACITY / 3);

/** A text that stands for a row which is no text: its node ID, the Null EID, or what is no EID. */
function textOf(row: unknown, lenient: boolean): string {
  try {
    const eid = plainRow(row, { lenient });
    if (eid === NO_EID) return NO_EID;
    const node = nodeId(eid);
    return node ? eidKey(node) : "dtn:none";
  } catch (error) {
    if (problemOf(error).code === "wasm-unavailable") throw error;
    return NO_EID;
  }
}

/** Fills `index` with the numbers that Rust gives the nodes, in the order of first sight. */
function numberRows(texts: string[], index: Int32Array, lenient: boolean): void {
  const seed = Math.random();
  let start = 0;
  do {
    beginCall();
    let end = start;
    for (let units = 0; end < texts.length; end++) {
      const { length } = texts[end] as string;
      units += length + 1;
      if (units > PIECE) break;
      exchange.setUint16(SECOND + ARGUMENT_BYTES + 2 * (end - start), length, true);
    }
    const { read, written } = encodeText(FIRST, texts.slice(start, end).join("\n"), 0);
    writeLength(FIRST, written);
    writeLength(SECOND, 2 * (end - start));
    endCall(wasm.index_rows(start === 0, read === written, lenient, seed));
    rewind();
    for (; start < end; start++) index[start] = nextNumber();
  } while (start < texts.length);
}

/**
 * Groups a table's rows by node, several times as fast as a call for each row. A row has any shape
 * that `safeReadEid` takes. Anything else is listed as invalid.
 *
 * @example indexNodes(["ipn:10.1", "ipn:9.1", "ipn:9.2", "?"]).nodes // ["ipn:9.0", "ipn:10.0"]
 * @throws {EidError} `wasm-unavailable`, or if `rows` is no array. No row makes it throw.
 */
export function indexNodes(rows: readonly unknown[], options?: Options<ParseOptions>): NodeIndex {
  const lenient = checkFlag(checkOptions(options).lenient, "lenient");
  // Every value is read before the first piece, since a getter could call us.
  const texts = checkList(rows, "the rows", Number.POSITIVE_INFINITY) as string[];
  for (let row = 0; row < texts.length; row++) {
    const text = texts[row];
    if (typeof text !== "string") texts[row] = textOf(text, lenient);
    // Rust still refuses what is left as too long.
    else if (text.length >= PIECE) texts[row] = text.slice(0, PIECE - 1);
  }
  const index = new Int32Array(texts.length);
  numberRows(texts, index, lenient);

  beginCall();
  const positions = new Int32Array(endCall(wasm.sorted_nodes()));
  const nodes: string[] = [];
  rewind();
  for (let position = 0; position < positions.length; position++) {
    positions[nextNumber()] = position;
    nodes.push(nextText());
  }

  const counts = new Uint32Array(nodes.length);
  const invalid: number[] = [];
  for (let row = 0; row < index.length; row++) {
    const number = index[row] as number;
    const position = number < 0 ? -1 : (positions[number] as number);
    if (position >= 0) (counts[position] as number)++;
    else if (number === INVALID) invalid.push(row);
    index[row] = position;
  }
  return { nodes, counts, index, invalid };
}
