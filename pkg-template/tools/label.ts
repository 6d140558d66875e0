import { formatEid } from "../codec.js";
import type { Eid } from "../types.js";

/** Words for any EID that the readers can give, for the command line and the playground. */
export function labelOf(eid: Eid | null): string {
  if (eid === null) return "(unreadable)";
  return eid.scheme === "unknown" ? `(scheme ${eid.code}: ${eid.ssp})` : formatEid(eid);
}

/** The bytes from `start` to `end` of `hex`, with a space between each two. */
export function spacedBytes(hex: string, start: number, end: number): string {
  return hex.slice(2 * start, 2 * end).replace(/..(?!$)/g, "$& ");
}
