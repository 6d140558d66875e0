// Feeds a text to the wasm a window at a time, and reads the hits as `src/wasm/search/scan.rs`
// writes them.

import { ABSENT, CAPACITY, FIRST, HIT_KINDS, LOOK_BEHIND } from "#layout";
import { beginCall, endCall } from "../boundary/engine.js";
import { nextEid, nextNumber, nextProblems, rewind } from "../boundary/tape.js";
import { encodeText, writeLength } from "../boundary/write.js";
import type { ScanHit } from "./scan-hit.js";

export type Hit = ScanHit<"node">;

/** Scans one text, given whole or in pieces. */
export class Scanner<Found> {
  /** The text that is not yet done with, and where it lies in the whole. */
  private rest = "";
  private restStart = 0;
  /** Where scanning goes on, and the line there. */
  private position = 0;
  private line = 1;
  private lineStart = 0;

  constructor(
    private readonly scanWindow: (from: number, isAscii: boolean, isLast: boolean) => void,
    /** Reads whatever more `scanWindow` writes after a hit. */
    private readonly complete: (hit: Hit) => Found,
  ) {}

  /** The hits that are certain by the end of `piece`. */
  read(piece: string, isLast: boolean): Found[] {
    const text = this.rest + piece;
    const hits: Found[] = [];
    for (;;) {
      const base = Math.max(this.restStart, this.position - LOOK_BEHIND);
      let window = text.slice(base - this.restStart);
      const isShort = window.length < CAPACITY;
      if (!isLast && isShort) {
        // No token spans a line break, so whole lines need not wait: `tail -f` gets its answers.
        const linesEnd = Math.max(window.lastIndexOf("\n"), window.lastIndexOf("\r")) + 1;
        if (base + linesEnd <= this.position) {
          this.rest = window;
          this.restStart = base;
          return hits;
        }
        window = window.slice(0, linesEnd);
      }
      beginCall();
      const { read, written } = encodeText(FIRST, window, 0);
      writeLength(FIRST, written);
      const isEnd = (isLast || isShort) && read === window.length;
      endCall(this.scanWindow(this.position - base, read === written, isEnd));
      this.collect(window, base, hits);
      if (isEnd && isLast) return hits;
    }
  }

  private collect(window: string, base: number, hits: Found[]): void {
    rewind();
    for (;;) {
      const kindIndex = nextNumber();
      const from = nextNumber();
      const line = this.line + nextNumber();
      const newLine = nextNumber();
      const to = nextNumber();
      const lineStart = newLine === 0 ? this.lineStart : base + newLine;
      const start = base + from;
      if (kindIndex === ABSENT) {
        this.position = start;
        this.line = line;
        this.lineStart = lineStart;
        return;
      }
      const kind = HIT_KINDS[kindIndex] as Hit["kind"];
      const text = window.slice(from, to);
      const end = base + to;
      const column = start - lineStart + 1;
      const hit: Hit =
        kind === "eid" || kind === "node"
          ? {
              kind,
              text,
              start,
              end,
              line,
              column,
              eid: nextEid(),
              problems: nextProblems(nextNumber(), start),
            }
          : { kind, text, start, end, line, column, problems: nextProblems(nextNumber(), start) };
      hits.push(this.complete(hit));
    }
  }
}
