// Prints bundles: one in a few sentences, or several a line each.

import {
  contentOf,
  fateOf,
  isObstacle,
  isSigned,
  labelInBundle,
  NOT_VERIFIED,
  namedProblemsOf,
  placeOf,
  routeOf,
  shortVerdictOf,
  verdictOf,
} from "../findings/bundle-words.js";
import { bundlesIn } from "../findings/items.js";
import { counted } from "../findings/label.js";
import type { Problem } from "../index.js";
import type { Findings } from "../tools/items.js";
import { type BundleReport, checkImplementations } from "../tools.js";
import { printTroubles } from "./implementations.js";
import { describe, paint, print, safe } from "./output.js";
import type { Request } from "./usage.js";

export interface Listed {
  report: BundleReport;
  hex: string;
  /** The file, and where in it the bundle lies if the file holds more. */
  name: string;
  place?: string;
}

export function bundlesOf({ shape, items, details }: Findings, name: string): Listed[] {
  const bundles = bundlesIn(items);
  return bundles.map((item) => {
    const { report, hex } = item.bundle;
    const isLog = shape === "log";
    const place = isLog || hex !== undefined ? placeOf(item, bundles, isLog) : undefined;
    return { report, hex: hex ?? details.hex ?? "", name, place };
  });
}

const isFault = ({ breach, severity }: Problem): boolean => breach === true || severity === "error";
const colourOf = ({ conforms }: BundleReport) =>
  conforms ? "good" : conforms === null ? "bold" : "error";

function printProblems(problems: Problem[], indent: string): void {
  for (const problem of problems) print(`${indent}byte ${problem.start}: ${describe(problem)}`);
}

function printEids(
  { report, hex }: Listed,
  { schemeCodes }: Request["options"],
  indent: string,
): void {
  for (const entry of report.eids) {
    const { role, block, start, end, eid } = entry;
    const place = paint("dim", `block ${block}, bytes ${start}-${end - 1}`);
    print(
      `${indent}${role.padEnd(16)} ${safe(labelInBundle(entry, report.version === 7 ? hex : "")).padEnd(24)} ${place}`,
    );
    if (eid && report.version === 7)
      printTroubles(
        checkImplementations(hex.slice(2 * start, 2 * end), { role, schemeCodes }),
        `${indent}  `,
      );
  }
}

/** The first problem of each code, with how many there are. */
function printOnce(problems: Problem[], place: (problem: Problem) => string): void {
  const counts = new Map<string, [Problem, number]>();
  for (const problem of problems) {
    const [first = problem, count = 0] = counts.get(problem.code) ?? [];
    counts.set(problem.code, [first, count + 1]);
  }
  for (const [first, count] of counts.values())
    print(
      `${place(first)}: ${describe(first)}${count > 1 ? paint("dim", ` (and ${count - 1} more; add --verbose)`) : ""}`,
    );
}

function printOne(bundle: Listed, { verbose, options }: Request): void {
  const { report, place } = bundle;
  const problems = namedProblemsOf(report);
  print(`${paint(colourOf(report), verdictOf(report))}${place ? ` It is at ${place}.` : ""}`);
  printProblems(problems.filter(isFault), "  ");
  for (const sentence of contentOf(bundle)) print(safe(sentence));
  const remarks = problems.filter((problem) => !isFault(problem));
  printProblems(
    remarks.filter(({ severity }) => verbose || severity !== "note"),
    "",
  );
  if (verbose) printEids(bundle, options, "");
  else
    printOnce(
      remarks.filter(({ severity }) => severity === "note"),
      ({ start }) => `byte ${start}`,
    );
}

function printEach(bundles: Listed[], { verbose, options }: Request): void {
  const remarks = new Map<Problem, string>();
  for (const bundle of bundles) {
    const { report, name, place } = bundle;
    const where = safe([name, place].filter(Boolean).join(", "));
    const says = [report.eids.length > 0 && `From ${routeOf(bundle)}.`, fateOf(bundle)]
      .filter(Boolean)
      .join(" ");
    print(`${where}: ${paint(colourOf(report), shortVerdictOf(report))}. ${safe(says)}`.trimEnd());
    const problems = namedProblemsOf(report);
    printProblems(verbose ? problems : problems.filter(isFault), "  ");
    if (verbose) printEids(bundle, options, "  ");
    // The line has told of a split, and of what stops delivery.
    else
      for (const problem of problems)
        if (!isFault(problem) && problem.code !== "split-bundle" && !isObstacle(problem))
          remarks.set(problem, where);
  }
  printOnce([...remarks.keys()], (problem) => remarks.get(problem) ?? "");
}

/** `caveats` are lines that say what was not searched. */
export function printBundles(bundles: Listed[], caveats: string[], request: Request): void {
  const [first, second] = bundles;
  if (first && !second) printOne(first, request);
  else printEach(bundles, request);
  for (const caveat of caveats) print(caveat);
  const signed = bundles.filter(({ report }) => isSigned(report)).length;
  if (signed > 0)
    print(second ? `${NOT_VERIFIED} They are in ${counted(signed, "bundle")}.` : NOT_VERIFIED);
}
