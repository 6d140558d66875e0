import { statSync } from "node:fs";
import { FileText } from "../tools/file-text.js";
import { type Hit, Scanner } from "../tools/scanner.js";
import { encodePattern, explain, matches, type Pattern, parsePattern, scanText } from "../tools.js";
import { chunksOf, nameOf, requirePipe, STDIN, withFile } from "./input.js";
import {
  complain,
  describe,
  flush,
  markInvalid,
  paint,
  print,
  printAside,
  printJson,
  safe,
} from "./output.js";
import { Summary } from "./summary.js";
import { asUsage, type Request } from "./usage.js";

const PROGRESS_MS = 200;

/** `name` must be safe to print already, unless it goes into JSON. */
export function printHit(name: string, hit: Hit, json: boolean): void {
  const { kind, text, line, column, problems } = hit;
  if (kind === "invalid") markInvalid();
  if (json) {
    printJson({ file: name, ...hit });
    return;
  }
  let remarks = kind === "eid" ? "" : `  ${paint("dim", `(${kind})`)}`;
  for (const problem of problems) remarks += `  ${describe(problem)}`;
  print(`${name}:${line}:${column}: ${paint("bold", safe(text))}${remarks}`);
}

/** One line on a terminal that tells how far a long scan has come. */
class Progress {
  private bytes = 0;
  private shownAt = Date.now();
  private line = "";

  constructor(
    private readonly name: string,
    private readonly size: number,
  ) {}

  advance(bytes: number): void {
    this.bytes += bytes;
    if (!process.stderr.isTTY || Date.now() - this.shownAt < PROGRESS_MS) return;
    const share =
      this.size >= this.bytes ? ` (${Math.floor((100 * this.bytes) / this.size)}%)` : "";
    this.line = `${this.name.slice(-40)}: ${(this.bytes / 1e6).toFixed(0)} MB${share}`;
    this.shownAt = Date.now();
    process.stderr.write(`\r\x1b[K${this.line}`);
  }

  clear(): void {
    if (this.line) process.stderr.write("\r\x1b[K");
    this.line = "";
  }
}

async function scanFile(
  file: string,
  pattern: Pattern | undefined,
  summary: Summary | undefined,
  { json, nodes, strict, options }: Request,
  seeInvalid: (text: string) => void,
): Promise<void> {
  const name = safe(nameOf(file));
  const progress = new Progress(name, file === STDIN ? 0 : statSync(file).size);
  const decoder = new FileText();
  const scanner = new Scanner(nodes);
  const take = async (chunk: Uint8Array, isLast: boolean): Promise<void> => {
    const all = scanner.read(decoder.decode(chunk, isLast), isLast);
    const hits = pattern ? all.filter(({ eid }) => eid && matches(pattern, eid, options)) : all;
    if (hits.length > 0 && process.stdout.isTTY) progress.clear();
    for (const hit of hits) {
      if (strict && hit.eid && hit.problems.some(({ severity }) => severity === "warning"))
        markInvalid();
      if (hit.kind === "invalid") seeInvalid(hit.text);
      if (summary) summary.add(hit);
      else printHit(json ? nameOf(file) : name, hit, json);
    }
    await flush();
    progress.advance(chunk.length);
  };
  try {
    for await (const chunk of chunksOf(file)) await take(chunk, false);
    await take(new Uint8Array(0), true);
  } finally {
    progress.clear();
  }
}

export async function scanCommand(request: Request): Promise<void> {
  const { inputs, match, options } = request;
  const pattern =
    match === undefined ? undefined : asUsage("--match", () => parsePattern(match, options));
  // Text without a wildcard might be explained as an EID.
  const { problems = [] } =
    pattern && match !== undefined
      ? explain(match.includes("*") ? match : encodePattern(pattern))
      : {};
  for (const problem of problems) printAside(`--match: ${describe(problem, process.stderr)}`);
  if (inputs.length === 0) requirePipe("a file");
  const summary = request.summary ? new Summary() : undefined;
  let node: string | undefined;
  const seeInvalid = (text: string): void => {
    if (!node && !request.nodes && scanText(text, { nodes: true })[0]?.kind === "node") node = text;
  };
  for (const file of inputs.length > 0 ? inputs : [STDIN])
    await withFile(file, () => scanFile(file, pattern, summary, request, seeInvalid));
  await summary?.print(request.json);
  if (node) complain(`If ${node} means a node, add --nodes.`);
}
