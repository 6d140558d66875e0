// `bundle`: judges the bundles of some files, or of hex that is given in their place.

import { existsSync } from "node:fs";
import { examine } from "../tools/examine.js";
import { explain, inspectBundle } from "../tools.js";
import { filesOf, STDIN, withSource } from "./input.js";
import { describe, printAside, printJson, safe } from "./output.js";
import { type Outcome, record } from "./record.js";
import {
  bundlesOf,
  type Listed,
  outcomeOfCaveats,
  outcomeOfReport,
  printBundles,
} from "./reports.js";
import type { Request } from "./usage.js";

interface Input {
  name: string;
  /** Unless it is a file. */
  text?: string;
}

function inputsOf(given: string[]): Input[] {
  const isFile = (input: string): boolean => input === STDIN || existsSync(input);
  const isBytes = (input: string): boolean =>
    /^(0x)?[\da-f]+$/i.test(input) || explain(input).bundle !== null;
  // Hex with spaces in it need not be quoted.
  const isSpaced =
    given.some((input) => input.length <= 16) && !given.some(isFile) && given.every(isBytes);
  if (isSpaced) return [{ name: "(arguments)", text: given.join(" ") }];
  return given.map((input, index) =>
    isFile(input) || !isBytes(input)
      ? { name: input }
      : { name: `(argument ${index + 1})`, text: input },
  );
}

export async function bundleCommand(request: Request): Promise<void> {
  const { json, options } = request;
  const inputs = inputsOf(filesOf(request.inputs, "a file"));
  const all: Listed[][] = [];
  const remarks: string[] = [];

  function judge(name: string, input: string | Uint8Array): Outcome {
    const explanation = examine(input, options);
    const { bundles, description, kind, problems, view } = explanation;
    const ofFile = inputs.length > 1 && { file: name };
    const remark = (line: string): void => {
      const named = ofFile ? `${safe(name)}: ${line}` : line;
      if (json) printAside(named);
      else remarks.push(named);
    };
    const notFound = problems.find(({ code }) => code === "not-found");
    const isEmpty = bundles.length === 0 && (kind === "list" || notFound !== undefined);
    // What is no bundle at all has a report too, which says so.
    if (bundles.length === 0)
      explanation.bundle ??= inspectBundle(kind === "list" ? new Uint8Array(0) : input, options);

    if (isEmpty) remark(`${notFound?.message ?? "No bundle found"}. Read as ${description}.`);
    else {
      const listed = bundlesOf(explanation, name);
      for (const { report } of listed) record("item", outcomeOfReport(report));
      all.push(json ? [] : listed);
    }
    if (json && bundles.length === 0) printJson({ ...explanation.bundle, ...ofFile });
    else if (json)
      for (const { report, hex: _, ...place } of bundles)
        printJson({ ...report, ...place, ...ofFile });
    for (const caveat of view.caveats)
      remark(describe(caveat, json ? process.stderr : process.stdout));
    return isEmpty ? "faulty" : outcomeOfCaveats(view.caveats);
  }

  for (const { name, text } of inputs)
    await withSource(
      name,
      async (source) => judge(source.name, text ?? (await source.whole())),
      !json,
    );
  if (!json) printBundles(all.flat(), remarks, request);
}
