// `table`: a sheet in, every row answered, a sheet out.

import * as wasm from "#wasm";
import { beginCall } from "../boundary/engine.js";
import { checked, present } from "../boundary/outcome.js";
import { headlineOf } from "../findings/headline.js";
import { locator } from "../findings/items.js";
import { type Outcome, outcomeOf, outcomeOfCaveats } from "../findings/problems.js";
import { type Answer, addedCells, answersOf, rowText } from "../findings/sheet.js";
import { EidError } from "../index.js";
import { examine } from "../tools/examine.js";
import type { Findings, Table } from "../tools/items.js";
import { filesOf, type Source, withSource } from "./input.js";
import {
  complain,
  describe,
  flush,
  print,
  printAside,
  printJson,
  safe,
  safeInSheet,
} from "./output.js";
import { record } from "./record.js";
import { type Request, UsageError } from "./usage.js";

const ROWS_AT_A_TIME = 2000;
/** Hex that a spreadsheet would take for a number. */
const LIKE_NUMBER = /^\d+(e\d+)?$/i;

async function printAnswers(answers: Answer[]): Promise<void> {
  for (const [index, { item, text, hex, sameAs }] of answers.entries()) {
    const { line, column, input } = item.cell;
    const problems = item.problems.map(({ input: _, role: __, ...problem }) => problem);
    printJson({ line, column, input, text, hex, problems, sameAs });
    if (index % ROWS_AT_A_TIME === 0) await flush();
  }
}

/** The cells of each row in turn, blank ones too. */
function* rowsOf(text: string, { separator, height }: Table): Generator<string[], undefined> {
  beginCall();
  const [all, numbers] = present(wasm.split_table(text, separator?.charCodeAt(0)));
  let [next, start] = [0, 0];
  for (let row = 0; row < height; row++) {
    const cells: string[] = [];
    if (numbers[next] === row) {
      const end = next + 2 + (numbers[next + 1] as number);
      for (next += 2; next < end; next++) {
        const length = numbers[next] as number;
        cells.push(all.slice(start, start + length));
        start += length;
      }
    }
    yield cells;
  }
}

async function printSheet(
  text: string,
  name: string,
  table: Table,
  answers: Answer[],
): Promise<void> {
  const separator = table.separator ?? (/\.csv$/i.test(name) ? "," : "\t");
  if (/^sep=.[\r\n]/.test(text)) print(`sep=${separator}`);
  const rows = rowsOf(text, table);
  let count = 0;
  for (const { added, own } of addedCells(table, answers, "0x")) {
    const cells = rows.next().value ?? [];
    for (const { item } of own) {
      const { column, input } = item.cell;
      if (item.notation === "hex" && LIKE_NUMBER.test(input)) cells[column - 1] = `0x${input}`;
    }
    const isBlank = cells.length === 0;
    while (cells.length < table.width) cells.push("");
    print(isBlank ? "" : safeInSheet(rowText(cells.concat(added), separator)));
    if (++count % ROWS_AT_A_TIME === 0) await flush();
  }
}

/** What the sheet has no place for. */
function printRemarks(findings: Findings, name: string): void {
  const tell = (line: number | undefined, words: string): void =>
    printAside(`${safe(name)}:${line}: ${words}`);
  for (const { cell, line, problems } of findings.items)
    if (!cell) for (const problem of problems) tell(line, describe(problem, process.stderr));
  const sentences = headlineOf(findings).map(({ text }) => text);
  printAside(safe(sentences.join(" ")));
}

function whyNoTable({ items }: Findings, column: string | undefined): string {
  if (column !== undefined) return `it has no column "${column}"`;
  if (items.some(({ bundle }) => bundle))
    return "it holds bundles, and is no table. Use ipn-eid bundle";
  return "no column holds EIDs, or plain digits under the title node. Name one with --column, or search the text with ipn-eid scan";
}

async function answerTable(source: Source, { json, column, options }: Request): Promise<Outcome> {
  const text = await source.whole();
  if (typeof text !== "string") {
    complain(`${source.name}: this is a binary file. Save the sheet as CSV`);
    return "faulty";
  }
  const locate = locator(text);
  const { line: lines } = locate(text.trimEnd().length);
  beginCall();
  checked(wasm.check_table_size(lines));
  const findings = examine(text, options, { column, eidCrossing: options.crossing });
  const { items, caveats, table } = findings;
  if (!table) {
    const refusal = caveats.find(({ code }) => code === "too-long");
    if (refusal) throw new EidError(refusal);
    complain(`${source.name}: ${whyNoTable(findings, column)}`);
    return "faulty";
  }
  for (const item of items) {
    record("item", outcomeOf(item));
  }
  const answers = answersOf(items, options);
  await (json ? printAnswers(answers) : printSheet(text, source.name, table, answers));
  for (const caveat of caveats)
    printAside(
      `${safe(source.name)}:${locate(caveat.input?.start ?? 0).line}: ${describe(caveat, process.stderr)}`,
    );
  printRemarks(findings, source.name);
  return answers.length === 0 ? "faulty" : outcomeOfCaveats(caveats);
}

export async function tableCommand(request: Request): Promise<void> {
  const [file = "", another] = filesOf(request.inputs, "a file");
  if (another !== undefined) throw new UsageError("table takes one file");
  await withSource(file, (source) => answerTable(source, request));
}
