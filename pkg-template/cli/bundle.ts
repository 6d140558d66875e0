import type { Problem } from "../index.js";
import { isFaulty, reportsOf } from "../tools/findings.js";
import { labelOf, NOT_VERIFIED, statusOf, verdictOf } from "../tools/label.js";
import { type BundleReport, checkImplementations, type Explanation, explain, inspectBundle } from "../tools.js";
import { printTroubles } from "./implementations.js";
import { readWhole, requirePipe, STDIN, withFile } from "./input.js";
import { describe, markInvalid, paint, print, printJson, safe } from "./output.js";
import { type Request, UsageError } from "./usage.js";

function printBundle(report: BundleReport, hex: string, { schemeCodes }: Request["options"]): void {
  const { eids, problems } = report;
  const printProblem = (indent: string, problem: Problem): void =>
    print(`${indent}byte ${problem.start}: ${describe(problem)}`);
  for (const { role, block, start, end, eid, problems } of eids) {
    const place = `block ${block}, bytes ${start}-${end - 1}`;
    print(`${role.padEnd(16)} ${paint("bold", labelOf(eid).padEnd(24))} ${paint("dim", place)}`);
    for (const problem of problems) printProblem("  ", problem);
    if (eid && report.version === 7)
      printTroubles(checkImplementations(hex.slice(2 * start, 2 * end), { role, schemeCodes }));
  }
  const status = statusOf(report);
  if (status) print(safe(status));
  for (const problem of problems) printProblem("", problem);
  print(`${paint("bold", verdictOf(report))}${report.version ? ` ${NOT_VERIFIED}` : ""}`);
}

/** Prints each bundle of an explanation, with its place if the input holds more than it. */
export function printBundles({ bundle, bundles, hex }: Explanation, options: Request["options"]): void {
  if (bundle && bundles.length === 0) printBundle(bundle, hex ?? "", options);
  for (const [index, { start, end, report, hex }] of bundles.entries()) {
    print();
    print(paint("bold", `Bundle ${index + 1} of ${bundles.length}, at byte ${start} (${end - start} bytes)`));
    printBundle(report, hex, options);
  }
}

export async function bundleCommand({ inputs, json, strict, options }: Request): Promise<void> {
  if (inputs.length > 1) throw new UsageError("Expected one file");
  if (inputs.length === 0) requirePipe("a file");
  const [file = STDIN] = inputs;
  await withFile(file, async () => {
    const input = await readWhole(file);
    const explanation = explain(input, options);
    const { bundles, description, kind, problems } = explanation;
    const isSearched = kind === "list" || problems.some(({ code }) => code === "not-found");
    // What is no bundle at all has a report too, which says so.
    if (bundles.length === 0)
      explanation.bundle ??= inspectBundle(kind === "list" ? new Uint8Array(0) : input, options);
    if (json && bundles.length === 0) printJson(explanation.bundle);
    else if (json) for (const { start, end, report } of bundles) printJson({ ...report, start, end });
    else if (bundles.length === 0 && isSearched)
      print(`Read as ${description}. ${kind === "list" ? "No" : "No EID or"} bundle found.`);
    else {
      if (bundles.length > 0 && kind === "bundle") print(`Read as ${description}.`);
      printBundles(explanation, options);
    }
    if (reportsOf(explanation).some((report) => isFaulty(report) || (strict && !report.conforms))) markInvalid();
  });
}
