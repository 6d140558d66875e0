// The command with no name: explains an input or a file.

import { statSync } from "node:fs";
import { headlineOf, type Sentence } from "../findings/headline.js";
import { bundlesIn, locator, singleOf } from "../findings/items.js";
import { labelOf } from "../findings/label.js";
import {
  hasError,
  hasProblem,
  type Outcome,
  outcomeOf,
  outcomeOfCaveats,
} from "../findings/problems.js";
import { accountOf, answersIn } from "../findings/table-words.js";
import { examine } from "../tools/examine.js";
import { explanationOf } from "../tools/explain-view.js";
import type { Findings } from "../tools/items.js";
import { printExplanation } from "./explanation.js";
import { filesOf, isFile, isLiteral, Source, STDIN, withSource } from "./input.js";
import {
  complain,
  describe,
  paint,
  print,
  printAside,
  printJson,
  safe,
  shortened,
} from "./output.js";
import { record } from "./record.js";
import { bundlesOf, printBundles } from "./reports.js";
import { printItem } from "./scan.js";
import { noSuchCommand, type Request, UsageError } from "./usage.js";

/** Of a table with more cells than this, only those with a problem are printed. */
const MOST_SHOWN = 20;

/** A path from a drive, a share or a known folder; or one word with an extension or a folder. */
const looksLikeFile = (argument: string): boolean =>
  /^([a-z]:[\\/](?!\/)|\\\\\w|(~|\.\.?)[\\/])/i.test(argument) ||
  /^[^\s:]+(\.[a-z]\w*(\.\d+)?|[\\/][^\s:]+)$/i.test(argument);

/** Whether nothing in a text is even meant as an EID, a pattern or bytes. */
function isOnlyWords(text: string): boolean {
  const { items, caveats, details } = examine(text);
  if (details.hex) return false;
  return details.kind === "list"
    ? items.length + caveats.length === 0
    : details.kind === "eid" && !items[0]?.eid;
}

function printHeadline(sentences: Sentence[]): void {
  if (sentences.length > 0)
    print(sentences.map(({ text, level }) => paint(level, safe(text))).join(" "));
}

/** Each item but the bundles and the sound cells of a long table, and then the caveats. */
function printList({ items, caveats, table }: Findings, text: string, name: string): void {
  const isLong = table && answersIn(table) > MOST_SHOWN;
  for (const item of items) {
    if (item.bundle || (isLong && !hasProblem(item))) continue;
    const shown =
      item.text ??
      (item.cell && shortened((!hasProblem(item) && item.cell.text) || item.cell.input)) ??
      (item.eid ? labelOf(item.eid) : shortened(text.slice(item.start, item.end)));
    printItem(safe(name), item, shown);
  }
  const locate = locator(text);
  for (const caveat of caveats) {
    const place = caveat.input && locate(caveat.input.start);
    print(`${place ? `${safe(name)}:${place.line}:${place.column}: ` : ""}${describe(caveat)}`);
  }
}

function show(input: string | Uint8Array, name: string, request: Request): Outcome {
  const { json, options } = request;
  const findings = examine(input, options, {
    eidCrossing: options.crossing,
    mostSoundCells: json ? undefined : MOST_SHOWN,
  });
  const { shape, items, caveats, details, table } = findings;
  if (details.kind === "pattern" && options.crossing)
    throw new UsageError("--crossing does not go with a pattern");
  const ofSingle = shape === "one" ? headlineOf(findings) : undefined;
  for (const item of items) record("item", outcomeOf(item));

  if (json) {
    printJson(explanationOf(findings));
    for (const { origin, isMain, line, column, problems } of items)
      for (const problem of problems)
        if (origin === "written" && !isMain && problem.severity === "error")
          printAside(`${safe(name)}:${line}:${column}: ${describe(problem, process.stderr)}`);
    return outcomeOfCaveats(caveats);
  }
  const ofCrossing = singleOf(findings).problems.filter(({ role }) => role);
  if (ofSingle && hasError(ofCrossing))
    ofSingle.unshift({ text: `Must not leave its ${options.crossing}.`, level: "error" });
  printHeadline(ofSingle ?? headlineOf(findings));
  if (!ofSingle) printList(findings, typeof input === "string" ? input : "", name);
  else if (!findings.main?.bundle) printExplanation(input, singleOf(findings), request);
  if (table) {
    print(paint("dim", safe(accountOf(table))));
    print(paint("dim", "For the text and the CBOR of each row, use ipn-eid table."));
  }
  const remarks =
    ofSingle && findings.main?.bundle ? caveats.map((caveat) => describe(caveat)) : [];
  printBundles(bundlesOf(findings, name), remarks, request);
  return outcomeOfCaveats(caveats);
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
    ? await new Source(file).whole().then(
        ({ content }) => content,
        () => "",
      )
    : "";
  throw noSuchCommand(word, bundlesIn(examine(content).items).length > 0 ? ["bundle"] : undefined);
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
        const input = file !== STDIN && isLiteral(file) ? file : (await source.whole()).content;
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
