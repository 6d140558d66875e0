// How grave an item is. The exit status and the headline both count these outcomes.

import type { BundleReport } from "../tools/bundle-report.js";
import type { Place } from "../tools/explanation.js";
import type { Item, PlacedProblem } from "../tools/items.js";
import type { Problem } from "../types.js";

/**
 * An `irregular` item breaks a rule but can be read, as an EID that needs a repair can. It and one
 * that is `not judged` fail only under `--strict`.
 */
export type Outcome = "read" | "faulty" | "irregular" | "not judged";

export const hasError = (problems: Problem[]): boolean =>
  problems.some(({ severity }) => severity === "error");

/** The first error, or else the first warning. */
export const gravestProblem = <T extends Problem>(problems: T[]): T | undefined =>
  problems.find(({ severity }) => severity === "error") ??
  problems.find(({ severity }) => severity === "warning");

/** The bundle's own, and then those of its EIDs. */
export function problemsOf({ eids, problems }: BundleReport): Problem[] {
  return [...problems, ...eids.flatMap((entry) => entry.problems)];
}

export function outcomeOfReport(report: BundleReport): Outcome {
  if (hasError(problemsOf(report))) return "faulty";
  if (report.conforms === null) return "not judged";
  return report.conforms ? "read" : "irregular";
}

export function outcomeOf({ kind, problems, bundle }: Item): Outcome {
  if (bundle) return outcomeOfReport(bundle.report);
  if (hasError(problems)) return "faulty";
  // A pattern that matches nothing breaks no rule.
  return kind !== "pattern" && gravestProblem(problems) ? "irregular" : "read";
}

/** A warning says that a part of the input could not be searched, and an error that it is at fault. */
export function outcomeOfCaveats(caveats: Problem[]): Outcome {
  if (hasError(caveats)) return "faulty";
  return gravestProblem(caveats) ? "not judged" : "read";
}

/** Whether "Problems only" keeps it. A BPv6 bundle never has a verdict. */
export function hasProblem(item: Item): boolean {
  if (!item.bundle || item.bundle.report.version === 6)
    return gravestProblem(item.problems) !== undefined;
  return outcomeOf(item) !== "read";
}

/** Where one of an item's problems stands in the text, as exactly as that is known. */
export function placeInText(item: Item, { input, start, end }: PlacedProblem): Place {
  const isInText = item.origin === "written" && start !== undefined && end !== undefined;
  return input ?? (isInText ? { start, end } : item);
}
