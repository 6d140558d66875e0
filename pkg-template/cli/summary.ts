// `scan --summary`: how often each distinct EID stands in the files.

import { eidKey } from "../index.js";
import { endpointOf } from "../tools/findings.js";
import type { Hit } from "../tools/scanner.js";
import { describe, flush, paint, print, printJson, safe } from "./output.js";

interface Entry extends Pick<Hit, "kind" | "text" | "eid"> {
  count: number;
  error?: Hit["problems"][number];
}

export class Summary {
  private readonly entries = new Map<string, Entry>();

  /** Invalid hits are counted too, so that none is hidden. */
  add(hit: Hit): void {
    const { kind, text, eid } = endpointOf(hit);
    if (!eid && kind !== "invalid") return;
    const key = eid ? eidKey(eid) : text;
    const known = this.entries.get(key);
    if (known) {
      known.count++;
      return;
    }
    // A slice would keep its whole chunk of the file alive.
    const copy = Buffer.from(key).toString();
    const error = hit.problems.find(({ severity }) => severity === "error");
    const entry: Entry = eid
      ? { count: 1, kind: "eid", text: copy, eid, error }
      : { count: 1, kind, text: copy, error };
    this.entries.set(copy, entry);
  }

  /** The most frequent first, and otherwise in the order found. */
  async print(json: boolean): Promise<void> {
    const entries = [...this.entries.values()].sort((a, b) => b.count - a.count);
    const width = String(entries[0]?.count).length;
    for (const [index, { error, ...entry }] of entries.entries()) {
      const mark = entry.eid ? "" : `  ${paint("dim", "(invalid)")}`;
      const remark = error ? `${mark}  ${describe(error)}` : "";
      if (json) printJson(entry);
      else
        print(
          `${String(entry.count).padStart(width)}  ${paint("bold", safe(entry.text))}${remark}`,
        );
      if (index % 1000 === 999) await flush();
    }
  }
}
