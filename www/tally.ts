// The hits of a log, counted by EID and grouped by node.

import { endpointOf } from "../pkg-template/findings/problems.js";
import { eidKey, formatEid, nodeId, type Problem } from "../pkg-template/index.js";
import type { Hit } from "../pkg-template/tools/scanner.js";
import { scanText } from "../pkg-template/tools.js";

/** One EID however it is spelled, or one text that is no EID. */
export interface Distinct {
  key: string;
  hits: Hit[];
  problems: number;
}

export interface Group {
  /** A node ID, or what its members have in common. */
  title: string;
  holds: (typeof ORDER)[number];
  members: Distinct[];
  count: number;
}

export interface Tally {
  text: string;
  hits: Hit[];
  /** The hits of each line. A line with very many is cut into several rows. */
  rows: Hit[][];
  distinct: Map<string, Distinct>;
  /** What is invalid, then the nodes with the busiest first, then the rest. */
  groups: Group[];
  problems: number;
}

const ORDER = ["invalid", "node", "eids", "others"] as const;
const MOST_IN_A_ROW = 50;
const OTHERS = { invalid: "Invalid", pattern: "Patterns", template: "Templates" };

/** The first error, or else the first warning. */
export const gravestProblem = ({ problems }: { problems: Problem[] }): Problem | undefined =>
  problems.find(({ severity }) => severity === "error") ??
  problems.find(({ severity }) => severity === "warning");

function emptyGroup({ kind, eid }: Hit): Group {
  const node = eid && nodeId(eid);
  const empty = { members: [], count: 0 };
  if (node) return { ...empty, title: formatEid(node), holds: "node" };
  if (eid) return { ...empty, title: "No single node", holds: "eids" };
  const title = OTHERS[kind as keyof typeof OTHERS];
  return { ...empty, title, holds: kind === "invalid" ? "invalid" : "others" };
}

export function tally(text: string): Tally {
  const hits = scanText(text, { nodes: true });
  const distinct = new Map<string, Distinct>();
  const groups = new Map<string, Group>();
  let problems = 0;
  const rows: Hit[][] = [];
  for (const hit of hits) {
    const row = rows.at(-1);
    if (row?.[0]?.line === hit.line && row.length < MOST_IN_A_ROW) row.push(hit);
    else rows.push([hit]);
    const { eid } = endpointOf(hit);
    const key = eid ? eidKey(eid) : hit.text;
    let entry = distinct.get(key);
    if (!entry) {
      entry = { key, hits: [], problems: 0 };
      distinct.set(key, entry);
      const fresh = emptyGroup(hit);
      if (!groups.has(fresh.title)) groups.set(fresh.title, fresh);
      groups.get(fresh.title)?.members.push(entry);
    }
    entry.hits.push(hit);
    if (gravestProblem(hit)) {
      entry.problems++;
      problems++;
    }
  }
  for (const group of groups.values()) {
    group.members.sort((a, b) => b.hits.length - a.hits.length);
    group.count = group.members.reduce((sum, member) => sum + member.hits.length, 0);
  }
  const rank = ({ holds }: Group): number => ORDER.indexOf(holds);
  return {
    text,
    hits,
    rows,
    distinct,
    problems,
    groups: [...groups.values()].sort((a, b) => rank(a) - rank(b) || b.count - a.count),
  };
}
