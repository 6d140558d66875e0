// All that an input holds, for the command line and the playground.

import { scanText } from "../search/scan.js";
import { examine } from "../tools/examine.js";
import {
  type Choice,
  type Details,
  type Findings,
  type Item,
  merged,
  type PlacedProblem,
} from "../tools/items.js";
import type { Eid } from "../types.js";

/** Gives the line and the column of places in `text`, which is quickest if they come in order. */
export function locator(text: string): (at: number) => { line: number; column: number } {
  const ends = /\r\n?|\n/g;
  let [line, start, next] = [0, 0, 0];
  return (at) => {
    if (at < start) [line, start, next, ends.lastIndex] = [0, 0, 0, 0];
    while (next <= at) {
      line++;
      start = next;
      next = ends.test(text) ? ends.lastIndex : Number.POSITIVE_INFINITY;
    }
    return { line, column: at - start + 1 };
  };
}

/**
 * Adds the EIDs that are written out in a log, and gives each item its line. With `nodes`, `ipn:7`
 * is a node and no invalid EID.
 */
export function survey(
  input: string | Uint8Array,
  options: unknown,
  nodes: boolean,
  choice: Choice = {},
): Findings {
  const findings = examine(input, options, choice);
  if (typeof input !== "string") return findings;
  const { shape, items, table } = findings;
  const locate = locator(input);
  for (const item of items) {
    if (item.cell) item.line = item.cell.line;
    else Object.assign(item, locate(item.start));
  }
  // Whoever names a column asks about that one alone.
  if (shape !== "log" && (!table || choice.column)) return findings;
  const hits = scanText(input, { nodes });
  return { ...findings, items: merged(items, outsideWholes(hits, items)) };
}

/** A cell or a line of our JSON is one EID, whatever else is written in it. */
function outsideWholes(hits: Item[], items: Item[]): Item[] {
  const wholes = items.filter(({ cell, notation }) => cell || notation === "JSON");
  let next = 0;
  return hits.filter(({ start, end }) => {
    while ((wholes[next]?.end ?? Number.POSITIVE_INFINITY) <= start) next++;
    return end <= (wholes[next]?.start ?? end);
  });
}

export type BundleItem = Item & { bundle: NonNullable<Item["bundle"]> };

export const bundlesIn = (items: Item[]): BundleItem[] =>
  items.filter((item): item is BundleItem => item.bundle !== undefined);

/** An input that is one EID or one pattern, sound or not. */
export interface Single extends Details {
  eid?: Eid;
  problems: PlacedProblem[];
  alternatives: NonNullable<Item["alternatives"]>;
}

/** A bundle's problems are left to its report. */
export function singleOf({ details, main, caveats }: Findings): Single {
  const item = main?.bundle ? undefined : main;
  const line = item?.line ?? 1;
  return {
    ...details,
    description: details.description + (line > 1 ? `, on line ${line}` : ""),
    eid: item?.eid,
    problems: [...(item?.problems ?? []), ...caveats],
    alternatives: item?.alternatives ?? [],
  };
}
