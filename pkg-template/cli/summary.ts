// `scan --summary`: how often each distinct EID stands in the files.

import { endpointOf } from "../findings/items.js";
import { eidKey, type Problem } from "../index.js";
import type { Hit } from "../search/scanner.js";
import type { Item } from "../tools/items.js";
import { describe, flush, paint, print, printAside, printJson, safe } from "./output.js";

interface Entry extends Pick<Hit, "kind" | "text" | "eid"> {
  count: number;
  /** Why one of its hits has set the exit status, with that hit as it was written. */
  fault?: { text: string; problem: Problem };
}

/** A slice would keep its whole chunk of the file alive. */
const copyOf = (text: string): string => Buffer.from(text).toString();

export class Summary {
  private readonly entries = new Map<string, Entry>();

  /** Invalid hits are counted too, so that none is hidden. */
  add(hit: Hit & Item, problem: Problem | undefined): void {
    const { kind, text } = hit;
    const eid = endpointOf(hit);
    if (!eid && kind !== "invalid") return;
    const key = eid ? eidKey(eid) : text;
    let entry = this.entries.get(key);
    if (!entry) {
      entry = eid
        ? { count: 0, kind: "eid", text: copyOf(key), eid }
        : { count: 0, kind, text: copyOf(key) };
      this.entries.set(entry.text, entry);
    }
    entry.count++;
    if (problem) entry.fault ??= { text: copyOf(hit.text), problem };
  }

  /** The most frequent first, and otherwise in the order found. */
  async print(json: boolean): Promise<void> {
    const entries = [...this.entries.values()].sort((a, b) => b.count - a.count);
    const width = String(entries[0]?.count).length;
    for (const [index, { fault, ...entry }] of entries.entries()) {
      if (json) {
        printJson(entry);
        if (fault) printAside(`${safe(fault.text)}: ${describe(fault.problem, process.stderr)}`);
      } else {
        const cells = [
          String(entry.count).padStart(width),
          paint("bold", safe(entry.text)),
          !entry.eid && paint("dim", "(invalid)"),
          fault && fault.text !== entry.text && `as ${safe(fault.text)}`,
          fault && describe(fault.problem),
        ];
        print(cells.filter(Boolean).join("  "));
      }
      if (index % 1000 === 999) await flush();
    }
  }
}
