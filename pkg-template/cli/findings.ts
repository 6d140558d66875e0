// Prints all that one input holds: its headline, and then its one item or its list.

import { headlineOf, type Sentence } from "../findings/headline.js";
import { locator, singleOf } from "../findings/items.js";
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
import { describe, paint, print, printAside, printJson, safe, shortened } from "./output.js";
import { record } from "./record.js";
import { bundlesOf, printBundles } from "./reports.js";
import { printItem } from "./scan.js";
import { type Request, UsageError } from "./usage.js";

/** Of a table with more cells than this, only those with a problem are printed. */
const MOST_SHOWN = 20;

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
  // The headline has said that nothing was found.
  for (const caveat of caveats.filter(({ code }) => code !== "not-found")) {
    const place = caveat.input && locate(caveat.input.start);
    print(`${place ? `${safe(name)}:${place.line}:${place.column}: ` : ""}${describe(caveat)}`);
  }
}

/** Records the outcome of each item, and gives that of the input as a whole. */
export function show(input: string | Uint8Array, name: string, request: Request): Outcome {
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
  const single = singleOf(findings);
  const ofCrossing = single.problems.filter(({ role }) => role);
  if (ofSingle && hasError(ofCrossing))
    ofSingle.unshift({ text: `Must not leave its ${options.crossing}.`, level: "error" });
  printHeadline(ofSingle ?? headlineOf(findings));
  if (!ofSingle) printList(findings, typeof input === "string" ? input : "", name);
  else if (!findings.main?.bundle) printExplanation(input, single, request);
  if (table) {
    print(paint("dim", safe(accountOf(table))));
    print(paint("dim", "For the text and the CBOR of each row, use ipn-eid table."));
  }
  const remarks =
    ofSingle && findings.main?.bundle ? caveats.map((caveat) => describe(caveat)) : [];
  printBundles(bundlesOf(findings, name), remarks, request);
  return outcomeOfCaveats(caveats);
}
