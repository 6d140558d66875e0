// What the filter, the chosen EID and "Problems only" leave of a list's items.

import { hasProblem } from "../pkg-template/findings/problems.js";
import type { EidError } from "../pkg-template/index.js";
import type { Item } from "../pkg-template/tools/items.js";
import { schemeCodesOf } from "./codes.js";
import { itemFilter } from "./filter.js";
import { isFiltered, type State } from "./link.js";
import { isList, type Reading } from "./reading.js";

export interface Selection {
  /** Without a filter there is none, and every item is kept. */
  items?: Set<Item>;
  /** The indexes of the bundles that are kept, and of the one that is shown. */
  bundles: number[];
  shown?: number;
  /** How the filter was read, or why it could not be. */
  meaning?: string;
  failure?: string;
}

function keptItems({ findings, nodes }: Reading, state: State): Omit<Selection, "bundles"> {
  const { filter, only, problems } = state;
  let items = only ? (nodes.distinct.get(only)?.items ?? []) : findings.items;
  if (problems) items = items.filter(hasProblem);
  if (filter.trim() === "") return { items: new Set(items) };
  try {
    const { text, test } = itemFilter(filter, schemeCodesOf(state));
    return { items: new Set(items.filter(test)), meaning: text };
  } catch (error) {
    return { items: new Set(items), failure: (error as EidError).message };
  }
}

/** The bundle that is shown is the one named, or else the first that does not conform. */
export function select(reading: Reading, state: State): Selection {
  // A filter that is out of sight must hide nothing.
  const kept = isList(reading) && isFiltered(state) ? keptItems(reading, state) : {};
  const all = reading.bundles;
  const bundles = all.flatMap((item, index) => (kept.items?.has(item) === false ? [] : [index]));
  const named = Math.min(all.length, Math.max(1, Number.parseInt(state.bundle, 10))) - 1;
  const faulty = bundles.find((index) => all[index]?.bundle.report.conforms === false);
  return { ...kept, bundles, shown: bundles.includes(named) ? named : (faulty ?? bundles[0]) };
}
