// Reads items from the tape, as `src/wasm/tools/list.rs` writes them.

import { ABSENT, ITEM_KINDS, ORIGINS } from "#layout";
import * as wasm from "#wasm";
import { lookAgain } from "../boundary/engine.js";
import { plain } from "../boundary/plain.js";
import { nextEid, nextNumber, nextProblems, nextText, nextWord, rewind } from "../boundary/tape.js";
import type { Crossing } from "../rules.js";
import { type Hit, Scanner } from "../search/scanner.js";
import type { Item } from "./items.js";

/** It is called while the wasm is at work, and so must call none of our functions. */
export type Take = (item: Item) => void;

function readExtras(item: Item): Item {
  for (const problem of nextProblems(nextNumber(), 0))
    item.problems.push({ ...problem, role: "destination" });
  if (nextNumber()) item.source = nextEid();
  return item;
}

function readCell(item: Item): void {
  item.isMain = nextNumber() === 1;
  const row = nextNumber();
  const first = { line: nextNumber(), row: nextNumber() };
  const sameAs = first.line > 0 ? first : undefined;
  item.notation = nextWord() || undefined;
  item.cell = { row, sameAs, input: nextText(), text: nextText() || null, hex: nextText() || null };
}

function nextItem(kind: Item["kind"], input: string): Item {
  const origin = ORIGINS[nextNumber()] as Item["origin"];
  const start = nextNumber();
  const end = nextNumber();
  const line = nextNumber();
  const column = nextNumber();
  const eid = nextNumber() ? nextEid() : undefined;
  const problems = nextProblems(nextNumber(), 0);
  const item = readExtras({ kind, origin, start, end, line, column, eid, problems });
  if (origin === "cell") readCell(item);
  else item.text = input.slice(start, end);
  return item;
}

/** What the wasm calls with each batch of the items of `input`. */
export function receiver(input: string, take: Take): (next: Item | undefined) => void {
  return (next) => {
    lookAgain();
    rewind();
    for (let kind = nextNumber(); kind !== ABSENT; kind = nextNumber())
      take(nextItem(ITEM_KINDS[kind] as Item["kind"], input));
    if (next) take(plain(next));
  };
}

/** For a text that streams, the items that are written out in it. */
export const itemScanner = (nodes: boolean, crossing: Crossing | undefined): Scanner<Hit & Item> =>
  new Scanner(
    (from, isAscii, isLast) => wasm.scan_items(from, isAscii, isLast, nodes, crossing),
    (hit) => readExtras(Object.assign(hit, { origin: "written" as const })) as Hit & Item,
  );
