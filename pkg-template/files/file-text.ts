// Turns a file's bytes into text. chardet names the encoding, and a standard decoder does the rest.

// Node's own decoder takes Windows-1252 for Latin-1, and so loses € and curly quotes.
import { getBOMEncoding, TextDecoder } from "@exodus/bytes/encoding-lite.js";
import { analyse } from "chardet";
import { EidError } from "../error.js";
import type { Problem } from "../types.js";
import { joined } from "./bytes.js";

/** chardet is slow, so it sees only the start, which shows UTF-16, and the first other letters. */
const [START, SAMPLE] = [64, 2048];
/** Below this, chardet finds UTF-16 or UTF-32 in any text with some zeros in it. */
const LEAST_CONFIDENCE = 40;
const NOT_ASCII = /[^\0-\x7f]/;
const ZEROS_AMONG_LETTERS = /(?:[!-~]\0){3}/;
const PLAIN_EID_OR_HEX = /ipn:|dtn:|[\da-f]{16}/i;

/**
 * It keeps every byte and every EID of any legacy encoding. chardet's guesses among those are mostly
 * wrong, and one of two bytes to a character would swallow the first letter of an EID.
 */
export const LEGACY = "windows-1252";

export const MIXED: Problem = {
  code: "ambiguous",
  message:
    "The file seems to change its encoding on the way, so a part of it was not read. Save all of it in one encoding, such as UTF-8",
  severity: "warning",
};

/** `other` is where the first byte stands that is not ASCII. Nothing if they may still be UTF-8. */
function encodingOf(bytes: Uint8Array, other: number): string | undefined {
  const start = bytes.subarray(0, START);
  // A rotated log may begin with zeros, which are valid in any encoding.
  if (other < 0 && !start.subarray(0, 4).some(Boolean)) return undefined;
  const sample =
    other < 0 ? start : joined([start.subarray(0, other), bytes.subarray(other, other + SAMPLE)]);
  const unicode = analyse(sample).find(
    ({ name, confidence }) => name.startsWith("UTF-") && confidence >= LEAST_CONFIDENCE,
  );
  if (unicode?.name.startsWith("UTF-32")) {
    const message =
      "Expected UTF-8, UTF-16 or Windows-1252 text, found UTF-32: save the file as UTF-8";
    throw new EidError({ code: "invalid-argument", message, severity: "error" });
  }
  return getBOMEncoding(start) ?? unicode?.name ?? (other < 0 ? undefined : LEGACY);
}

/** Decodes one file, a chunk at a time. */
export class FileText {
  /** Whether a part of it is in another encoding than the rest. */
  isMixed = false;
  /** There is none for as long as the file has been ASCII. */
  private decoder: InstanceType<typeof TextDecoder> | undefined;
  private isAtStart = true;

  get encoding(): string {
    return this.decoder?.encoding ?? "utf-8";
  }

  decode(chunk: Uint8Array, isLast: boolean): string {
    let text = "";
    if (!this.decoder) {
      text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(chunk);
      const other = text.search(NOT_ASCII);
      const encoding = (this.isAtStart || other >= 0) && encodingOf(chunk, other);
      if (encoding) this.decoder = new TextDecoder(encoding);
      this.isMixed ||= !this.isAtStart && this.encoding.startsWith("utf-16");
      this.isAtStart &&= chunk.length === 0;
    }
    if (this.decoder) text = this.decoder.decode(chunk, { stream: !isLast });
    this.isMixed ||= this.encoding.startsWith("utf-16")
      ? PLAIN_EID_OR_HEX.test(new TextDecoder(LEGACY).decode(chunk))
      : text.includes("\0") && ZEROS_AMONG_LETTERS.test(text);
    return text;
  }
}
