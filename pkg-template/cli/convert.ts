// encode, decode and classify: one line out for each input.

import { existsSync } from "node:fs";
import { withJson } from "../boundary/plain.js";
import { labelOf } from "../findings/label.js";
import {
  classify,
  type Eid,
  EidError,
  encodeCbor,
  type Problem,
  type SafeResult,
  safeDecodeCbor,
  safeParseEid,
} from "../index.js";
import { STDIN, withSource } from "./input.js";
import {
  complain,
  describe,
  forShell,
  print,
  printAside,
  printJson,
  safe,
  shortened,
} from "./output.js";
import { record } from "./record.js";
import type { Request } from "./usage.js";

type Read = (input: string, options: Request["options"]) => SafeResult<Eid>;

async function convert(
  { command, inputs, json, keepLines, options }: Request,
  read: Read,
  write: (eid: Eid, notes: { notes?: Problem[] }) => void,
): Promise<void> {
  const convertOne = (input: string, line?: number): void => {
    const shown = shortened(input);
    const tell = (problem: Problem): void => {
      const place = problem.start === undefined ? "" : ` at ${problem.start}`;
      printAside(
        `${line ? `line ${line}: ` : ""}${safe(shown)}${place}: ${describe(problem, process.stderr)}`,
      );
    };
    try {
      const result = read(input, options);
      if (!result.success) throw new EidError(result.error);
      for (const note of result.notes) tell(note);
      write(result.data, result.notes.length > 0 ? { notes: result.notes } : {});
      record("item", "read");
    } catch (error) {
      if (!(error instanceof EidError)) throw error;
      record("item", "faulty");
      if (line || !existsSync(input)) tell(error);
      else
        complain(
          `${input} is a file. To read its lines, pipe it: ipn-eid ${command} < ${forShell(input)}`,
        );
      if (json) printJson({ input: shown, error });
      else if (keepLines) print();
    }
  };
  if (inputs.length > 0 && inputs.join() !== STDIN) {
    for (const input of inputs) convertOne(input);
    return;
  }
  await withSource(STDIN, async (source) => {
    await source.forEachLine((line, number) => {
      if (line.trim()) convertOne(line.trim(), number);
      else if (keepLines) print();
    });
    return "read";
  });
}

export function encodeCommand(request: Request): Promise<void> {
  return convert(request, safeParseEid, (eid, notes) => {
    const hex = Buffer.from(encodeCbor(eid, request.options)).toString("hex");
    if (request.json) printJson({ eid, hex, ...notes });
    else print(hex);
  });
}

/** Hex with spaces in it need not be quoted, since one byte is never an EID. */
function itemsOf({ inputs, options }: Request): string[] {
  const isByte = (input = ""): boolean => /^(0x)?[\da-f]{2}$/i.test(input);
  // The RFC writes a number's bytes together, as in 82 02 83 1A 000EE868 18 64 01.
  const all = inputs.join(" ");
  if (isByte(inputs[0]) && safeDecodeCbor(all, options).success) return [all];
  const items: string[] = [];
  for (const [index, input] of inputs.entries())
    items.push(isByte(input) && isByte(inputs[index - 1]) ? `${items.pop()} ${input}` : input);
  return items;
}

export function decodeCommand(request: Request): Promise<void> {
  return convert({ ...request, inputs: itemsOf(request) }, safeDecodeCbor, (eid, notes) =>
    request.json ? printJson(withJson({ ...eid, ...notes })) : print(labelOf(eid)),
  );
}

export function classifyCommand(request: Request): Promise<void> {
  return convert(request, safeParseEid, (eid, notes) => {
    const classification = classify(eid);
    if (request.json) return printJson({ ...classification, text: labelOf(eid), eid, ...notes });
    const numbers = (["allocator", "node", "group", "service"] as const).flatMap((name) => {
      const assignment = classification[name];
      return assignment
        ? [`${name}: ${assignment.use}${assignment.holder ? ` (${assignment.holder})` : ""}`]
        : [];
    });
    print(
      [labelOf(eid), classification.kind, `scope: ${classification.scope}`, ...numbers].join("\t"),
    );
  });
}
