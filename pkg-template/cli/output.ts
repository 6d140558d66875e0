// Writing to the terminal. Users' text passes through `safe`, so it cannot steer one.

import { once } from "node:events";
import type { Problem } from "../index.js";

const { stdout, stderr, env } = process;
const COLOURS = { bold: 1, dim: 2, good: 32, error: 31, warning: 33, note: 36 };
/** Control characters, line separators, and marks that are invisible or reorder text. */
const UNSAFE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

let pending = "";

let isStderrClosed = false;

// A reader that has seen enough, such as `head`, is no error. The status reached so far stands.
stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  complain(`cannot write: ${error.message}`);
  process.exit(1);
});
// Whoever closes standard error wants no more notes, but still wants the answers.
stderr.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.exit(1);
  isStderrClosed = true;
});

/** The escapes are JSON's, so this serves JSON too. */
export function safe(text: string): string {
  const escaped = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(UNSAFE, (character) => character.split("").map(escaped).join(""));
}

export const shortened = (input: string): string =>
  input.length > 80 ? `${input.slice(0, 80)}…` : input;

export const forShell = (word: string): string =>
  /^[\w.:/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

export function paint(
  colour: keyof typeof COLOURS,
  text: string,
  stream: NodeJS.WriteStream = stdout,
): string {
  return stream.isTTY && !env.NO_COLOR && env.TERM !== "dumb"
    ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m`
    : text;
}

export function print(line = ""): void {
  pending += `${line}\n`;
}

export function printBytes(bytes: Uint8Array): void {
  writePending();
  stdout.write(bytes);
}

export function printJson(value: unknown): void {
  print(safe(JSON.stringify(value)));
}

/** Rows with their columns lined up. */
export function printTable(rows: string[][], indent = "  "): void {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries())
      widths[column] = Math.min(40, Math.max(widths[column] ?? 0, cell.length));
  }
  for (const row of rows)
    print(
      (
        indent + row.map((cell, column) => safe(cell).padEnd(widths[column] ?? 0)).join("  ")
      ).trimEnd(),
    );
}

export function writePending(): void {
  if (pending) stdout.write(pending);
  pending = "";
}

/** Waits for a slow reader, so that output does not pile up in memory. */
export async function flush(): Promise<void> {
  writePending();
  if (stdout.writableNeedDrain) await once(stdout, "drain");
  // An error has its listener above.
  if (stderr.writableNeedDrain && !isStderrClosed) await once(stderr, "drain").catch(() => {});
}

export function printAside(line: string): void {
  // Keeps the two streams in order on a terminal.
  writePending();
  if (!isStderrClosed) stderr.write(`${line}\n`);
}

export function complain(message: string): void {
  printAside(`ipn-eid: ${safe(message)}`);
}

export function describe(
  { severity, code, message, reference, suggestion, breach }: Problem,
  stream: NodeJS.WriteStream = stdout,
): string {
  const words = `${message}${reference ? ` (${reference})` : ""}${suggestion ? `. Try ${suggestion}` : ""}`;
  return `${paint(breach ? "error" : severity, `${breach ? "breach" : severity}[${code}]`, stream)}: ${safe(words)}`;
}
