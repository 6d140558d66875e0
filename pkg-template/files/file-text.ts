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

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** So many bytes of a line tell its encoding. */
const LINE_START = 64;

/**
 * Turns a file into text a chunk at a time: UTF-8, UTF-16 or Latin-1, with or without a byte-order
 * mark. The encoding may change on the way, as when PowerShell's `>>` adds UTF-16 to a UTF-8 log.
 */
export class FileText {
  private held: Uint8Array = new Uint8Array(0);
  private encoding: Encoding | undefined;
  /** In binary data, anything may look like a change of encoding. */
  private isBinary = false;
  private isAtLineStart = false;
  private utf16: TextDecoder | undefined;
  private readonly utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

  decode(chunk: Uint8Array, isLast: boolean): string {
    let bytes = this.held.length > 0 ? joined([this.held, chunk]) : chunk;
    if (this.encoding === undefined && !isLast && bytes.length < 4) {
      this.held = Uint8Array.from(bytes);
      return "";
    }
    if (this.encoding === undefined) {
      this.encoding = sniff(bytes);
      this.isBinary = isBinary(bytes);
      bytes = withoutUtf8Mark(bytes);
    }
    let text = "";
    while (!this.isBinary) {
      const change =
        this.encoding === "utf-8"
          ? startOfUtf16(bytes)
          : startOfUtf8(bytes, this.encoding, this.isAtLineStart);
      if (change === undefined) break;
      text += this.decodePart(bytes.subarray(0, change), true);
      this.isAtLineStart = false;
      bytes = withoutUtf8Mark(bytes.subarray(change));
      this.encoding = this.encoding === "utf-8" ? "utf-16le" : "utf-8";
    }
    const whole = isLast ? bytes.length : decidedLength(bytes, this.encoding);
    this.held = Uint8Array.from(bytes.subarray(whole));
    text += this.decodePart(bytes.subarray(0, whole), isLast);
    if (text !== "") this.isAtLineStart = text.endsWith("\n");
    return text;
  }

  private decodePart(bytes: Uint8Array, isLast: boolean): string {
    if (this.encoding === "utf-8") return this.utf8OrLatin1(bytes);
    if (this.utf16?.encoding !== this.encoding) this.utf16 = new TextDecoder(this.encoding);
    return (this.utf16 as TextDecoder).decode(bytes, { stream: !isLast });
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

const withoutUtf8Mark = (bytes: Uint8Array): Uint8Array =>
  bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;

/** Where Windows' UTF-16 begins in other text: four characters, each with a zero after it. */
function startOfUtf16(bytes: Uint8Array): number | undefined {
  for (let zero = bytes.indexOf(0, 1); zero > 0; zero = bytes.indexOf(0, zero + 1)) {
    if (![0, 2, 4, 6].every((step) => bytes[zero + step - 1] && bytes[zero + step] === 0)) continue;
    return bytes[zero - 3] === 0xff && bytes[zero - 2] === 0xfe ? zero - 3 : zero - 1;
  }
  return undefined;
}

/** Where each line of UTF-16 begins, after the first. */
function* lineStarts(bytes: Uint8Array, encoding: Encoding): Generator<number> {
  const low = encoding === "utf-16le" ? 0 : 1;
  for (let at = bytes.indexOf(0x0a); at >= 0; at = bytes.indexOf(0x0a, at + 1))
    if (at % 2 === low && bytes[at + 1 - 2 * low] === 0) yield at + 2 - low;
}

/** Where a line begins that is UTF-8 with no zero in it, as hardly any line of UTF-16 is. */
function startOfUtf8(
  bytes: Uint8Array,
  encoding: Encoding,
  isLineStart: boolean,
): number | undefined {
  for (const start of [...(isLineStart ? [0] : []), ...lineStarts(bytes, encoding)]) {
    const sample = bytes.subarray(start, start + LINE_START);
    const zero = sample.indexOf(0);
    // Before a zero, only whole lines count: more UTF-16 may follow them.
    const line =
      zero < 0
        ? sample
        : sample.subarray(0, sample.subarray(0, Math.max(0, zero - 1)).lastIndexOf(0x0a) + 1);
    if (line.length < "ipn:1.2".length) continue;
    if (!new TextDecoder().decode(line, { stream: true }).includes("\ufffd")) return start;
  }
  return undefined;
}

/** How many bytes can be decoded before more come. A short last line waits, to be seen whole. */
function decidedLength(bytes: Uint8Array, encoding: Encoding): number {
  const near = Math.max(0, bytes.length - LINE_START - (bytes.length % 2));
  const tail = bytes.subarray(near);
  if (encoding === "utf-8") {
    const lineStart = tail.lastIndexOf(0x0a) + 1;
    return lineStart > 0 ? near + lineStart : lastBoundary(bytes.subarray(0, near));
  }
  const lineStart = [...lineStarts(tail, encoding)].at(-1);
  return near + (lineStart ?? 0);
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

function sniff(bytes: Uint8Array): Encoding {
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
  // As a CBOR array or a BPv6 bundle begins, and no text does.
  if ((first >= 0x80 && first <= 0x9f) || first === 6) return true;
  const start = bytes.subarray(0, SAMPLE);
  return !isUtf32(start) && hasBinaryData(new TextDecoder(sniff(start)).decode(start), true);
}
