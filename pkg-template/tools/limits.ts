// Refuses input past a limit before it is copied into wasm memory, which never shrinks.

import * as wasm from "#wasm";
import { checkBytes } from "../boundary/arguments.js";
import { beginCall } from "../boundary/engine.js";
import { checked } from "../boundary/outcome.js";

/** Throws if an input of this length is past the limit. */
type Limit = (length: number) => void;

export function checkBundleSize(length: number): void {
  beginCall();
  checked(wasm.check_bundle_size(length));
}

export function checkPasteSize(length: number): void {
  beginCall();
  checked(wasm.check_paste_size(length));
}

function checkedBytes(checkSize: Limit, input: unknown): Uint8Array {
  if (Array.isArray(input)) checkSize(input.length);
  const bytes = checkBytes(input, Number.POSITIVE_INFINITY);
  const { length } = bytes;
  checkSize(length);
  // The glue cannot copy from a buffer that has been transferred.
  return length ? bytes : new Uint8Array(0);
}

/** Bytes within `checkSize`, or a text that spells them. */
export function checkedInput(checkSize: Limit, input: unknown): string | Uint8Array {
  if (typeof input !== "string") return checkedBytes(checkSize, input);
  checkPasteSize(input.length);
  return input;
}
