// Refuses input past a limit before it is copied into wasm memory, which never shrinks.

import { LEAST_LIMIT } from "#layout";
import * as wasm from "#wasm";
import { checkBytes } from "../boundary/arguments.js";
import { enter } from "../boundary/engine.js";
import { checked } from "../boundary/outcome.js";

/** `limit` is BUNDLE, PASTE or PATTERN. */
export function admit(limit: number, length: number): void {
  if (length <= LEAST_LIMIT) return;
  enter();
  checked(wasm.admit(limit, length));
}

export function admitText(limit: number, text: string): string {
  admit(limit, text.length);
  return text;
}

export function admitBytes(limit: number, input: unknown): Uint8Array {
  if (Array.isArray(input)) admit(limit, input.length);
  const bytes = checkBytes(input, Number.POSITIVE_INFINITY);
  const { length } = bytes;
  admit(limit, length);
  // The glue cannot copy from a buffer that has been transferred.
  return length ? bytes : new Uint8Array(0);
}
