// encode, decode and classify: one line out for each input.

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
import { labelOf } from "../tools/label.js";
import { forEachInput } from "./input.js";
import { describe, markInvalid, print, printAside, printJson, safe } from "./output.js";
import type { Request } from "./usage.js";

const SHOWN = 80;

type Read = (input: string, options: Request["options"]) => SafeResult<Eid>;

function convert({ inputs, json, options }: Request, read: Read, write: (eid: Eid) => void): Promise<void> {
  return forEachInput(inputs, (input, line) => {
    const shown = input.length > SHOWN ? `${input.slice(0, SHOWN)}…` : input;
    const tell = (problem: Problem): void => {
      const place = problem.start === undefined ? "" : ` at ${problem.start}`;
      printAside(`${line ? `line ${line}: ` : ""}${safe(shown)}${place}: ${describe(problem, process.stderr)}`);
    };
    try {
      const result = read(input, options);
      if (!result.success) throw new EidError(result.error);
      for (const note of result.notes) tell(note);
      write(result.data);
    } catch (error) {
      if (!(error instanceof EidError)) throw error;
      markInvalid();
      tell(error);
      if (json) printJson({ input: shown, error });
    }
  });
}

export function encodeCommand(request: Request): Promise<void> {
  return convert(request, safeParseEid, (eid) => {
    const hex = Buffer.from(encodeCbor(eid, request.options)).toString("hex");
    if (request.json) printJson({ eid, hex });
    else print(hex);
  });
}

export function decodeCommand(request: Request): Promise<void> {
  return convert(request, safeDecodeCbor, (eid) => (request.json ? printJson(eid) : print(labelOf(eid))));
}

export function classifyCommand(request: Request): Promise<void> {
  return convert(request, safeParseEid, (eid) => {
    const classification = classify(eid);
    if (request.json) return printJson(classification);
    const numbers = (["allocator", "node", "group", "service"] as const).flatMap((name) => {
      const assignment = classification[name];
      return assignment ? [`${name}: ${assignment.use}${assignment.holder ? ` (${assignment.holder})` : ""}`] : [];
    });
    print([labelOf(eid), classification.kind, `scope: ${classification.scope}`, ...numbers].join("\t"));
  });
}
