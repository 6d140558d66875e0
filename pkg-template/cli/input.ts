// Opens files and standard input. Every command does it here: unpacked, decoded and recognised.

import { createReadStream, existsSync, fstatSync } from "node:fs";
import { hasBinaryData, isBinary } from "../files/binary.js";
import { FileText, MIXED } from "../files/file-text.js";
import { type Chunks, JunkAfterGzip } from "../files/gunzip.js";
import { unpacked, type WholeFile, wholeFile } from "../files/unpack.js";
import type { Outcome } from "../findings/problems.js";
import { EidError } from "../index.js";
import { examine } from "../tools/examine.js";
import { complain, describe, flush, print, printAside, safe } from "./output.js";
import { record } from "./record.js";
import { UsageError } from "./usage.js";

export const STDIN = "-";
/** Past every limit on an EID, so a line cut to this is still refused as too long. */
const LONGEST_LINE = 1 << 17;
const REASONS: Record<string, string> = {
  ENOENT: "no such file",
  EISDIR: "is a folder",
  EACCES: "permission denied",
};

export function nameOf(file: string): string {
  return file === STDIN ? "(stdin)" : file;
}

/** For a folder, Node gives an empty stream, while reading its descriptor gives the error. */
function standardInput(): Chunks {
  return fstatSync(0).isDirectory() ? createReadStream("", { fd: 0 }) : process.stdin;
}

/** A file or standard input. */
export class Source {
  readonly name: string;
  /** How many of its bytes have been read, before any unpacking. */
  bytesRead = 0;
  /** Whether what has been read as text so far is not text. */
  isBinary = false;
  /** Whether it changes its encoding on the way. */
  isMixed = false;
  /** An error that waits until the content before it has been dealt with. */
  lateError: EidError | undefined;

  constructor(readonly file: string) {
    this.name = nameOf(file);
  }

  private async *stored(highWaterMark?: number): Chunks {
    const { file } = this;
    for await (const chunk of file === STDIN
      ? standardInput()
      : createReadStream(file, { highWaterMark })) {
      this.bytesRead += chunk.length;
      yield chunk;
    }
  }

  private async *content(): Chunks {
    try {
      yield* unpacked(this.stored());
    } catch (error) {
      if (!(error instanceof JunkAfterGzip)) throw error;
      this.lateError = error;
    }
  }

  async whole(): Promise<WholeFile> {
    const file = await wholeFile(this.stored(1 << 20));
    this.isMixed = file.isMixed;
    this.lateError = file.damage;
    return file;
  }

  /** Calls `each` with its text, a piece at a time. */
  async forEachPiece(each: (text: string, isLast: boolean) => void): Promise<void> {
    const decoder = new FileText();
    let isStart = true;
    for await (const chunk of this.content()) {
      const text = decoder.decode(chunk, false);
      this.isBinary ||= isStart ? isBinary(chunk) : hasBinaryData(text, false);
      this.isMixed = decoder.isMixed && !this.isBinary;
      isStart = false;
      each(text, false);
      await flush();
    }
    each(decoder.decode(new Uint8Array(0), true), true);
  }

  /** Calls `each` with every line, and its number. */
  async forEachLine(each: (line: string, number: number) => void): Promise<void> {
    let rest = "";
    let number = 0;
    let endedInCr = false;
    await this.forEachPiece((text) => {
      if (text === "") return;
      const lines = (rest + (endedInCr ? text.replace(/^\n/, "") : text)).split(/\r\n?|\n/);
      endedInCr = text.endsWith("\r");
      rest = lines.pop() as string;
      if (rest.length > LONGEST_LINE) rest = rest.trimStart().slice(0, LONGEST_LINE);
      for (const line of lines) each(line, ++number);
    });
    if (rest !== "") each(rest, ++number);
  }
}

/**
 * Runs `read`, and records how the source ended. If it cannot be read, says why, and lets the other
 * sources have their turn. With `isAnswer`, "nothing found" goes to standard output, as the
 * command's other answers do.
 */
export async function withSource(
  file: string,
  read: (source: Source) => Promise<Outcome>,
  isAnswer = false,
): Promise<void> {
  const source = new Source(file);
  try {
    const outcome = await read(source);
    if (source.lateError) throw source.lateError;
    if (source.isMixed) printAside(`${safe(source.name)}: ${describe(MIXED, process.stderr)}`);
    record("source", source.isMixed && outcome === "read" ? "not judged" : outcome);
  } catch (error) {
    const { code = "", message, syscall } = error as NodeJS.ErrnoException;
    const isOurs = error instanceof EidError;
    if (!isOurs && !syscall) throw error;
    record("source", "faulty");
    const place = isOurs && error.start !== undefined ? ` at ${error.start}` : "";
    const line = `${source.name}: ${isOurs ? `error[${code}]${place}: ` : ""}${REASONS[code] ?? message}`;
    if (isAnswer && code === "not-found") print(safe(line));
    else complain(line);
  }
}

/** The files that were named, or else standard input. `what` says what a terminal lacks. */
export function filesOf(inputs: string[], what: string): string[] {
  if (inputs.length > 0) return inputs;
  if (process.stdin.isTTY) throw new UsageError(`Expected ${what}`);
  return [STDIN];
}

/** Whether an argument is itself an EID, a pattern or bytes. */
export function isLiteral(argument: string): boolean {
  const { main, details } = examine(argument);
  return (
    (main !== undefined && main.kind !== "invalid") ||
    (details.format === "hex" && /^[\da-f]+$/i.test(argument))
  );
}

export function isFile(argument: string): boolean {
  return argument === STDIN || (existsSync(argument) && !isLiteral(argument));
}
