// Several lines that are each meant as one EID, as a spreadsheet's column has them.

import { gravestProblem } from "../pkg-template/findings/problems.js";
import { bundlesIn, singleOf, survey } from "../pkg-template/findings/survey.js";
import { type Eid, type Problem, safeDecodeCbor, safeParseEid } from "../pkg-template/index.js";
import type { Findings } from "../pkg-template/tools/items.js";
import type { ExplainOptions } from "../pkg-template/tools.js";

export interface Row {
  line: number;
  /** What stands on the line, without its quotes. */
  given: string;
  eid: Eid | null;
  /** The gravest one. */
  problem?: Pick<Problem, "severity" | "message">;
}

export interface Column {
  /** None for a blank line or the title. */
  rows: Row[];
  lineCount: number;
  titleLine?: number;
}

type LineReading = Pick<Row, "eid" | "problem"> & { isMeant: boolean };

/** No EID takes more, even as a list of bytes. */
const LONGEST_LINE = 32_768;
/** A text whose lines with no EID lead by so many is no column, and is read no further. */
const MOST_STRAY = 20;
const NO_EID = { severity: "error", message: "Expected an EID, as text or as CBOR" } as const;

/** A spreadsheet quotes a cell and doubles the quotes in it; a program puts commas after strings. */
function unquoted(line: string): string {
  const cell = line.trim();
  const [, , inner] = /^(["'])([^\\]*)\1,?$/.exec(cell) ?? [];
  return inner?.replaceAll('""', '"').trim() ?? cell;
}

/** Most lines are plain, and need no guessing, which takes a hundred times as long. */
function readPlain(cell: string, { format, schemeCodes }: ExplainOptions): Eid | undefined {
  if (format || /[,;|]/.test(cell)) return undefined;
  const result = /^[\da-f ]+$/i.test(cell)
    ? safeDecodeCbor(cell, { schemeCodes })
    : safeParseEid(cell);
  return result.success && result.notes.length === 0 ? result.data : undefined;
}

/** Nothing if the line is one of a log: it has a bundle, or EIDs and more. */
function readLine(cell: string, options: ExplainOptions): LineReading | undefined {
  const plain = readPlain(cell, options);
  if (plain) return { eid: plain, isMeant: true };
  if (cell.length > LONGEST_LINE) return undefined;
  const findings = survey(cell, options, false);
  const { kind, eid = null, hex, format, spans, problems } = singleOf(findings);
  if (findings.items.some((item) => item.bundle || findings.shape !== "one")) return undefined;
  const problem = gravestProblem(problems);
  if (kind !== "eid") return { eid: null, problem: NO_EID, isMeant: false };
  const isMeant =
    eid !== null || hex !== null || format !== "text" || spans.length > 0 || cell.includes(".");
  return { eid: problem?.severity === "error" ? null : eid, problem, isMeant };
}

/** Whether the parts of the first EID lie on several lines, as wrapped or annotated hex has them. */
function isWrapped({ kind, format, hex, spans }: Findings["details"], text: string): boolean {
  const stretch = text.slice(spans[0]?.input?.start ?? 0, spans.at(-1)?.input?.end ?? 0);
  return format === "value" || (kind === "eid" && hex !== null && stretch.includes("\n"));
}

/** `findings` are those of the whole `text`. */
export function columnOf(
  text: string,
  findings: Findings,
  options: ExplainOptions,
): Column | undefined {
  const hasBundles = bundlesIn(findings.items).length > 0;
  if (hasBundles || !text.trim().includes("\n") || isWrapped(findings.details, text))
    return undefined;
  const lines = text.replace(/\n$/, "").split("\n");
  const column: Column = { rows: [], lineCount: lines.length };
  let lead = 0;
  for (const [index, given] of lines.map(unquoted).entries()) {
    if (given === "") continue;
    const reading = readLine(given, options);
    if (!reading || lead < -MOST_STRAY) return undefined;
    const { eid, problem, isMeant } = reading;
    const isFirst = column.rows.length === 0 && column.titleLine === undefined;
    if (isFirst && !isMeant) column.titleLine = index + 1;
    else {
      column.rows.push({ line: index + 1, given, eid, problem });
      lead += isMeant ? 1 : -1;
    }
  }
  // Under a line of words, one EID is just that.
  return lead > 0 && column.rows.length > 1 ? column : undefined;
}
