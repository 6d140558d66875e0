import { statSync } from "node:fs";
import { singleOf } from "../findings/items.js";
import { gravestProblem, type Outcome, outcomeOf } from "../findings/problems.js";
import type { Eid, Problem } from "../index.js";
import type { Hit } from "../search/scanner.js";
import { examine } from "../tools/examine.js";
import type { Item } from "../tools/items.js";
import { itemScanner } from "../tools/list.js";
import { eidFilter, encodePattern, scanText } from "../tools.js";
import { filesOf, type Source, STDIN, withSource } from "./input.js";
import { complain, describe, paint, print, printAside, printJson, safe } from "./output.js";
import { record } from "./record.js";
import { Summary } from "./summary.js";
import { asUsage, type Request } from "./usage.js";

/** An item that is written among words, and so has its `text`. */
type Written = Item & Hit;

const PROGRESS_MS = 200;

/** `name` must be safe to print already. `shown` is what stands for the item. */
export function printItem(name: string, item: Item, shown: string): void {
  const { kind, notation, line, column, problems } = item;
  // A cell is told by its problems: one that holds only words is no EID, but not invalid either.
  const about = [kind !== "eid" && !item.cell && kind, notation && `given as ${notation}`]
    .filter(Boolean)
    .join(", ");
  let remarks = about && `  ${paint("dim", `(${about})`)}`;
  for (const problem of problems) remarks += `  ${describe(problem)}`;
  print(`${name}:${line}:${column}: ${paint("bold", safe(shown))}${remarks}`);
}

/** One line on a terminal that tells how far a long scan has come. */
class Progress {
  private shownAt = Date.now();
  private line = "";

  constructor(
    private readonly name: string,
    private readonly size: number,
  ) {}

  show(bytes: number): void {
    if (!process.stderr.isTTY || Date.now() - this.shownAt < PROGRESS_MS) return;
    const share = this.size >= bytes ? ` (${Math.floor((100 * bytes) / this.size)}%)` : "";
    this.line = `${this.name.slice(-40)}: ${(bytes / 1e6).toFixed(0)} MB${share}`;
    this.shownAt = Date.now();
    process.stderr.write(`\r\x1b[K${this.line}`);
  }

  clear(): void {
    if (this.line) process.stderr.write("\r\x1b[K");
    this.line = "";
  }
}

const BINARY =
  "warning: this is a binary file, so an EID may run on into other bytes, and one in CBOR is not found. To read CBOR, use ipn-eid bundle";

/** The problem for which a hit sets the exit status. A warning of crossing is only advice. */
const faultOf = ({ problems }: Item, isStrict: boolean): Problem | undefined =>
  gravestProblem(
    problems.filter(({ severity, role }) => severity === "error" || (isStrict && !role)),
  );

/** As `scanText` gives it. A problem of crossing is placed at the whole hit. */
function asHit({ origin: _, source: __, ...hit }: Item): object {
  const { start, end } = hit;
  const problems = hit.problems.map(({ role, ...own }) => (role ? { ...own, start, end } : own));
  return { ...hit, problems };
}

async function scanSource(
  source: Source,
  { nodes, options }: Request,
  isWanted: (hit: Written) => boolean,
  take: (hit: Written) => void,
): Promise<Outcome> {
  const progress = new Progress(
    safe(source.name),
    source.file === STDIN ? 0 : statSync(source.file).size,
  );
  const scanner = itemScanner(nodes, options.crossing);
  let hasWarned = false;
  try {
    await source.forEachPiece((text, isLast) => {
      const hits = scanner.read(text, isLast).filter(isWanted);
      if (hits.length > 0 && process.stdout.isTTY) progress.clear();
      if (source.isBinary && !hasWarned) complain(`${source.name}: ${BINARY}`);
      hasWarned = source.isBinary;
      for (const hit of hits) {
        record("item", faultOf(hit, true) ? outcomeOf(hit) : "read");
        take(hit);
      }
      progress.show(source.bytesRead);
    });
  } finally {
    progress.clear();
  }
  return source.isBinary ? "not judged" : "read";
}

/** Reads `--match`, and says where it may mean something else than was intended. */
function filterOf(match: string, options: Request["options"]): (eid: Eid) => boolean {
  const { text, test } = asUsage("--match", () => eidFilter(match, options));
  // Text without a wildcard might be explained as an EID.
  const explained = (pattern: string) =>
    singleOf(examine(pattern.includes("*") ? pattern : encodePattern(pattern)));
  const asTyped = match.includes("*") ? explained(match) : undefined;
  let problems: Problem[] = [];
  if (asTyped?.pattern) problems = asTyped.problems;
  else {
    if (asTyped && text !== match) printAside(`--match: read as ${safe(text)}`);
    const ipnItems = text.split("|").filter((item) => item.startsWith("ipn:"));
    if (ipnItems.length > 0 || text === "") problems = explained(ipnItems.join("|")).problems;
  }
  for (const problem of problems) printAside(`--match: ${describe(problem, process.stderr)}`);
  // An empty argument is the empty pattern: a script's variable that is not set matches nothing.
  return text === "" ? () => false : test;
}

export async function scanCommand(request: Request): Promise<void> {
  const { inputs, match, json, strict, options } = request;
  const filters = match.map((typed) => filterOf(typed, options));
  const summary = request.summary ? new Summary() : undefined;
  let node: string | undefined;
  const isWanted = ({ kind, eid }: Written): boolean =>
    filters.length === 0 ||
    (eid ? filters.some((test) => test(eid)) : strict && kind === "invalid");
  const mayBeNode = ({ kind, text }: Written): boolean =>
    kind === "invalid" && scanText(text, { nodes: true })[0]?.kind === "node";
  for (const file of filesOf(inputs, "a file")) {
    await withSource(file, (source) => {
      const name = json ? source.name : safe(source.name);
      return scanSource(source, request, isWanted, (hit) => {
        if (!node && !request.nodes && mayBeNode(hit)) node = hit.text;
        if (summary) summary.add(hit, faultOf(hit, strict));
        else if (json) printJson({ file: name, ...asHit(hit) });
        else printItem(name, hit, hit.text);
      });
    });
  }
  await summary?.print(json);
  if (node) complain(`If ${node} means a node, add --nodes.`);
}
