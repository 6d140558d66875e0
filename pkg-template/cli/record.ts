// How each input ended. The exit status and the tallies come from here alone.

import { counted } from "../findings/label.js";
import type { Outcome } from "../findings/problems.js";

/** An item is a line, an EID or a bundle. A source is a file or standard input, as a whole. */
type Level = "item" | "source";

const none = (): Record<Outcome, number> => ({ read: 0, faulty: 0, irregular: 0, "not judged": 0 });
const counts: Record<Level, Record<Outcome, number>> = { item: none(), source: none() };
let isStrict = false;

export function beStrict(): void {
  isStrict = true;
}

/** Sets the exit status at once, since a closed pipe may end the process at any time. */
export function record(level: Level, outcome: Outcome): void {
  counts[level][outcome]++;
  if (outcome === "faulty" || (isStrict && outcome !== "read")) process.exitCode = 1;
}

export const countOf = (outcome: Outcome): number => counts.item[outcome];

/** What a tally must add, so that it does not pass for that of all the input. */
export function unreadSources(): string {
  const { faulty, "not judged": inPart } = counts.source;
  const sentences = [
    faulty > 0 && ` ${counted(faulty, "input")} could not be read.`,
    inPart > 0 && ` ${counted(inPart, "input")} could be read only in part.`,
  ];
  return sentences.filter(Boolean).join("");
}
