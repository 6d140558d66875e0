// What the filter, the chosen EID and "Problems only" leave of a log's EIDs and bundles.

import { isFaulty } from "../pkg-template/findings/problems.js";
import { type Eid, type EidError, eidKey, nodeId, safeParseEid } from "../pkg-template/index.js";
import type { Hit } from "../pkg-template/tools/scanner.js";
import { type BundleReport, type Explanation, eidFilter } from "../pkg-template/tools.js";
import { schemeCodesOf } from "./codes.js";
import type { Row } from "./column.js";
import type { State } from "./link.js";
import { gravestProblem, type Tally } from "./tally.js";

export interface Selection {
  hits: Hit[];
  /** The EIDs that are spelled as bytes. */
  rows: Row[];
  /** The indexes of the bundles. */
  bundles: number[];
  /** How the filter was read, or why it could not be. */
  meaning?: string;
  failure?: string;
}

/** A BPv6 bundle never has a verdict. */
const hasProblem = (report: BundleReport): boolean =>
  isFaulty(report) || (report.version !== 6 && !report.conforms);

/** A filter for all the EIDs of the node that `eid` is on. */
export function nodeFilterOf(eid: Eid): string | undefined {
  const node = nodeId(eid);
  if (node?.scheme === "dtn") return `dtn://${node.nodeName}/*`;
  return node?.scheme === "ipn" ? `ipn:${node.allocator}.${node.node}.*` : undefined;
}

/** If the filter is the ID of a node, which matches only that one endpoint, that for its node. */
export function widerFilterOf(filter: string): string | undefined {
  const result = safeParseEid(filter.trim());
  const node = result.success && nodeId(result.data);
  return node && eidKey(node) === eidKey(result.data) ? nodeFilterOf(node) : undefined;
}

export function select(
  tally: Tally,
  rows: Row[],
  { bundles }: Explanation,
  state: State,
): Selection {
  const { filter, only, problems } = state;
  let reading: Pick<Selection, "meaning" | "failure"> = {};
  let passes = (_: Eid | null | undefined): boolean => true;
  try {
    const { text, test } = eidFilter(filter, { schemeCodes: schemeCodesOf(state) });
    if (filter.trim() !== "") [passes, reading] = [test, { meaning: text }];
  } catch (error) {
    reading = { failure: (error as EidError).message };
  }
  const isWanted = (eid: Eid | null): boolean =>
    passes(eid) && (!only || (eid !== null && eidKey(eid) === only));
  const isKept = (report: BundleReport): boolean =>
    (isWanted(null) || report.eids.some(({ eid }) => isWanted(eid))) &&
    (!problems || hasProblem(report));
  const chosen = only ? (tally.distinct.get(only)?.hits ?? []) : tally.hits;
  return {
    ...reading,
    hits: chosen.filter((hit) => passes(hit.eid) && (!problems || gravestProblem(hit))),
    rows: rows.filter(({ eid }) => isWanted(eid) && !problems),
    bundles: bundles.flatMap(({ report }, index) => (isKept(report) ? [index] : [])),
  };
}

/** Of the `kept` bundles, the one that is `named`, or else the first that does not conform. */
export function shownBundle(
  { bundles }: Explanation,
  kept: number[],
  named: string,
): number | undefined {
  // A bundle that is all of the input is not listed.
  if (bundles.length === 0) return 0;
  const wanted = Math.min(bundles.length, Math.max(1, Number.parseInt(named, 10))) - 1;
  if (kept.includes(wanted)) return wanted;
  return kept.find((index) => bundles[index]?.report.conforms === false) ?? kept[0];
}
