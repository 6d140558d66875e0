import { checkUse, type Eid, type Problem } from "../index.js";
import { checksByForm, hasError, isFaulty, isTrouble, reportsOf } from "../tools/findings.js";
import { spacedBytes } from "../tools/label.js";
import { type Explanation, explain, type Span, scanText } from "../tools.js";
import { printBundles } from "./bundle.js";
import { printTroubles } from "./implementations.js";
import { readWhole, requirePipe, STDIN, withFile } from "./input.js";
import { describe, markInvalid, paint, print, printJson, printTable, safe } from "./output.js";
import { printHit } from "./scan.js";
import { type Request, UsageError } from "./usage.js";

/** How much of the input is shown on either side of a fault. */
const CONTEXT = 40;

function heading(text: string): void {
  print();
  print(paint("bold", safe(text)));
}

function printBytes(hex: string, spans: Span[]): void {
  printTable(spans.map(({ start, end, label }) => [spacedBytes(hex, start, end), `# ${label}`]));
}

function printProblems(input: string | Uint8Array, { problems }: Explanation): void {
  for (const problem of problems) {
    print();
    print(describe(problem));
    if (typeof input !== "string" || !problem.input) continue;
    const { start, end } = problem.input;
    const before = safe(input.slice(Math.max(0, start - CONTEXT), start).replace(/^.*\n/s, ""));
    const fault = safe(input.slice(start, Math.min(end, start + CONTEXT)));
    const after = safe(
      input
        .slice(start, end + CONTEXT)
        .slice(Math.min(end - start, CONTEXT), 2 * CONTEXT)
        .replace(/\r?\n.*/s, ""),
    );
    print(`  ${before}${fault}${after}`);
    print(`  ${" ".repeat(before.length)}${paint(problem.severity, "^".repeat(fault.length || 1))}`);
  }
}

function printExplanation(input: string | Uint8Array, explanation: Explanation, options: Request["options"]): void {
  const { description, text, hex, spans, forms, facts, peers, bundle, pattern } = explanation;
  const title = text ?? pattern?.text;
  print(`${title ? `${paint("bold", title)}  ` : ""}${paint("dim", `Read as ${description}.`)}`);
  for (const other of explanation.alternatives) print(`It could also be ${other.text}, as ${other.description}.`);
  if (bundle) {
    if (explanation.bundles.length === 0) print();
    printBundles(explanation, options);
    return;
  }
  printProblems(input, explanation);
  if (spans.length > 0 && (hex || !explanation.eid)) {
    heading(explanation.eid ? "The bytes given" : "Read before the fault");
    if (hex) printBytes(hex, spans);
    else printTable(spans.map(({ start, end, label }) => [String(input).slice(start, end), `# ${label}`]));
  }
  for (const { form, recommended, text, cbor, reason } of forms) {
    const remarks = [form, cbor && `${cbor.length} bytes`, form && recommended && "recommended"].filter(Boolean);
    heading(`${text ?? "CBOR"} (${remarks.join(", ")})${cbor ? `  ${cbor.hex}` : ""}`);
    if (cbor) printBytes(cbor.hex, cbor.spans);
    else print(`  ${reason}.`);
  }
  if (facts.length > 0) {
    heading("What it is");
    printTable(facts.map(({ topic, text, reference }) => [topic, `${text} (${reference})`]));
    heading("Older peers");
    printTable(peers.map(({ dialect, text, reference }) => [dialect, `${text} (${reference})`]));
  }
  for (const [form, checks] of checksByForm(explanation, options.schemeCodes)) {
    if (checks.some(isTrouble)) heading(`Implementations that have trouble with ${form}`);
    printTroubles(checks);
  }
  if (pattern) {
    heading("It matches");
    printTable(pattern.items.map((item) => [item]));
    heading(`CBOR (${pattern.cbor.length} bytes)`);
    printTable([[pattern.cbor.hex], [pattern.cbor.diagnostic ?? ""]]);
  }
}

/** What speaks against an EID, as a destination, if `--crossing` was given. */
function crossingProblems(eid: Eid | null | undefined, { crossing }: Request["options"]): Problem[] {
  return eid && crossing ? checkUse(eid, { crossing }) : [];
}

function show(input: string | Uint8Array, { json, options }: Request): void {
  const explanation = explain(input, options);
  if (explanation.kind === "pattern" && options.crossing) throw new UsageError("--crossing does not go with a pattern");
  explanation.problems.push(...crossingProblems(explanation.eid, options));
  const hits = explanation.kind === "list" ? scanText(String(input)) : [];
  for (const hit of hits) hit.problems.push(...crossingProblems(hit.eid, options));

  const problems = [explanation, ...hits].flatMap(({ problems }) => problems);
  if (hasError(problems) || reportsOf(explanation).some(isFaulty)) markInvalid();
  if (json) {
    printJson(explanation);
    return;
  }
  printExplanation(input, explanation, options);
  for (const hit of hits) printHit("input", hit, false);
  if (explanation.kind === "list") printBundles(explanation, options);
}

export async function explainCommand(request: Request): Promise<void> {
  const { inputs } = request;
  // Hex with spaces in it need not be quoted.
  if (inputs.length > 0 && inputs.join() !== STDIN) return show(inputs.join(" "), request);
  if (inputs.length === 0) requirePipe("an input or a command");
  await withFile(STDIN, async () => {
    const input = await readWhole(STDIN);
    if (input === "") throw new UsageError("Expected an input or a command");
    show(typeof input === "string" ? input.trim() : input, request);
  });
}
