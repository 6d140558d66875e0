// The plainest views of the list: its bundles, its one item, and where a problem stands.

import type { Details, Findings, Item, PlacedProblem } from "../tools/items.js";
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

/** The ID of a bundle stands for the bundle's source, and is no endpoint of its own. */
export const endpointOf = ({ eid, source }: Item): Eid | undefined => source ?? eid;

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
