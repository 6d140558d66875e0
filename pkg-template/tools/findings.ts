// What the command line and the playground both gather from a result.

import type { Problem } from "../types.js";
import type { BundleReport } from "./bundle.js";
import type { Explanation } from "./explanation.js";
import type { ImplementationCheck } from "./implementations.js";

export const hasError = (problems: Problem[]): boolean => problems.some(({ severity }) => severity === "error");

/** The bundle's own, and then those of its EIDs. */
export function problemsOf({ eids, problems }: BundleReport): Problem[] {
  return [...problems, ...eids.flatMap((entry) => entry.problems)];
}

export const isFaulty = (report: BundleReport): boolean => hasError(problemsOf(report));

/** Each bundle of the input, once. */
export function reportsOf({ bundle, bundles }: Explanation): BundleReport[] {
  return bundles.length > 0 || !bundle ? bundles.map(({ report }) => report) : [bundle];
}

export const isTrouble = ({ verdict }: ImplementationCheck): boolean => verdict === "refuses" || verdict === "misreads";
