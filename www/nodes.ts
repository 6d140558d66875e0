// The items of an input, counted by EID and grouped by node.

import { formatEid } from "../pkg-template/codec.js";
import { endpointOf } from "../pkg-template/findings/items.js";
import { gravestProblem } from "../pkg-template/findings/problems.js";
import { eidKey, nodeId } from "../pkg-template/identity.js";
import type { Item } from "../pkg-template/tools/items.js";
import type { Eid } from "../pkg-template/types.js";

/** One EID however it is spelled, or one text that is no EID. */
export interface Distinct {
  key: string;
  eid?: Eid;
  /** An item stands here once for each time that it names the EID. */
  items: Item[];
  problems: number;
}

export interface Group {
  /** A node ID, or what its members have in common. */
  title: string;
  holds: (typeof ORDER)[number];
  members: Distinct[];
  count: number;
}

export interface Nodes {
  distinct: Map<string, Distinct>;
  /** What is invalid, then the nodes with the busiest first, then the rest. */
  groups: Group[];
}

const ORDER = ["invalid", "node", "eids", "others"] as const;
const OTHERS = { invalid: "Invalid", pattern: "Patterns", template: "Templates" };

function emptyGroup({ kind }: Item, eid: Eid | undefined): Group {
  const node = eid && nodeId(eid);
  const empty = { members: [], count: 0 };
  if (node) return { ...empty, title: formatEid(node), holds: "node" };
  if (eid) return { ...empty, title: "No single node", holds: "eids" };
  const title = OTHERS[kind as keyof typeof OTHERS];
  return { ...empty, title, holds: kind === "invalid" ? "invalid" : "others" };
}

/** `text` is the input, from which an item with no EID takes its name. */
export function nodesOf(items: Item[], text: string): Nodes {
  const distinct = new Map<string, Distinct>();
  const groups = new Map<string, Group>();

  function count(item: Item, eid: Eid | undefined, problems: Item["problems"]): void {
    const key = eid ? eidKey(eid) : (item.text ?? text.slice(item.start, item.end).slice(0, 80));
    let entry = distinct.get(key);
    if (!entry) {
      entry = { key, eid, items: [], problems: 0 };
      distinct.set(key, entry);
      const fresh = emptyGroup(item, eid);
      if (!groups.has(fresh.title)) groups.set(fresh.title, fresh);
      groups.get(fresh.title)?.members.push(entry);
    }
    entry.items.push(item);
    if (gravestProblem(problems)) entry.problems++;
  }

  for (const item of items) {
    if (!item.bundle) count(item, endpointOf(item), item.problems);
    else
      for (const { eid, problems } of item.bundle.report.eids) if (eid) count(item, eid, problems);
  }
  for (const group of groups.values()) {
    group.members.sort((a, b) => b.items.length - a.items.length);
    group.count = group.members.reduce((sum, member) => sum + member.items.length, 0);
  }
  const rank = ({ holds }: Group): number => ORDER.indexOf(holds);
  return {
    distinct,
    groups: [...groups.values()].sort((a, b) => rank(a) - rank(b) || b.count - a.count),
  };
}
