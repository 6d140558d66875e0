// Tells a bundle or a capture from text.

import { FileText } from "./file-text.js";

/** How much of a file, or of each chunk of it, is looked at. */
const SAMPLE = 4096;
const BPV6 = 6;

/** Control codes that no text has: all but white space and those that steer a terminal. */
const isControl = (unit: number): boolean =>
  unit < 0x07 || (unit > 0x0f && unit < 0x20 && unit !== 0x1b) || unit === 0x7f;

/** Zeros are left out, since a crash or a rotation leaves runs of them in a log. */
export function hasBinaryData(text: string, isStart: boolean): boolean {
  const units = Array.from(
    text.replace(/^\0+/, "").slice(0, SAMPLE).replaceAll("\0", ""),
    (character) => character.charCodeAt(0),
  );
  const count = (some: number[]): number => some.filter(isControl).length;
  // A log may have a stray one, but hardly two at its very start.
  return (
    (isStart && count(units.slice(0, 64)) > 1) || count(units) > Math.max(1, units.length / 20)
  );
}

/** Whether the first bytes of a file show that it is no text. */
export function isBinary(bytes: Uint8Array): boolean {
  const first = bytes[0] ?? 0x20;
  // A CBOR array begins as a curly quote does in Windows-1252, but small numbers follow it.
  const isArray = first >= 0x80 && first <= 0x9f;
  const isSmallNumber = (byte: number): boolean => byte < 0x20 && ![9, 10, 13].includes(byte);
  if (first === BPV6 || (isArray && bytes.subarray(0, 16).some(isSmallNumber))) return true;
  return hasBinaryData(new FileText().decode(bytes.subarray(0, SAMPLE), false), true);
}
