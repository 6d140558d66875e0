// Prints the explanation of an EID or a pattern: the answer first, and the rest only if asked.

import type { Single } from "../findings/items.js";
import { listed, spacedBytes } from "../findings/label.js";
import {
  checksByForm,
  isTrouble,
  PEER_NAMES,
  publishedPeers,
  troubledBy,
} from "../findings/readers.js";
import type { Span, WrittenForm } from "../tools.js";
import { printTroubles } from "./implementations.js";
import { describe, paint, print, printTable, safe } from "./output.js";
import type { Request } from "./usage.js";

/** How much of the input is shown on either side of a fault. */
const CONTEXT = 40;

function heading(text: string): void {
  print();
  print(paint("bold", safe(text)));
}

function printBytes(hex: string, spans: Span[]): void {
  printTable(spans.map(({ start, end, label }) => [spacedBytes(hex, start, end), `# ${label}`]));
}

/** What a span of text stands for. Where the input spells that text as bytes, those come first. */
function charactersOf(span: Span, input: string | Uint8Array, decoded: string | null): string[] {
  const given =
    typeof input === "string" && span.input ? [input.slice(span.input.start, span.input.end)] : [];
  return decoded === null ? given : [...given, decoded.slice(span.start, span.end)];
}

function printProblems(input: string | Uint8Array, { problems }: Single): void {
  for (const problem of problems) {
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
    print(
      `  ${" ".repeat(before.length)}${paint(problem.severity, "^".repeat(fault.length || 1))}`,
    );
  }
}

function printForm(
  { form, recommended, text, cbor, reason }: WrittenForm,
  withParts: boolean,
): void {
  const remarks = [
    form,
    cbor && `${cbor.length} bytes`,
    form && recommended && "recommended",
  ].filter(Boolean);
  heading(`${text ?? "CBOR"} (${remarks.join(", ")})${cbor ? `  ${cbor.hex}` : ""}`);
  if (!cbor) print(`  ${reason}.`);
  else if (withParts) printBytes(cbor.hex, cbor.spans);
}

function printReaders(single: Single, { verbose, options }: Request): void {
  const byForm = checksByForm(single, options.schemeCodes);
  if (verbose) {
    heading("Older peers");
    printTable(
      single.peers.map(({ dialect, text, reference }) => [dialect, `${text} (${reference})`]),
    );
    for (const [form, checks] of byForm) {
      if (checks.some(isTrouble)) heading(`Implementations that have trouble with ${form}`);
      printTroubles(checks);
    }
    return;
  }
  const peers = publishedPeers(single).filter(({ verdict }) => verdict !== "same");
  const who = [
    ...troubledBy(byForm),
    ...peers.map(({ dialect }) => `${PEER_NAMES[dialect]} peers`),
  ];
  if (who.length > 0) print(`\nRefused or misread by ${listed(who)}. Add --verbose to see why.`);
}

export function printExplanation(
  input: string | Uint8Array,
  single: Single,
  request: Request,
): void {
  const { description, eid, hex, spans, forms, facts, pattern } = single;
  const { verbose } = request;
  if (pattern) print(paint("good", `A pattern: ${safe(pattern.text)}`));
  if (!single.isLiteral) print(paint("dim", `Read as ${description}.`));
  for (const other of single.alternatives)
    print(safe(`It could also be ${other.text}, as ${other.description}.`));
  printProblems(input, single);

  const shownForms = forms.filter(({ recommended }) => recommended || verbose);
  const showsGiven =
    spans.length > 0 && (hex ? !shownForms.some(({ cbor }) => cbor?.hex === hex) : !eid);
  if (showsGiven) {
    heading(eid ? "The bytes given" : "Read before the fault");
    if (hex) printBytes(hex, spans);
    else
      printTable(
        spans.map((span) => [...charactersOf(span, input, single.decoded), `# ${span.label}`]),
      );
  }
  for (const form of shownForms) printForm(form, verbose || !showsGiven);
  if (facts.length > 0) {
    heading("What it is");
    printTable(
      facts.map(({ topic, text, reference }) => [topic, verbose ? `${text} (${reference})` : text]),
    );
    printReaders(single, request);
  }
  if (pattern) {
    heading("It matches");
    printTable(pattern.items.map((item) => [item]));
    heading(`CBOR (${pattern.cbor.length} bytes)`);
    printTable([[pattern.cbor.hex], [pattern.cbor.diagnostic ?? ""]]);
  }
}
