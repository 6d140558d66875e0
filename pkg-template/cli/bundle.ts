// `bundle`: judges the bundles of some files, or of hex that is given in their place.

import { existsSync } from "node:fs";
import { examine } from "../tools/examine.js";
import { explain, inspectBundle } from "../tools.js";
import { nameOf, readWhole, requirePipe, STDIN, withFile } from "./input.js";
import { describe, markInvalid, printJson, safe } from "./output.js";
import { bundlesOf, fails, type Listed, printBundles } from "./reports.js";
import type { Request } from "./usage.js";

interface Source {
  name: string;
  /** Unless it is a file. */
  text?: string;
}

function sourcesOf(inputs: string[]): Source[] {
  const isFile = (input: string): boolean => input === STDIN || existsSync(input);
  const isBytes = (input: string): boolean =>
    /^(0x)?[\da-f]+$/i.test(input) || explain(input).bundle !== null;
  // Hex with spaces in it need not be quoted.
  const isSpaced =
    inputs.some((input) => input.length <= 16) && !inputs.some(isFile) && inputs.every(isBytes);
  if (isSpaced) return [{ name: "(arguments)", text: inputs.join(" ") }];
  return inputs.map((input, index) =>
    isFile(input) || !isBytes(input)
      ? { name: input }
      : { name: `(argument ${index + 1})`, text: input },
  );
}

export async function bundleCommand(request: Request): Promise<void> {
  const { inputs, json, strict, options } = request;
  if (inputs.length === 0) requirePipe("a file");
  const sources = sourcesOf(inputs.length > 0 ? inputs : [STDIN]);
  const all: Listed[][] = [];
  const caveats: string[] = [];
  for (const { name: file, text } of sources) {
    await withFile(file, async () => {
      const input = text ?? (await readWhole(file));
      const name = nameOf(file);
      const explanation = examine(input, options);
      const { bundles, description, kind, problems } = explanation;
      const notFound = problems.find(({ code }) => code === "not-found");
      const isEmpty = bundles.length === 0 && (kind === "list" || notFound !== undefined);
      // What is no bundle at all has a report too, which says so.
      if (bundles.length === 0)
        explanation.bundle ??= inspectBundle(kind === "list" ? new Uint8Array(0) : input, options);
      const listed = bundlesOf(explanation, name);
      if (listed.some(({ report }) => fails(report, strict))) markInvalid();
      if (strict && explanation.view.caveats.some(({ severity }) => severity === "warning"))
        markInvalid();

      const ofFile = sources.length > 1 && { file: name };
      const prefix = ofFile ? `${safe(name)}: ` : "";
      if (json && bundles.length === 0) printJson({ ...explanation.bundle, ...ofFile });
      else if (json)
        for (const { report, hex: _, ...place } of bundles)
          printJson({ ...report, ...place, ...ofFile });
      else if (isEmpty)
        caveats.push(`${prefix}${notFound?.message ?? "No bundle found"}. Read as ${description}.`);
      else all.push(listed);
      caveats.push(...explanation.view.caveats.map((caveat) => prefix + describe(caveat)));
    });
  }
  if (!json) printBundles(all.flat(), caveats, request);
}
