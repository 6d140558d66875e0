// A filter, as a test on an item.

import { safeParseEid } from "../pkg-template/codec.js";
import { eidKey, nodeId } from "../pkg-template/identity.js";
import { eidFilter } from "../pkg-template/search/filter.js";
import { filterOverlaps } from "../pkg-template/tools/for-views.js";
import type { Item } from "../pkg-template/tools/items.js";
import type { Eid, SchemeCodes } from "../pkg-template/types.js";

/**
 * An item passes if it is or holds an EID that matches, or is a pattern that overlaps the filter.
 * @throws {EidError} for a filter that cannot be read.
 */
export function itemFilter(
  typed: string,
  schemeCodes: SchemeCodes,
): { text: string; test: (item: Item) => boolean } {
  const { text, test } = eidFilter(typed, { schemeCodes });
  return {
    text,
    test: (item) => {
      if (item.bundle) return item.bundle.report.eids.some(({ eid }) => test(eid));
      return item.kind === "pattern" && item.text
        ? filterOverlaps(text, item.text, schemeCodes)
        : test(item.eid);
    },
  };
}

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
