// Reading arguments, files and standard input.

import { createReadStream, existsSync } from "node:fs";
import { EidError } from "../index.js";
import { FileText, textOrBytes } from "../tools/file-text.js";
import { checkPasteSize } from "../tools/limits.js";
import { explain } from "../tools.js";
import { complain, flush, markInvalid } from "./output.js";
import { UsageError } from "./usage.js";

export const STDIN = "-";
/** Past every limit on an EID, so a line cut to this is still refused as too long. */
const LONGEST_LINE = 1 << 17;

const REASONS: Record<string, string> = {
  ENOENT: "no such file",
  EISDIR: "is a folder",
  EACCES: "permission denied",
};

export function chunksOf(file: string): AsyncIterable<Buffer> {
  return file === STDIN ? process.stdin : createReadStream(file);
}

export function nameOf(file: string): string {
  return file === STDIN ? "(stdin)" : file;
}

/** Runs `read`. If the file cannot be read, says why, and lets the other files have their turn. */
export async function withFile(file: string, read: () => Promise<void>): Promise<void> {
  try {
    await read();
  } catch (error) {
    const { code = "", message, syscall } = error as NodeJS.ErrnoException;
    if (!(error instanceof EidError) && !syscall) throw error;
    const place =
      error instanceof EidError && error.start !== undefined ? ` at ${error.start}` : "";
    complain(
      `${nameOf(file)}: ${error instanceof EidError ? `error[${code}]${place}: ` : ""}${REASONS[code] ?? message}`,
    );
    markInvalid();
  }
}

export async function readWhole(file: string): Promise<string | Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunksOf(file)) {
    length += chunk.length;
    checkPasteSize(length);
    chunks.push(chunk);
  }
  return textOrBytes(Buffer.concat(chunks));
}

export function requirePipe(what: string): void {
  if (process.stdin.isTTY) throw new UsageError(`Expected ${what}`);
}

/** Whether an argument is the name of a file, and not itself an EID, a pattern or bytes. */
export function isFile(argument: string): boolean {
  if (argument === STDIN || !existsSync(argument)) return argument === STDIN;
  const { eid, bundle, pattern, format } = explain(argument);
  return !(eid || bundle || pattern || (format === "hex" && /^[\da-f]+$/i.test(argument)));
}

/** Calls `each` with every line of the file, and its number. */
export async function forEachLine(
  file: string,
  each: (line: string, number: number) => void,
): Promise<void> {
  const decoder = new FileText();
  let rest = "";
  let number = 0;
  let endedInCr = false;
  const take = (text: string): void => {
    if (text === "") return;
    const lines = (rest + (endedInCr ? text.replace(/^\n/, "") : text)).split(/\r\n?|\n/);
    endedInCr = text.endsWith("\r");
    rest = lines.pop() as string;
    if (rest.length > LONGEST_LINE) rest = rest.trimStart().slice(0, LONGEST_LINE);
    for (const line of lines) each(line, ++number);
  };
  await withFile(file, async () => {
    for await (const chunk of chunksOf(file)) {
      take(decoder.decode(chunk, false));
      await flush();
    }
    take(decoder.decode(new Uint8Array(0), true));
    if (rest !== "") each(rest, ++number);
  });
}
