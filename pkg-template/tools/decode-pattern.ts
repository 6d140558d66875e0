import { PASTE, PATTERN } from "#layout";
import * as wasm from "#wasm";
import { beginCall } from "../boundary/engine.js";
import type { BytesInput } from "../types.js";
import { checkedBytes, checkedText } from "./limits.js";
import type { Pattern } from "./pattern.js";
import { frozen } from "./pattern-slots.js";

/** Reads and normalises the CBOR of a pattern. @throws {EidError} */
export function decodePattern(input: BytesInput): Pattern {
  const checkedInput =
    typeof input === "string" ? checkedText(PASTE, input) : checkedBytes(PATTERN, input);
  beginCall();
  return frozen(
    typeof checkedInput === "string"
      ? wasm.decode_pasted_pattern(checkedInput)
      : wasm.decode_pattern(checkedInput),
  );
}
