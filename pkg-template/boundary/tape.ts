// Reads the tape, in the order in which `src/wasm/tape.rs` writes it.

import * as layout from "#layout";
import type { Eid, Problem } from "../types.js";
import { heap, tapeAt } from "./engine.js";
import { asciiAt, readRecord, utf8At } from "./read.js";

let at = 0;
let bytesAt = 0;

/**
 * Texts that are compiled into the wasm, by address and length. Without this cache, an error takes
 * twice as long.
 */
const fixedTexts = /* @__PURE__ */ new Map<number, string>();

export function rewind(): void {
  at = heap.getUint32(tapeAt + layout.TAPE_WORDS, true);
  bytesAt = heap.getUint32(tapeAt + layout.TAPE_BYTES, true);
}

export function nextNumber(): number {
  at += 4;
  return heap.getInt32(at - 4, true);
}

export function nextEid(): Eid {
  at += layout.RECORD_SIZE;
  return readRecord(heap, at - layout.RECORD_SIZE, bytesAt);
}

function learn(key: number, address: number, length: number): string {
  const text = utf8At(address, address + length);
  fixedTexts.set(key, text);
  return text;
}

function wordAt(view: DataView, place: number): string {
  const length = view.getInt32(place + 4, true);
  if (length === 0) return "";
  const address = view.getInt32(place, true);
  // One small integer holds both: these texts lie in the first 4 MiB (22 bits), and are short.
  const key = (length << 22) | address;
  return fixedTexts.get(key) ?? learn(key, address, length);
}

export function nextWord(): string {
  at += 8;
  return wordAt(heap, at - 8);
}

export function nextText(): string {
  const view = heap;
  let text = "";
  let place = at;
  for (
    let kind = view.getInt32(place, true);
    kind !== layout.END;
    kind = view.getInt32(place, true)
  ) {
    if (kind === layout.FIXED) {
      text += wordAt(view, place + 4);
    } else {
      const start = bytesAt + view.getInt32(place + 4, true);
      const end = start + view.getInt32(place + 8, true);
      text += kind === layout.ASCII ? asciiAt(start, end) : utf8At(start, end);
    }
    place += 12;
  }
  at = place + 4;
  return text;
}

/** The problem is placed in an input that has `shift` more units before it. */
export function nextProblem(shift: number): Problem {
  const start = nextNumber();
  const end = nextNumber();
  const code = nextWord();
  const severity = nextWord() as Problem["severity"];
  const component = nextWord();
  const reference = nextWord();
  const message = nextText();
  const suggestion = nextText();
  const problem: Problem =
    start === layout.ABSENT
      ? { code, message, severity }
      : { code, message, severity, start: start + shift, end: end + shift };
  if (component) problem.component = component;
  if (reference) problem.reference = reference;
  if (suggestion) problem.suggestion = suggestion;
  return problem;
}

export function nextProblems(count: number, shift: number): Problem[] {
  const problems: Problem[] = [];
  for (let done = 0; done < count; done++) problems.push(nextProblem(shift));
  return problems;
}
