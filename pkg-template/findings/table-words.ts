// A table's tally in sentences, for the command line and the playground.

import type { RowName, Table } from "../tools/items.js";
import { counted, listed } from "./label.js";

const MOST_NAMED = 5;

export const rowNamed = ({ line, row }: RowName): string =>
  line === row ? `line ${line}` : `row ${row} (line ${line})`;

/** `column` counts from 1. */
export const columnNamed = ({ titles }: Table, column: number): string =>
  titles[column - 1]?.replace(/\s+/g, " ").slice(0, 30) || `Column ${column}`;

export const answersIn = ({ sound, warned, invalid }: Table): number => sound + warned + invalid;

/** What was read and what was not, so that a tally cannot pass for more than it is. */
export function accountOf(table: Table, apostrophes = 0): string {
  const { header, columns, aboveHeader, withoutEid, comments, totals, mentions, repeats } = table;
  const names = columns.slice(0, MOST_NAMED).map((column) => columnNamed(table, column));
  if (columns.length > MOST_NAMED) names.push(`${columns.length - MOST_NAMED} more`);
  const left = [
    aboveHeader > 0 && `${counted(aboveHeader, "row")} above the header`,
    withoutEid > 0 && `${counted(withoutEid, "row")} with no EID`,
    comments > 0 && counted(comments, "comment"),
    totals > 0 && "a row of totals",
    mentions > 0 && `${counted(mentions, "other cell")} with an EID among words`,
  ].filter((part) => part !== false);
  return [
    header ? `The header is ${rowNamed(header)}.` : "There is no header.",
    `Checked: ${listed(names)}.`,
    left.length > 0 && `Not judged: ${listed(left)}.`,
    repeats > 0 && `${counted(repeats, "repeat")} of an earlier endpoint.`,
    apostrophes > 0 && `${counted(apostrophes, "cell")} got an apostrophe, to stay text.`,
  ]
    .filter(Boolean)
    .join(" ");
}
