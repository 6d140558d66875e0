// The explanation of an EID in sentences, for the command line and the playground.

import type { Examination } from "../tools/examine.js";
import type { ImplementationCheck } from "../tools/implementations.js";
import type { Eid } from "../types.js";
import { counted } from "./label.js";
import { isTrouble } from "./problems.js";

export const PEER_NAMES = {
  rfc9171: "RFC 9171",
  bpv6: "BPv6",
  "draft-ietf-04": "draft-ietf-04",
  "draft-taylor-01": "draft-taylor-01",
};

type Alternatives = Examination["alternatives"];

/** The EIDs that stand elsewhere in the input. */
export function furtherEidsOf({ alternatives, view }: Examination): Alternatives {
  return alternatives.slice(alternatives.length - view.furtherEids.length);
}

/** What else the same characters or bytes can mean. */
export function otherMeaningsOf({ alternatives, view }: Examination): Alternatives {
  return alternatives.slice(0, alternatives.length - view.furtherEids.length);
}

function meaningOf(eid: Eid, kind: string | undefined): string {
  if (kind === "null") return "the Null EID, which names no endpoint";
  if (eid.scheme === "unknown") return `an EID of the unknown scheme ${eid.code}`;
  if (eid.scheme === "dtn") {
    const endpoint = eid.demux
      ? `the ${kind === "non-singleton" ? "group " : ""}endpoint "${eid.demux}"`
      : "the administrative endpoint";
    return `${endpoint} ${kind === "non-singleton" ? "under the name" : "on the node"} "${eid.nodeName}"`;
  }
  if (kind === "local-node") return `service ${eid.service} on whichever node reads it`;
  const place =
    eid.scheme === "ipn"
      ? `node ${eid.node}`
      : `${eid.scheme === "iac" ? "any one" : "every"} member of group ${eid.group}`;
  return `service ${eid.service} on ${place}${eid.allocator === 0 ? "" : ` of allocator ${eid.allocator}`}`;
}

/**
 * The answer in one sentence, and how grave it is. `undefined` for what is not one EID or a column
 * of them.
 */
export function headlineOf(
  explanation: Examination,
): { text: string; level: "good" | "warning" | "error" } | undefined {
  const { kind, eid, classification, problems, view } = explanation;
  if (kind !== "eid") return undefined;
  const faults = problems.filter(({ severity }) => severity !== "note");
  const has = (wanted: string): boolean => faults.some(({ code }) => code === wanted);
  const level =
    faults.length === 0
      ? "good"
      : faults.some(({ severity }) => severity === "error")
        ? "error"
        : "warning";
  if (!eid) {
    let text = "Not a valid EID.";
    if (has("bundle-id")) text = "A bundle ID, not an EID.";
    else if (explanation.bundles.length > 0) text = "A bundle whose bytes cannot all be read.";
    else if (has("shortened")) text = "Only a part of the bytes is here.";
    return { text, level: "error" };
  }
  if (view.isNode) {
    const lead = level === "good" ? "A node number" : "Ambiguous, and read as a node number";
    return { text: `${lead}, not an EID. The node's ID is ${explanation.text}.`, level };
  }
  const count = 1 + view.furtherEids.length;
  const meaning = meaningOf(eid, classification?.kind);
  if (count > 1 || level === "error") {
    const text =
      level === "good"
        ? `${count.toLocaleString("en")} valid EIDs`
        : `${counted(count, "EID")} read, and ${counted(faults.length, "problem")}`;
    return { text: `${text}. The first is ${meaning}.`, level };
  }
  const doubt = has("ambiguous")
    ? "Ambiguous, and read as"
    : has("shortened")
      ? "Shortened, and begins with"
      : "Not valid as written, but it means";
  if (eid.scheme === "unknown") return { text: `Not checked: ${meaning}.`, level: "warning" };
  return { text: level === "good" ? `Valid: ${meaning}.` : `${doubt} ${meaning}.`, level };
}

/** The name and version of each implementation that would refuse or misread any of the forms. */
export function troubledBy(checksByForm: [string, ImplementationCheck[]][]): string[] {
  const troubles = checksByForm.flatMap(([, checks]) => checks.filter(isTrouble));
  return [...new Set(troubles.map(({ name, version }) => `${name} ${version}`))];
}
