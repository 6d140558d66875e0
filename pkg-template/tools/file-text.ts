// Reads files as people save them, for the command line and the playground.

import { EidError } from "../error.js";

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
    let bytes = chunk;
    if (this.held.length > 0) {
      bytes = new Uint8Array(this.held.length + chunk.length);
      bytes.set(this.held);
      bytes.set(chunk, this.held.length);
    }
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
  const start = bytes.subarray(0, Math.min(16, bytes.length & ~3));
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

/** Control codes that no text has: all but white space and a terminal's escape. */
const isControl = (unit: number): boolean =>
  unit < 0x09 || (unit > 0x0d && unit < 0x20 && unit !== 0x1b);

function isBinary(bytes: Uint8Array): boolean {
  const first = bytes[0] ?? 0x20;
  // As a CBOR array begins, and no text does.
  if (first >= 0x80 && first <= 0x9f) return true;
  const start = bytes.subarray(0, 4096);
  if (isUtf32(start)) return false;
  const units = [...new TextDecoder(sniff(start)).decode(start)].map((character) =>
    character.charCodeAt(0),
  );
  // A log may have a stray one, but hardly at its very start.
  return units.slice(0, 64).some(isControl) || units.filter(isControl).length > units.length / 20;
}

/** A whole file as text, or as it is if it is binary. */
export function textOrBytes(bytes: Uint8Array): string | Uint8Array {
  return isBinary(bytes) ? bytes : new FileText().decode(bytes, true);
}
