import { formatEid } from "../codec.js";
import type { Eid } from "../types.js";

/** Words for any EID that the readers can give, for the command line and the playground. */
export function labelOf(eid: Eid | null): string {
  if (eid === null) return "(unreadable)";
  return eid.scheme === "unknown" ? `(scheme ${eid.code}: ${eid.ssp})` : formatEid(eid);
}
