import * as wasm from "#wasm";
import { beginCall } from "../boundary/engine.js";
import type { Pattern } from "../search/pattern.js";
import { checkPatternSize, frozen } from "../search/pattern-argument.js";
import type { BytesInput } from "../types.js";
import { checkedInput } from "./limits.js";

/** Reads and normalises the CBOR of a pattern. @throws {EidError} */
export function decodePattern(input: BytesInput): Pattern {
  const given = checkedInput(checkPatternSize, input);
  beginCall();
  return frozen(
    typeof given === "string" ? wasm.decode_pasted_pattern(given) : wasm.decode_pattern(given),
  );
}
