import { PASTE, PATTERN } from "#layout";
import * as wasm from "#wasm";
import { enter } from "../boundary/engine.js";
import type { BytesInput } from "../types.js";
import { admitBytes, admitText } from "./admit.js";
import type { Pattern } from "./pattern.js";
import { frozen } from "./pattern-slots.js";

/** Reads and normalises the CBOR of a pattern. @throws {EidError} */
export function decodePattern(input: BytesInput): Pattern {
  const admitted = typeof input === "string" ? admitText(PASTE, input) : admitBytes(PATTERN, input);
  enter();
  return frozen(typeof admitted === "string" ? wasm.decode_pasted_pattern(admitted) : wasm.decode_pattern(admitted));
}
