import { formatEid } from "../codec.js";
import type { Eid } from "../types.js";
import type { BundleReport } from "./bundle.js";

/** Words for any EID that the readers can give, for the command line and the playground. */
export function labelOf(eid: Eid | null): string {
  if (eid === null) return "(unreadable)";
  return eid.scheme === "unknown" ? `(scheme ${eid.code}: ${eid.ssp})` : formatEid(eid);
}

/** The bytes from `start` to `end` of `hex`, with a space between each two. */
export function spacedBytes(hex: string, start: number, end: number): string {
  return hex.slice(2 * start, 2 * end).replace(/..(?!$)/g, "$& ");
}

/** The verdict on a bundle, in one sentence. */
export function verdictOf({ version, conforms, problems }: BundleReport): string {
  if (version === null) return "This is no bundle of version 7 or 6.";
  if (version === 6) return "A BPv6 bundle: only its framing and its EIDs are read.";
  if (conforms === null && problems.some(({ code }) => code === "split-bundle"))
    return "No verdict: the bundle is split.";
  if (conforms === null) return "No verdict: a part of the bundle is past a limit, and was not checked.";
  return `The bundle ${conforms ? "conforms" : "does not conform"} to RFC 9171.`;
}

export const NOT_VERIFIED = "Signatures are not verified.";
