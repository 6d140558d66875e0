// Checks arguments before they cross: wasm would turn -1 into 4294967295, which is LocalNode.

import { FORMS } from "#layout";
import { EidError } from "../error.js";
import type { Uint64 } from "../types.js";

export type Fields = Readonly<Record<string, unknown>>;

const NO_OPTIONS: Fields = {};
const DECIMAL = /^(0|[1-9]\d*)$/;

/** Whether it looks like an EID that a CBOR library has decoded, and so is not meant as bytes. */
export function isCborValue(value: unknown): boolean {
  if (!Array.isArray(value)) return false;
  const [code, part] = value;
  if (typeof code !== "number" && typeof code !== "bigint") return false;
  const isNone = value.length === 2 && Number(code) === 1 && (part === 0 || part === 0n);
  return isNone || typeof part === "string" || Array.isArray(part);
}

function describe(value: unknown): string {
  if (typeof value === "string") {
    // Only text that is safe to show anywhere is repeated.
    return /^[ -~]{0,40}$/.test(value) ? JSON.stringify(value) : "a string";
  }
  if (typeof value === "bigint" && (value >= 1n << 128n || value <= -(1n << 128n)))
    return "a huge bigint";
  if (typeof value === "function" || typeof value === "symbol") return `a ${typeof value}`;
  if (typeof Blob === "function" && value instanceof Blob)
    return 'a Blob: await its arrayBuffer(), or set binaryType = "arraybuffer" on the WebSocket';
  if (typeof value === "object" && value) return Array.isArray(value) ? "an array" : "an object";
  return String(value);
}

export function refuse(
  expected: string,
  found: unknown,
  component?: string,
  code = "invalid-argument",
): never {
  const hint =
    code === "invalid-argument" && isCborValue(found)
      ? ": read decoded CBOR with fromCborValue"
      : "";
  const message = `Expected ${expected}, found ${describe(found)}${hint}`;
  throw new EidError({ code, message, severity: "error", ...(component && { component }) });
}

/** For what is no EID at all. Bytes are most likely its CBOR. */
export function refuseEid(expected: string, found: unknown): never {
  if (!isBinary(found) || isCborValue(found)) refuse(expected, found);
  const message = `Expected ${expected}, found bytes: read CBOR with decodeCbor`;
  throw new EidError({ code: "invalid-argument", message, severity: "error" });
}

export function checkUint(value: unknown, name: string): Uint64 {
  return Number.isSafeInteger(value) && (value as number) >= 0
    ? (value as number)
    : checkBigUint(value, name);
}

function checkBigUint(value: unknown, name: string): bigint {
  const isDecimal = typeof value === "string" && DECIMAL.test(value);
  if (typeof value !== "bigint" && !isDecimal && !Number.isInteger(value)) {
    refuse(`${name} as a whole number, a bigint or a decimal string`, value, name);
  }
  // Any 21 digits are out of range already.
  const big = BigInt(isDecimal ? value.slice(0, 21) : (value as Uint64));
  if (BigInt.asUintN(64, big) !== big)
    refuse(`${name} from 0 to 2^64 - 1`, value, name, "out-of-range");
  if (typeof value === "number") {
    refuse(
      `${name} as a bigint or a string, since a number above 2^53 - 1 is not exact`,
      value,
      name,
      "out-of-range",
    );
  }
  return big;
}

/** A misspelt allocator must not pass for the default one. */
function defaultAllocator(value: Fields): 0 {
  for (const key in value) {
    // No regex: V8 ends the process if it has to compile one on a stack that is nearly full.
    const name = key[0] === "a" || key[0] === "A" ? key.toLowerCase() : "";
    if (key !== "allocator" && (name.startsWith("alloc") || name.startsWith("authority"))) {
      refuse('the field "allocator"', key, "allocator");
    }
  }
  return 0;
}

export function checkAllocator(value: Fields): Uint64 {
  const { allocator } = value;
  return allocator === undefined ? defaultAllocator(value) : checkUint(allocator, "allocator");
}

export function checkString(value: unknown, name: string, component?: string): string {
  return typeof value === "string" ? value : refuse(`${name} as a string`, value, component);
}

export function checkFields(value: unknown, name: string): Fields {
  const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
  return isObject ? (value as Fields) : refuse(`${name} as an object`, value);
}

/** Holes come back as `undefined`, so that no entry is passed over. */
export function checkList(value: unknown, name: string, most: number): unknown[] {
  if (!Array.isArray(value)) refuse(`${name} as an array`, value);
  if (value.length > most) refuse(`at most ${most} ${name}`, value.length, undefined, "too-long");
  return Array.from(value);
}

/** `Array.prototype.map` passes an index in the place of the options, which counts as none. */
export function checkOptions(options: unknown): Fields {
  return options == null || typeof options === "number"
    ? NO_OPTIONS
    : checkFields(options, "the options");
}

export function checkFlag(value: unknown, name: string, usual = false): boolean {
  if (value === undefined) return usual;
  return typeof value === "boolean" ? value : refuse(`${name} as true or false`, value);
}

export function checkWord<Word extends string>(
  value: unknown,
  name: string,
  words: readonly Word[],
): Word {
  return words.includes(value as Word)
    ? (value as Word)
    : refuse(`${name} to be one of ${words.join(", ")}`, value);
}

/** As the flags hold a form: 1 for two elements, 2 for three, and 0 for none. */
export function checkForm(form: unknown): number {
  return form === undefined ? 0 : 1 + FORMS.indexOf(checkWord(form, "form", FORMS));
}

/** For an export that takes a `u64`. */
export function checkBigint(value: unknown, name: string): bigint {
  return BigInt(checkUint(value, name));
}

export function isBinary(input: unknown): boolean {
  return (
    ArrayBuffer.isView(input) ||
    Array.isArray(input) ||
    Object.prototype.toString.call(input).endsWith("ArrayBuffer]")
  );
}

/**
 * A view of the input, not a copy, unless it is a plain array. An array is read up to `most` bytes.
 */
export function checkBytes(input: unknown, most: number, offset = 0): Uint8Array {
  if (input instanceof Uint8Array && ArrayBuffer.isView(input))
    return offset && input.length ? input.subarray(offset) : input;
  if (!isBinary(input)) refuse("bytes or a hex string", input);
  if (Array.isArray(input)) {
    return Uint8Array.from(input.slice(offset, offset + most), (byte) =>
      typeof byte === "number" && (byte & 255) === byte
        ? byte
        : refuse("bytes from 0 to 255", isCborValue(input) ? input : byte),
    );
  }
  try {
    const view = ArrayBuffer.isView(input);
    const bytes = view
      ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
      : new Uint8Array(input as ArrayBuffer);
    return bytes.subarray(offset);
  } catch {
    return refuse("bytes that have not been transferred", input);
  }
}
