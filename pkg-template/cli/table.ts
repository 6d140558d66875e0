// `table`: a sheet in, every row answered, a sheet out.

import { isUtf8 } from "node:buffer";
import { windows1252fromString, windows1252toString } from "@exodus/bytes/single-byte.js";
import { LEGACY } from "../files/file-text.js";
import type { WholeFile } from "../files/unpack.js";
import { headlineOf } from "../findings/headline.js";
import { bundlesIn, locator } from "../findings/items.js";
import { listed } from "../findings/label.js";
import { type Outcome, outcomeOfCaveats } from "../findings/problems.js";
import { accountOf } from "../findings/table-words.js";
import { examine, examineText } from "../tools/examine.js";
import type { Item, Summary, Table } from "../tools/items.js";
import { type CheckedRequest, requestOf } from "../tools/request.js";
import { writeSheet } from "../tools/sheet.js";
import { filesOf, type Source, withSource } from "./input.js";
import {
  complain,
  describe,
  printAside,
  printBytes,
  printJson,
  safe,
  writePending,
} from "./output.js";
import { record } from "./record.js";
import { type Request, UsageError } from "./usage.js";

const UTF8_MARK = Buffer.from("\ufeff");
const LINES_AT_A_TIME = 1000;

interface Checked {
  summary: Summary;
  apostrophes?: number;
}

function printAnswers(text: string, request: CheckedRequest): Checked {
  let count = 0;
  function printAnswer({ line, column, cell, problems }: Item): void {
    if (!cell) return;
    const { input, text, hex, sameAs } = cell;
    const own = problems.map(({ role: _, ...problem }) => problem);
    printJson({ line, column, input, text, hex, problems: own, sameAs: sameAs?.line });
    if (++count % LINES_AT_A_TIME === 0) writePending();
  }
  return { summary: examineText(text, request, printAnswer) };
}

/** A terminal gets UTF-8 that cannot steer it, and a file gets its own bytes back. */
function printSheet(
  text: string,
  { bytes, encoding, damage }: WholeFile,
  name: string,
  request: CheckedRequest,
): Checked | undefined {
  const separator = /\.csv$/i.test(name) ? "," : "\t";
  const decoded = (rows: Uint8Array): string => Buffer.from(rows).toString();
  if (process.stdout.isTTY) {
    const escaped = (rows: Uint8Array): string => decoded(rows).replace(/[^\t\r\n -~]+/g, safe);
    return writeSheet(text, request, separator, (rows) => printBytes(Buffer.from(escaped(rows))));
  }
  const hasMark = UTF8_MARK.equals(bytes.subarray(0, UTF8_MARK.length));
  // Bytes that are no UTF-8 would come back as U+FFFD, while Windows-1252 keeps them all.
  const hasStrayBytes = encoding === "utf-8" && !damage && !isUtf8(bytes);
  const given = hasStrayBytes
    ? windows1252toString(bytes.subarray(hasMark ? UTF8_MARK.length : 0))
    : text;
  let needsMark = hasMark || encoding.startsWith("utf-16");
  return writeSheet(given, request, separator, (rows) => {
    if (needsMark) printBytes(UTF8_MARK);
    needsMark = false;
    printBytes(hasStrayBytes || encoding === LEGACY ? windows1252fromString(decoded(rows)) : rows);
  });
}

function whyNoTable(text: string, columns: string[]): string {
  if (columns.length > 0)
    return `it ${columns.length > 1 ? "lacks one of the columns" : "has no column"} ${listed(columns.map((name) => `"${name}"`))}`;
  if (bundlesIn(examine(text, {}, { omitsWritten: true }).items).length > 0)
    return "it holds bundles, and is no table. Use ipn-eid bundle";
  return "no column holds EIDs, or numbers under a title that says node. Name one with --column, or search the text with ipn-eid scan";
}

/** A table with no EID at all fails, as an empty file does for `check`. */
function outcomeOfTable({ eids, invalid, warned }: Table): Outcome {
  if (invalid > 0 || eids === 0) return "faulty";
  return warned > 0 ? "irregular" : "read";
}

async function answerTable(
  source: Source,
  { json, columns, unique, options }: Request,
): Promise<Outcome> {
  const file = await source.whole();
  const text = file.content;
  if (typeof text !== "string") {
    complain(`${source.name}: this is a binary file. Save the sheet as CSV`);
    return "faulty";
  }
  const { form, crossing: eidCrossing } = options;
  const request = requestOf(options, { view: "table", columns, unique, form, eidCrossing });
  const checked = json ? printAnswers(text, request) : printSheet(text, file, source.name, request);
  if (!checked?.summary.table) {
    complain(`${source.name}: ${whyNoTable(text, columns)}`);
    return "faulty";
  }
  const { table, caveats } = checked.summary;
  record("item", outcomeOfTable(table));
  const locate = locator(text);
  for (const caveat of caveats) {
    const { line } = locate(caveat.input?.start ?? 0);
    printAside(`${safe(source.name)}:${line}: ${describe(caveat, process.stderr)}`);
  }
  const sentences = headlineOf({ ...checked.summary, items: [] }).map(({ text }) => text);
  printAside(safe(sentences.join(" ")));
  printAside(safe(accountOf(table, checked.apostrophes)));
  return outcomeOfCaveats(caveats);
}

export async function tableCommand(request: Request): Promise<void> {
  const [file = "", another] = filesOf(request.inputs, "a file");
  if (another !== undefined) throw new UsageError("table takes one file");
  await withSource(file, (source) => answerTable(source, request));
}
