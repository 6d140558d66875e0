// `bundle`: judges the bundles of some files, or of hex that is given in their place.

import { existsSync } from "node:fs";
import { reportsOf } from "../findings/problems.js";
import { type Examination, examine } from "../tools/examine.js";
import { explain, inspectBundle } from "../tools.js";
import { filesOf, type Source, STDIN, withSource } from "./input.js";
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
    /^(0x)?[\da-f]+$/i.test(input) || reportsOf(explain(input)).length > 0;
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
  explanation: Examination;
  /** The report that says why its bytes are no bundle is listed too. */
  listed: Listed[];
  /** If it has nothing to list, a sentence that says so. */
  absence?: string;
}

function judge(input: string | Uint8Array, name: string, options: Request["options"]): Judgement {
  const explanation = examine(input, options);
  const { bundle, bundles, description, hex, kind, problems } = explanation;
  const listed = () => bundlesOf(explanation, name);
  if (bundle || bundles.length > 0) return { explanation, listed: listed() };

  const notFound = problems.find(({ code }) => code === "not-found");
  const isRefused = problems.some(({ code }) => code === "too-long" || code === "invalid-argument");
  const spellsNoBytes = kind === "list" || (hex === null && !isRefused);
  explanation.bundle = inspectBundle(spellsNoBytes ? new Uint8Array(0) : input, options);
  if (!spellsNoBytes && !notFound) return { explanation, listed: listed() };
  const reading = notFound || kind === "list" ? ` Read as ${description}.` : "";
  return {
    explanation,
    listed: [],
    absence: `${notFound?.message ?? "No bundle found"}.${reading}`,
  };
}

/** What is said of the input as a whole, beside its bundles. */
function remarksOf({ explanation, absence }: Judgement, stream: NodeJS.WriteStream): string[] {
  const caveats = explanation.view.caveats.map((caveat) => describe(caveat, stream));
  return absence ? [absence, ...caveats] : caveats;
}

function printAsJson({ bundle, bundles }: Examination, file: string | undefined): void {
  if (bundles.length === 0) printJson({ ...bundle, file });
  for (const { report, hex: _, ...place } of bundles) printJson({ ...report, ...place, file });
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
      printAsJson(judgement.explanation, file);
      for (const line of named) printAside(line);
    } else {
      all.push(judgement.listed);
      remarks.push(...named);
    }
  }

  for (const { name, text } of inputs) {
    const read = async (source: Source): Promise<Outcome> => {
      const judgement = judge(text ?? (await source.whole()), source.name, options);
      for (const { report } of judgement.listed) record("item", outcomeOfReport(report));
      show(judgement, inputs.length > 1 ? source.name : undefined);
      return judgement.absence ? "faulty" : outcomeOfCaveats(judgement.explanation.view.caveats);
    };
    await withSource(name, read, !json);
  }
  if (!json) printBundles(all.flat(), remarks, request);
}
