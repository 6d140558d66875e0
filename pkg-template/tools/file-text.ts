// Reads files as people save them, for the command line and the playground.

import { EidError } from "../error.js";

/** Turns a file into text a chunk at a time: UTF-8, UTF-16 or Latin-1, with or without a byte-order mark. */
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

function sniff(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if (
    (a === 0 && b === 0 && (c === 0xfe || (c === 0 && d))) ||
    (c === 0 && d === 0 && ((a === 0xff && b === 0xfe) || (a && b === 0)))
  ) {
    const message = "Expected UTF-8, UTF-16 or Latin-1 text, found UTF-32: save the file as UTF-8";
    throw new EidError({ code: "invalid-argument", message, severity: "error" });
  }
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && !d)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && !c)) return "utf-16be";
  return "utf-8";
}

/** A whole file as text, or as it is if it begins with a control code, as CBOR arrays and BPv6 do and no text does. */
export function textOrBytes(bytes: Uint8Array): string | Uint8Array {
  const first = bytes[0] ?? 0x20;
  const isBinary = (first >= 0x80 && first <= 0x9f) || (first > 0 && first < 0x09);
  return isBinary ? bytes : new FileText().decode(bytes, true);
}
