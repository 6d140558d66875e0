// What the command line and the playground both gather from a result.

import type { BundleReport } from "../tools/bundle-report.js";
import type { Explanation } from "../tools/explanation.js";
import { checkImplementations, type ImplementationCheck } from "../tools/implementations.js";
import { scanText } from "../tools/scan.js";
import type { Hit } from "../tools/scanner.js";
import type { Problem, SchemeCodes } from "../types.js";

export const hasError = (problems: Problem[]): boolean =>
  problems.some(({ severity }) => severity === "error");

/** The bundle's own, and then those of its EIDs. */
export function problemsOf({ eids, problems }: BundleReport): Problem[] {
  return [...problems, ...eids.flatMap((entry) => entry.problems)];
}

export const isFaulty = (report: BundleReport): boolean => hasError(problemsOf(report));

/** Each bundle of the input, once. */
export function reportsOf({ bundle, bundles }: Explanation): BundleReport[] {
  return bundles.length > 0 || !bundle ? bundles.map(({ report }) => report) : [bundle];
}

export const isTrouble = ({ verdict }: ImplementationCheck): boolean =>
  verdict === "refuses" || verdict === "misreads";

/**
 * The checks of the form given, with its name. Text is not what goes on the wire, so its CBOR is
 * checked too.
 */
export function checksByForm(
  { format, hex, forms, implementations }: Explanation,
  schemeCodes: SchemeCodes,
): [form: string, checks: ImplementationCheck[]][] {
  if (hex !== null) return [["these bytes", implementations]];
  if (format === "value") return [["its CBOR", implementations]];
  const sent = forms.find(({ recommended }) => recommended)?.cbor;
  const ofText: [string, ImplementationCheck[]] = ["this text", implementations];
  return sent
    ? [ofText, ["its recommended CBOR", checkImplementations(sent.hex, { schemeCodes })]]
    : [ofText];
}

/** The ID of a bundle stands for the bundle's source, and is no endpoint of its own. */
export function endpointOf(hit: Hit): Hit {
  const numbers = hit.problems.find(({ code }) => code === "bundle-id")?.start;
  return (numbers && scanText(hit.text.slice(0, numbers - hit.start))[0]) || hit;
}

/** The problems of a list that are not those of its first bundle. */
export const ownProblemsOf = ({ bundle, problems }: Explanation): Explanation["problems"] =>
  problems.slice(bundle?.problems.length ?? 0);

/** Gives the line and the column of places in `text`, which is quickest if they come in order. */
export function locator(text: string): (at: number) => { line: number; column: number } {
  const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  let line = 1;
  return (at) => {
    while ((starts[line - 1] as number) > at) line--;
    while ((starts[line] ?? Number.POSITIVE_INFINITY) <= at) line++;
    return { line, column: at - (starts[line - 1] as number) + 1 };
  };
}
