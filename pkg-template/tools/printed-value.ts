// Our own values and patterns, as JSON or as a console prints them.

import type { Pattern } from "../search/pattern.js";
import type { EidInput } from "../types.js";

type Value = Exclude<EidInput, string>;

const LONGEST = 1 << 16;
/** A field that every value has one of. Seeking these is quicker than looking at each line. */
const SIGN =
  /s(?:cheme["']?\s*:\s*["'](?:ipn|iac|imc|dtn|unknown)|ervice["']?\s*:\s*["']?\d)[^\r\n]*/g;
/** What `ipn-eid decode --json` puts last. A note's suggestion would be found as one more EID. */
const NOTES = /,"notes":\[\{"code":"[a-z-]+","message":.{1,4096}\}\](?=\}$)/gm;
const FIELD =
  /\s*["']?(\w+)["']?\s*:\s*(?:("(?:[^"\\]|\\.)*")|'([^'\\]*)'|(null)|([-\d.e+]+)n?)\s*(?:,\s*|$)/y;

export const mayBeObject = (text: string): boolean =>
  text.length <= LONGEST && text.trimStart().startsWith("{");

/** Every place in the text stays where it is. */
export const withoutNotes = (text: string): string =>
  text.includes('"notes":[') ? text.replace(NOTES, (notes) => " ".repeat(notes.length)) : text;

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** Numbers are kept as their digits, and so stay exact. */
export function printedValue(text: string): Value | undefined {
  const inside = /^\{(.*)\},?$/s.exec(withoutNotes(text.trim()))?.[1]?.trim();
  if (!inside) return undefined;
  const value: Record<string, unknown> = Object.create(null);
  for (FIELD.lastIndex = 0; FIELD.lastIndex < inside.length; ) {
    const [, name, json, quoted, , digits] = FIELD.exec(inside) ?? [];
    if (name === undefined) return undefined;
    value[name] = json === undefined ? (quoted ?? digits ?? null) : parsed(json);
  }
  const hasScheme = /^(ipn|iac|imc|dtn|unknown)$/.test(String(value.scheme));
  return hasScheme || (!("scheme" in value) && "node" in value && "service" in value)
    ? (value as Value)
    : undefined;
}

/** The lines of a text that are each a value. */
export function printedLines(text: string): { value: Value; start: number; end: number }[] {
  return Array.from(text.matchAll(SIGN)).flatMap(({ index, 0: rest }) => {
    let start = index;
    while (start > 0 && !"\r\n".includes(text[start - 1] as string)) start--;
    const end = index + rest.length;
    const line = text.slice(start, end);
    const value = mayBeObject(line) && printedValue(line);
    return value ? [{ value, start, end }] : [];
  });
}

export function printedPattern(text: string): Pattern | undefined {
  const value = parsed(text);
  return value && typeof value === "object" && "schemes" in value && "ipn" in value
    ? (value as Pattern)
    : undefined;
}
