// `bundle`: judges the bundles of some files, or of hex that is given in their place.

import { existsSync } from "node:fs";
import { tallyOf } from "../findings/bundle-words.js";
import { bundlesIn, singleOf } from "../findings/items.js";
import { type Outcome, outcomeOfCaveats, outcomeOfReport } from "../findings/problems.js";
import { examine } from "../tools/examine.js";
import type { Findings } from "../tools/items.js";
import { inspectBundle, type Problem } from "../tools.js";
import { filesOf, type Source, STDIN, withSource } from "./input.js";
import { describe, paint, print, printAside, printJson, safe } from "./output.js";
import { record, unreadSources } from "./record.js";
import { bundlesOf, type Listed, printBundles } from "./reports.js";
import type { Request } from "./usage.js";

interface Input {
  name: string;
  /** Unless it is a file. */
  text?: string;
}

function inputsOf(given: string[]): Input[] {
  const isFile = (input: string): boolean => input === STDIN || existsSync(input);
  const isBytes = (input: string): boolean =>
    /^(0x)?[\da-f]+$/i.test(input) || bundlesIn(examine(input).items).length > 0;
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

/** What one input holds. */
interface Judgement {
  findings: Findings;
  /** Its bundles, or else the report that says why its bytes are none. */
  listed: Listed[];
  /** If there is nothing to tell but that it has no bundle, a sentence that says so. */
  absence?: string;
}

const isNotFound = ({ code }: Problem): boolean => code === "not-found";

function judge(input: string | Uint8Array, name: string, options: Request["options"]): Judgement {
  const findings = examine(input, options, { omitsWritten: true });
  const listed = bundlesOf(findings, name);
  if (listed.length > 0) return { findings, listed };

  const { description, hex, kind, problems } = singleOf(findings);
  const notFound = problems.find(isNotFound);
  const isRefused = problems.some(({ code }) => code === "too-long" || code === "invalid-argument");
  const spellsNoBytes = kind === "list" || (hex === null && !isRefused);
  const report = inspectBundle(spellsNoBytes ? new Uint8Array(0) : input, options);
  listed.push({ report, hex: hex ?? "", name });
  if (!spellsNoBytes && !notFound) return { findings, listed };
  const reading = notFound || kind === "list" ? ` Read as ${description}.` : "";
  return { findings, listed, absence: `${notFound?.message ?? "No bundle found"}.${reading}` };
}

/** What is said of the input as a whole, beside its bundles. */
function remarksOf({ findings, absence }: Judgement, stream: NodeJS.WriteStream): string[] {
  const caveats = findings.caveats.filter((caveat) => !isNotFound(caveat));
  const lines = caveats.map((caveat) => describe(caveat, stream));
  return absence ? [absence, ...lines] : lines;
}

function printAsJson({ findings, listed }: Judgement, file: string | undefined): void {
  const found = bundlesIn(findings.items).filter(({ bundle }) => bundle.hex !== undefined);
  if (found.length === 0) printJson({ ...listed[0]?.report, file });
  for (const { bundle } of found) {
    const { report, hex: _, ...place } = bundle;
    printJson({ ...report, ...place, file });
  }
}

export async function bundleCommand(request: Request): Promise<void> {
  const { json, options } = request;
  const inputs = inputsOf(filesOf(request.inputs, "a file"));
  const all: Listed[][] = [];
  const remarks: string[] = [];

  function show(judgement: Judgement, file: string | undefined): void {
    const lines = remarksOf(judgement, json ? process.stderr : process.stdout);
    const named = lines.map((line) => (file ? `${safe(file)}: ${line}` : line));
    if (json) {
      printAsJson(judgement, file);
      for (const line of named) printAside(line);
    } else {
      if (!judgement.absence) all.push(judgement.listed);
      remarks.push(...named);
    }
  }

  for (const { name, text } of inputs) {
    const read = async (source: Source): Promise<Outcome> => {
      const judgement = judge(text ?? (await source.whole()).content, source.name, options);
      if (!judgement.absence)
        for (const { report } of judgement.listed) record("item", outcomeOfReport(report));
      show(judgement, inputs.length > 1 ? source.name : undefined);
      return judgement.absence ? "faulty" : outcomeOfCaveats(judgement.findings.caveats);
    };
    await withSource(name, read, !json);
  }
  if (json) return;
  const bundles = all.flat();
  printBundles(bundles, remarks, request);
  if (bundles.length > 1)
    print(paint("bold", tallyOf(bundles.map(({ report }) => report)) + unreadSources()));
}
