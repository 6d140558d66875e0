// The command with no name: explains an input or a file.

import { statSync } from "node:fs";
import { furtherEidsOf, headlineOf } from "../findings/eid-words.js";
import { counted } from "../findings/label.js";
import { hasError, locator, ownProblemsOf, reportsOf } from "../findings/problems.js";
import { checkUse, type Eid, type Problem } from "../index.js";
import { type Examination, examine, withoutView } from "../tools/examine.js";
import { scanText } from "../tools.js";
import { printExplanation } from "./explanation.js";
import { filesOf, isFile, isLiteral, Source, STDIN, withSource } from "./input.js";
import { complain, describe, paint, print, printAside, printJson, safe } from "./output.js";
import { type Outcome, record } from "./record.js";
import { bundlesOf, outcomeOfCaveats, outcomeOfReport, printBundles } from "./reports.js";
import { printHit } from "./scan.js";
import { noSuchCommand, type Request, UsageError } from "./usage.js";

/** What speaks against an EID, as a destination, if `--crossing` was given. */
function crossingProblems(
  eid: Eid | null | undefined,
  { crossing }: Request["options"],
): Problem[] {
  return eid && crossing ? checkUse(eid, { crossing }) : [];
}

/** A path from a drive, a share or a known folder; or one word with an extension or a folder. */
const looksLikeFile = (argument: string): boolean =>
  /^([a-z]:[\\/](?!\/)|\\\\\w|(~|\.\.?)[\\/])/i.test(argument) ||
  /^[^\s:]+(\.[a-z]\w*(\.\d+)?|[\\/][^\s:]+)$/i.test(argument);

/** Whether nothing in a text is even meant as an EID, a pattern or bytes. */
function isOnlyWords(text: string): boolean {
  const { kind, eid, hex, problems } = examine(text);
  return kind === "list"
    ? scanText(text).length + problems.length === 0 && !hex
    : kind === "eid" && !eid && !hex;
}

function printList(explanation: Examination, text: string, name: string, written: number): void {
  const { description, view } = explanation;
  const spelled = furtherEidsOf(explanation);
  const problems = ownProblemsOf(explanation);
  const count = written + spelled.length;
  print(count > 0 ? `A text with ${counted(count, "EID")} in it.` : `Read as ${description}.`);
  if (spelled.length + problems.length === 0) return;
  const locate = locator(text);
  const place = (at: number): string => {
    const { line, column } = locate(at);
    return `${safe(name)}:${line}:${column}: `;
  };
  for (const [index, at] of view.furtherEids.entries())
    print(`${place(at)}${safe(spelled[index]?.text ?? "")} ${paint("dim", "(as bytes)")}`);
  for (const problem of problems)
    print(`${problem.input ? place(problem.input.start) : ""}${describe(problem)}`);
}

function show(input: string | Uint8Array, name: string, request: Request): Outcome {
  const { json, options } = request;
  const explanation = examine(input, options);
  const { kind, eid, view } = explanation;
  if (kind === "pattern" && options.crossing)
    throw new UsageError("--crossing does not go with a pattern");
  const hits = kind === "list" || view.isLog ? scanText(String(input)) : [];
  const bundles = bundlesOf(explanation, name);

  const headline = headlineOf(explanation);
  const eids = [eid, ...furtherEidsOf(explanation).map((other) => other.eid)];
  const ofCrossing = eids.flatMap((each) => crossingProblems(each, options));
  for (const problem of ofCrossing) explanation.problems.push(problem);
  if (headline && hasError(ofCrossing)) {
    headline.level = "error";
    headline.text = `Must not leave its ${options.crossing}. ${headline.text}`;
  }
  for (const hit of hits) hit.problems.push(...crossingProblems(hit.eid, options));
  for (const { problems } of [explanation, ...hits])
    record("item", hasError(problems) ? "faulty" : "read");
  for (const { report } of bundles) record("item", outcomeOfReport(report));

  if (json) {
    printJson(withoutView(explanation));
    // The explanation of a list does not have its hits.
    for (const { line, column, problems } of hits)
      for (const problem of problems.filter(({ severity }) => severity === "error"))
        printAside(`${safe(name)}:${line}:${column}: ${describe(problem, process.stderr)}`);
  } else {
    if (kind === "list") printList(explanation, String(input), name, hits.length);
    else if (!explanation.bundle) printExplanation(input, explanation, headline, request);
    // One line with an EID and a bundle is about the bundle.
    for (const hit of hits)
      if (kind === "list" || hit.problems.length > 0) printHit(safe(name), hit, false);
    // For any other kind, these have been printed among the problems.
    const remarks = kind === "bundle" ? ownProblemsOf(explanation) : [];
    if (bundles.length > 0)
      printBundles(
        bundles,
        remarks.map((problem) => describe(problem)),
        request,
      );
  }
  return outcomeOfCaveats(view.caveats);
}

/**
 * The arguments are one text, since hex with spaces in it and a line of a log need not be quoted.
 */
function showArguments(request: Request): void {
  const { inputs } = request;
  const text = inputs.join(" ");
  const [, word] = /^([a-z][\w-]*) +\S/i.exec(text) ?? [];
  if (word && isOnlyWords(text)) throw noSuchCommand(word);
  const isMissingFile = looksLikeFile(text) && !isLiteral(text);
  // A script gets its line of JSON in any case. A person needs no lesson on the syntax of EIDs.
  if (!isMissingFile || request.json || !isOnlyWords(text))
    record("source", show(text, "input", request));
  if (isMissingFile) {
    record("source", "faulty");
    complain(`${text}: no such file`);
  }
}

/** Throws if a plain word that is no file stands before a file, as in `verify good.bin`. */
async function refuseUnknownCommand([word = "", ...rest]: string[]): Promise<void> {
  const file = rest.find(isFile);
  if (!file || !/^[a-z][a-z-]*$/i.test(word) || isFile(word) || isLiteral(word)) return;
  // Whoever would verify or validate a bundle does not mean `check`, which is for EIDs.
  const content = statSync(file, { throwIfNoEntry: false })?.isFile()
    ? await new Source(file).whole().catch(() => "")
    : "";
  throw noSuchCommand(word, reportsOf(examine(content)).length > 0 ? ["bundle"] : undefined);
}

/**
 * Whether each argument is an input of its own. A word of a sentence may by chance name a folder.
 */
function areSeparate(inputs: string[]): boolean {
  const files = inputs.filter(isFile);
  if (
    files.length === inputs.length ||
    files.some((file) => file === STDIN || !statSync(file).isDirectory())
  )
    return true;
  return (
    inputs.length > 1 &&
    (files.length > 0 || inputs.every(looksLikeFile) || looksLikeFile(inputs[0] as string)) &&
    isOnlyWords(inputs.join(" "))
  );
}

export async function explainCommand(request: Request): Promise<void> {
  const { inputs, json } = request;
  if (!areSeparate(inputs)) return showArguments(request);
  await refuseUnknownCommand(inputs);
  for (const file of filesOf(inputs, "an input or a command")) {
    await withSource(
      file,
      async (source) => {
        const input = file !== STDIN && isLiteral(file) ? file : await source.whole();
        if (input === "" && file === STDIN && inputs.length <= 1)
          throw new UsageError("Expected an input or a command");
        if (inputs.length > 1 && !json) print(`${safe(source.name)}:`);
        if (typeof input !== "string") return show(input, source.name, request);
        // Space before one EID is no fault of it, while a longer text must keep its line numbers.
        const isOneLine = !/[\r\n]/.test(input.trim());
        return show(isOneLine ? input.trim() : input.trimEnd(), source.name, request);
      },
      !json,
    );
  }
}
