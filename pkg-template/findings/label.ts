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

/** With commas. `toLocaleString` would load locale data, which slows a command's start by a sixth. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** "a", "a and b", "a, b and c". */
export function listed(words: string[]): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`;
}
