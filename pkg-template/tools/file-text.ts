// Reads files as people save them, for the command line and the playground.

import { EidError } from "../error.js";

export function joined(chunks: Uint8Array[]): Uint8Array {
  const all = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    all.set(chunk, at);
    at += chunk.length;
  }
  return all;
}

/**
 * Turns a file into text a chunk at a time: UTF-8, UTF-16 or Latin-1, with or without a byte-order
 * mark.
 */
export class FileText {
  private held: Uint8Array = new Uint8Array(0);
  private encoding: string | undefined;
  private utf16: TextDecoder | undefined;
  private readonly utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

  decode(chunk: Uint8Array, isLast: boolean): string {
    let bytes = this.held.length > 0 ? joined([this.held, chunk]) : chunk;
    if (this.encoding === undefined && (isLast || bytes.length >= 4)) {
      this.encoding = sniff(bytes);
      if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
    }
    let whole = this.encoding === undefined ? 0 : bytes.length;
    if (this.encoding === "utf-8" && !isLast) whole = lastBoundary(bytes);
    this.held = Uint8Array.from(bytes.subarray(whole));
    if (this.encoding === undefined) return "";
    if (this.encoding === "utf-8") return this.utf8OrLatin1(bytes.subarray(0, whole));
    this.utf16 ??= new TextDecoder(this.encoding);
    return this.utf16.decode(bytes, { stream: !isLast });
  }

  /** Decides line by line, since a log may have more than one writer. */
  private utf8OrLatin1(bytes: Uint8Array): string {
    const text = this.utf8.decode(bytes);
    if (!text.includes("\ufffd")) return text;
    const latin1 = new TextDecoder("latin1").decode(bytes).split("\n");
    // The second test spares a line that spells U+FFFD itself.
    const isLatin1 = (line: string, index: number): boolean =>
      line.includes("\ufffd") && !latin1[index]?.includes("ï¿½");
    return text
      .split("\n")
      .map((line, index) => (isLatin1(line, index) ? latin1[index] : line))
      .join("\n");
  }
}

/** The end of the last character that is certainly whole. */
function lastBoundary(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    const byte = bytes[at] as number;
    if (byte >= 0xc0) return at;
    if (byte < 0x80) break;
  }
  return bytes.length;
}

/**
 * Whether its first characters all have the two high bytes of UTF-32. A length before a bundle has
 * them once.
 */
function isUtf32(bytes: Uint8Array): boolean {
  // Each character is four bytes, and the bit 2 of an index tells its halves apart.
  const start = bytes.subarray(0, Math.min(16, bytes.length - (bytes.length % 4)));
  const fits = (high: number): boolean =>
    start.every((byte, index) => byte === 0 || (index & 2) !== high);
  return start.some(Boolean) && (fits(0) || fits(2));
}

function sniff(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if (isUtf32(bytes)) {
    const message = "Expected UTF-8, UTF-16 or Latin-1 text, found UTF-32: save the file as UTF-8";
    throw new EidError({ code: "invalid-argument", message, severity: "error" });
  }
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && !d)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && !c)) return "utf-16be";
  return "utf-8";
}

/** How much of a file, or of each chunk of it, is looked at. */
const SAMPLE = 4096;

/** Control codes that no text has: all but a backspace, white space and a terminal's escape. */
const isControl = (unit: number): boolean =>
  unit < 0x08 || (unit > 0x0d && unit < 0x20 && unit !== 0x1b) || unit === 0x7f;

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
  // As a CBOR array or a BPv6 bundle begins, and no text does.
  if ((first >= 0x80 && first <= 0x9f) || first === 6) return true;
  const start = bytes.subarray(0, SAMPLE);
  return !isUtf32(start) && hasBinaryData(new TextDecoder(sniff(start)).decode(start), true);
}

/** A whole file as text, or as it is if it is binary. */
export function textOrBytes(bytes: Uint8Array): string | Uint8Array {
  return isBinary(bytes) ? bytes : new FileText().decode(bytes, true);
}
