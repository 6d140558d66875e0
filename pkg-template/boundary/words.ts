// The words that an option may be. They cross to Rust as strings.

import { checkWord } from "./arguments.js";

export const ROLES = [
  "destination",
  "source",
  "report-to",
  "previous-node",
  "security-source",
  "status-subject",
  "advertised",
  "custodian",
] as const;
const CROSSINGS = ["node", "domain"] as const;

export function checkCrossing(crossing: unknown): (typeof CROSSINGS)[number] | undefined {
  return crossing === undefined ? undefined : checkWord(crossing, "crossing", CROSSINGS);
}
