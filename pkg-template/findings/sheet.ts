// The answer for each cell of a table, and how it is written back into a spreadsheet.

import { encodeCbor } from "../codec.js";
import { hexOf } from "../files/hex.js";
import { eidKey } from "../identity.js";
import type { Item, Table } from "../tools/items.js";
import type { Eid, Form, SchemeCodes } from "../types.js";
import { labelOf } from "./label.js";
import { gravestProblem } from "./problems.js";

export type CellItem = Item & { cell: NonNullable<Item["cell"]> };

export interface Answer {
  item: CellItem;
  text: string | null;
  /** Without `0x`. */
  hex: string | null;
  /** The first line of its column that has this endpoint, if that is an earlier one. */
  sameAs?: number;
}

export interface Encoding {
  /** Without one, each ipn EID keeps the form that it was given in. */
  form?: Form | "recommended";
  schemeCodes: SchemeCodes;
}

const TITLES = ["text", "CBOR", "status"];

export const cellsIn = (items: Item[]): CellItem[] =>
  items.filter((item): item is CellItem => item.cell !== undefined);

function inForm(eid: Eid, form: Encoding["form"]): Eid {
  if (!form || eid.scheme !== "ipn") return eid;
  return { ...eid, form: form === "recommended" ? undefined : form };
}

export function answersOf(items: Item[], { form, schemeCodes }: Encoding): Answer[] {
  const firstLines: Map<string, number>[] = [];
  const options = { schemeCodes };
  return cellsIn(items).map((item) => {
    const { eid, cell, problems } = item;
    if (!eid) return { item, text: null, hex: null };
    firstLines[cell.column] ??= new Map();
    const seen = firstLines[cell.column] as Map<string, number>;
    const key = eidKey(eid);
    const sameAs = seen.get(key);
    if (sameAs === undefined) seen.set(key, cell.line);
    const hasCbor = !problems.some(({ code }) => code === "scheme-code-conflict");
    const hex = hasCbor ? hexOf(encodeCbor(inForm(eid, form), options)) : null;
    return { item, text: labelOf(eid), hex, sameAs };
  });
}

/** Empty for a sound cell that repeats no other. */
function statusOf({ item, sameAs }: Answer): string {
  const problem = gravestProblem(item.problems);
  const same = sameAs ? `The same endpoint as line ${sameAs}` : "";
  if (!problem) return same;
  const { severity, message, suggestion } = problem;
  return [`${severity}: ${message}`, suggestion && `Try ${suggestion}`, same]
    .filter(Boolean)
    .join(". ");
}

/**
 * For each row of the table in turn, its `own` answers and our three cells for each column of EIDs.
 * Without `0x` as the `prefix`, a spreadsheet takes some hex for a number, and rounds it.
 */
export function* addedCells(
  table: Table,
  answers: Answer[],
  prefix: string,
): Generator<{ added: string[]; own: Answer[] }> {
  let next = 0;
  for (let row = 0; row < table.height; row++) {
    const added: string[] = [];
    const first = next;
    for (const column of table.columns) {
      const answer = answers[next];
      if (answer?.item.cell.row === row && answer.item.cell.column === column) {
        added.push(answer.text ?? "", answer.hex ? prefix + answer.hex : "", statusOf(answer));
        next++;
      } else if (row === table.titleRow) {
        added.push(...TITLES.map((name) => `${table.titles[column - 1]} ${name}`.trim()));
      } else added.push("", "", "");
    }
    yield { added, own: answers.slice(first, next) };
  }
}

/** What a spreadsheet would run as a formula, and what only looks like one. */
const FORMULA = /^\s*[=+\-@]/;
const NUMBER = /^\s*[+-](\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?\s*$/i;

/** A spreadsheet may split at any of the three separators. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

function cellText(given: string): string {
  const cell = FORMULA.test(given) && !NUMBER.test(given) ? `'${given}` : given;
  return NEEDS_QUOTES.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** One row by RFC 4180, in which every cell stays text. */
export const rowText = (cells: string[], separator: string): string =>
  cells.map(cellText).join(separator);
