// Passes an EID as a CBOR library holds it. `src/wasm/codec/cbor_value.rs` describes the list.

import { ARGUMENT_BYTES, FIRST, ITEM_TYPES, MAX_DEPTH, MOST_PAIRS, SECOND } from "#layout";
import * as wasm from "#wasm";
import type { Problem } from "../types.js";
import { checkOptions, refuse } from "./arguments.js";
import { beginCall } from "./engine.js";
import { checked } from "./outcome.js";
import { readBytes } from "./read.js";
import { settingsOf, writeSettings } from "./settings.js";
import { nextNumber, nextText } from "./tape.js";
import { encodeText, writeLength, writeUint } from "./write.js";

/** A text stands in the place of its length, until it has been encoded. */
type Item = [type: (typeof ITEM_TYPES)[number], content?: number | bigint | string];

/** The bytes of an item's two numbers. */
const PAIR = 16;

function scalarOf(value: unknown): Item {
  if (typeof value === "string") return ["text", value];
  if (typeof value !== "number" && typeof value !== "bigint")
    return [typeof value === "object" && value ? "map" : "simple"];
  if (typeof value === "number" && !Number.isInteger(value)) return ["float"];
  if (value < 0) return ["negative"];
  if (typeof value === "bigint") return value < 1n << 64n ? ["number", value] : ["bignum"];
  if (Number.isSafeInteger(value)) return ["number", value];
  const expected = "a bigint, since a number above 2^53 - 1 may have been rounded";
  return refuse(expected, value, undefined, "out-of-range");
}

function flattened(whole: unknown): Item[] {
  const items: Item[] = [];
  let room = MOST_PAIRS - 1;
  function add(value: unknown, depth: number): void {
    if (!Array.isArray(value)) {
      items.push(scalarOf(value));
      return;
    }
    const { length } = value;
    room -= length;
    if (room < 0) refuse(`fewer than ${MOST_PAIRS} elements in all`, value, undefined, "too-long");
    if (depth > MAX_DEPTH)
      refuse(`at most ${MAX_DEPTH} levels of nesting`, value, undefined, "too-deep");
    items.push(["array", length]);
    for (let index = 0; index < length; index++) add(value[index], depth + 1);
  }
  add(whole, 1);
  return items;
}

/** Its shortest encoding. */
export function bytesOfCborValue(value: unknown, options: unknown): Uint8Array {
  const settings = settingsOf({ schemeCodes: checkOptions(options).schemeCodes });
  const items = flattened(value);
  beginCall();
  let textEnd = 0;
  let at = SECOND + ARGUMENT_BYTES;
  for (const [type, content = 0] of items) {
    const number =
      typeof content === "string" ? encodeText(FIRST, content, textEnd).written : content;
    if (type === "text") textEnd += Number(number);
    writeUint(at, ITEM_TYPES.indexOf(type));
    writeUint(at + PAIR / 2, number);
    at += PAIR;
  }
  writeLength(FIRST, textEnd);
  writeLength(SECOND, PAIR * items.length);
  return readBytes(checked(wasm.encode_cbor_value(writeSettings(settings))));
}

/** Reads from the tape. */
export function nextCborValue(): unknown {
  const type = ITEM_TYPES[nextNumber()];
  const low = nextNumber() >>> 0;
  const high = nextNumber() >>> 0;
  if (type === "array") return Array.from({ length: low }, nextCborValue);
  if (type === "text") return nextText();
  return type === "bigint" ? (BigInt(high) << 32n) | BigInt(low) : low;
}

/** A problem of that encoding, for a caller who never saw it: no position, and text for hex. */
export function unplaced(
  { start: _, end: __, ...problem }: Problem,
  textOf: (hex: string) => string,
): Problem {
  return problem.suggestion ? { ...problem, suggestion: textOf(problem.suggestion) } : problem;
}
