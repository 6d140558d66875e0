// Refuses input past a limit before it is copied into wasm memory, which never shrinks.

import * as wasm from "#wasm";
import { checkBytes } from "../boundary/arguments.js";
import { checked, start } from "../boundary/engine.js";

// As in `src/wasm/tools/mod.rs`.
export const BUNDLE = 0;
export const PASTE = 1;
export const PATTERN = 2;

export function admit(limit: number, length: number): void {
  start();
  checked(wasm.admit(limit, length));
}

export function admitText(limit: number, text: string): string {
  admit(limit, text.length);
  return text;
}

export function admitBytes(limit: number, input: unknown): Uint8Array {
  if (Array.isArray(input)) admit(limit, input.length);
  const bytes = checkBytes(input, Number.POSITIVE_INFINITY);
  admit(limit, bytes.length);
  // The glue cannot copy from a buffer that has been transferred.
  return bytes.length ? bytes : new Uint8Array(0);
}
