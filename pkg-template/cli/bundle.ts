import type { Problem } from "../index.js";
import { labelOf, NOT_VERIFIED, verdictOf } from "../tools/label.js";
import { type BundleReport, checkImplementations, explain, inspectBundle } from "../tools.js";
import { printTroubles } from "./implementations.js";
import { readWhole, requirePipe, STDIN, withFile } from "./input.js";
import { describe, markInvalid, paint, print, printJson } from "./output.js";
import { type Request, UsageError } from "./usage.js";

export function printBundle(report: BundleReport, hex: string, { schemeCodes }: Request["options"]): void {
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
  for (const problem of problems) printProblem("", problem);
  print(`${paint("bold", verdictOf(report))}${report.version ? ` ${NOT_VERIFIED}` : ""}`);
}

export function problemsOf({ eids, problems }: BundleReport): Problem[] {
  return [...problems, ...eids.flatMap((entry) => entry.problems)];
}

export async function bundleCommand({ inputs, json, strict, options }: Request): Promise<void> {
  if (inputs.length > 1) throw new UsageError("Expected one file");
  if (inputs.length === 0) requirePipe("a file");
  const [file = STDIN] = inputs;
  await withFile(file, async () => {
    const input = await readWhole(file);
    const report = inspectBundle(input, options);
    if (json) printJson(report);
    else printBundle(report, explain(input).hex ?? "", options);
    if (strict && !report.conforms) markInvalid();
    if (problemsOf(report).some(({ severity }) => severity === "error")) markInvalid();
  });
}
