// Feeds a text to the wasm a window at a time. The rows' layout is that of `src/wasm/tools/scan.rs`.

import * as wasm from "#wasm";
import { shifted, start } from "../boundary/engine.js";
import { CAPACITY, putLongText, RECORD_SIZE, readRecord, takeText } from "../boundary/exchange.js";
import type { Problem } from "../types.js";
import type { ScanHit } from "./scan.js";

const KIND = 0;
const START = 4;
const END = 8;
const LINES = 12;
const LINE_START = 16;
const PROBLEMS = 20;
const RECORD = 24;

const KINDS = ["eid", "pattern", "template", "invalid"] as const;
const LAST_ROW = 4;

/** Scans one text, given whole or in pieces. */
export class Scanner {
  /** The text that is not yet done with, and where it lies in the whole. */
  private rest = "";
  private restStart = 0;
  /** Where scanning goes on, and the line there. */
  private position = 0;
  private line = 1;
  private lineStart = 0;

  /** The hits that are certain by the end of `piece`. */
  read(piece: string, isLast: boolean): ScanHit[] {
    const memory = start();
    const lookBehind = wasm.scan_look_behind();
    const text = this.rest + piece;
    const hits: ScanHit[] = [];
    for (;;) {
      const base = Math.max(this.restStart, this.position - lookBehind);
      const rest = text.slice(base - this.restStart);
      // No token spans a line break, so whole lines need not wait: `tail -f` gets its answers.
      const endsLine = rest.length < CAPACITY && rest.endsWith("\n");
      if (!isLast && !endsLine && rest.length < CAPACITY) {
        this.rest = rest;
        this.restStart = base;
        return hits;
      }
      const { read, written } = putLongText(rest);
      const isEnd = (isLast || endsLine) && read === rest.length;
      const address = wasm.scan_window(this.position - base, read === written, isEnd);
      // Taking the problems may grow the memory, so the view comes after.
      const problems = wasm.take_problems();
      this.collect(new DataView(memory.buffer, address), problems, rest, base, hits);
      if (isEnd) {
        this.rest = rest.slice(-1);
        this.restStart = this.position - this.rest.length;
        return hits;
      }
    }
  }

  private collect(rows: DataView, problems: Problem[], window: string, base: number, hits: ScanHit[]): void {
    const rowSize = RECORD + RECORD_SIZE;
    let last = 0;
    while (rows.getInt32(last + KIND, true) !== LAST_ROW) last += rowSize;
    const strings = takeText(rows.getInt32(last + END, true));
    let taken = 0;
    for (let at = 0; ; at += rowSize) {
      const from = rows.getInt32(at + START, true);
      const line = this.line + rows.getInt32(at + LINES, true);
      const newLine = rows.getInt32(at + LINE_START, true);
      const lineStart = newLine === 0 ? this.lineStart : base + newLine;
      const start = base + from;
      if (at === last) {
        this.position = start;
        this.line = line;
        this.lineStart = lineStart;
        return;
      }
      const to = rows.getInt32(at + END, true);
      const kind = KINDS[rows.getInt32(at + KIND, true)] ?? "invalid";
      const text = window.slice(from, to);
      const end = base + to;
      const column = start - lineStart + 1;
      const hit: ScanHit =
        kind === "eid"
          ? { kind, text, start, end, line, column, eid: readRecord(rows, at + RECORD, strings), problems: [] }
          : { kind, text, start, end, line, column, problems: [] };
      for (let count = rows.getInt32(at + PROBLEMS, true); count > 0; count--) {
        hit.problems.push(shifted(problems[taken++] as Problem, start));
      }
      hits.push(hit);
    }
  }
}
