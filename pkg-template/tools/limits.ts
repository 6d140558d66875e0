// Refuses input past a limit before it is copied into wasm memory, which never shrinks.

import { LEAST_LIMIT } from "#layout";
import * as wasm from "#wasm";
import { checkBytes } from "../boundary/arguments.js";
import { beginCall } from "../boundary/engine.js";
import { checked } from "../boundary/outcome.js";

/** `limit` is BUNDLE, PASTE or PATTERN. */
export function checkSize(limit: number, length: number): void {
  if (length <= LEAST_LIMIT) return;
  beginCall();
  checked(wasm.check_size(limit, length));
}

export function checkedText(limit: number, text: string): string {
  checkSize(limit, text.length);
  return text;
}

export function checkedBytes(limit: number, input: unknown): Uint8Array {
  if (Array.isArray(input)) checkSize(limit, input.length);
  const bytes = checkBytes(input, Number.POSITIVE_INFINITY);
  const { length } = bytes;
  checkSize(limit, length);
  // The glue cannot copy from a buffer that has been transferred.
  return length ? bytes : new Uint8Array(0);
}
