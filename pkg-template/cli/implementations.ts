import { isTrouble } from "../findings/readers.js";
import type { ImplementationCheck } from "../tools.js";
import { paint, print } from "./output.js";

/** Prints the refusals and misreadings, a line for those that have the same. */
export function printTroubles(checks: ImplementationCheck[], indent = "  "): void {
  const lines = new Map<string, string[]>();
  for (const { name, version, verdict, readsAs, text, evidence } of checks.filter(isTrouble)) {
    const what = `${paint("warning", readsAs ? `${verdict} it as ${readsAs}` : verdict)}: ${text}`;
    lines.set(what, [...(lines.get(what) ?? []), `${name} ${version} [${evidence}]`]);
  }
  for (const [what, who] of lines) print(`${indent}${what} ${paint("dim", who.join(", "))}`);
}
