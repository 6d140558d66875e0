// Reads any input into its shape and its items, but for the EIDs that stand written among words.

import * as wasm from "#wasm";
import { checkOptions, checkWord, isBinary, isCborValue, refuse } from "../boundary/arguments.js";
import { bytesOfCborValue, unplaced } from "../boundary/cbor-value.js";
import { beginCall } from "../boundary/engine.js";
import { present, problemOf } from "../boundary/outcome.js";
import { plain } from "../boundary/plain.js";
import { codesOf } from "../boundary/settings.js";
import { readValue } from "../boundary/value.js";
import { checkCrossing } from "../boundary/words.js";
import { writeEid } from "../boundary/write.js";
import { encodePattern, type Pattern } from "../search/pattern.js";
import type { EidInput, Problem } from "../types.js";
import { findBundles } from "./bundle.js";
import type { Explanation } from "./explanation.js";
import { type Choice, type Examined, type Findings, type Item, merged } from "./items.js";
import { checkBundleSize, checkedInput } from "./limits.js";
import {
  mayBeObject,
  printedLines,
  printedPattern,
  printedValue,
  withoutNotes,
} from "./printed-value.js";

type Format = Explanation["format"];

const FORMATS: readonly Format[] = ["text", "value", "bytes", "hex", "base64", "diagnostic"];

const taken = (examined: Examined | undefined): Findings => {
  const { main, ...rest } = plain(present(examined));
  return { ...rest, main: rest.items[main ?? -1] };
};

/** For input that was refused before it could be read. */
export function refusal(problem: Problem, format: Format): Findings {
  beginCall();
  return { ...taken(wasm.explain_refusal(format)), caveats: [problem] };
}

/** A text may spell bytes in any notation. Other input is only what it is. */
function suits(format: Format, given: Format): boolean {
  return format === given || (given === "text" && format !== "bytes" && format !== "value");
}

/** The value or the pattern that a text is a print of, if any. */
function printedIn(text: string, format?: Format): { printed?: EidInput; pattern?: Pattern } {
  if (!mayBeObject(text) || (format && format !== "value")) return {};
  const printed = printedValue(text);
  const pattern = printedPattern(text);
  // The record of a log may name a node and a service, and hold a bundle too.
  const isRecord = !format && (printed || pattern) && findBundles(text).length > 0;
  return isRecord ? {} : { printed, pattern };
}

function examineCborValue(item: unknown, options: unknown): Findings {
  const findings = examine(bytesOfCborValue(item, options), options);
  const textOf = (hex: string): string => examine(hex, options).details.text ?? "";
  for (const each of findings.items)
    each.problems = each.problems.map((problem) => unplaced(problem, textOf));
  const description = "an EID as a CBOR library decodes it";
  Object.assign(findings.details, { format: "value", description, hex: null, spans: [] });
  return findings;
}

/** The lines of a log that are each one of our values. */
function printedItems(text: string): Item[] {
  return printedLines(text).flatMap(({ value, start, end }): Item[] => {
    const result = readValue(value);
    const place = { start, end, notation: "JSON" };
    if (result.success) return [{ kind: "eid", ...place, eid: result.data, problems: [] }];
    // Any record of a log may have the fields `node` and `service`.
    return "scheme" in value ? [{ kind: "invalid", ...place, problems: [result.error] }] : [];
  });
}

function withPrintedValues(text: string, findings: Findings): Findings {
  const { shape, items, details } = findings;
  const printed =
    details.isLiteral || shape === "capture" || shape === "table" ? [] : printedItems(text);
  if (printed.length === 0) return findings;
  if (details.kind === "list") details.description = "text with EIDs in it";
  return { ...findings, shape: shape === "one" ? "log" : shape, items: merged(items, printed) };
}

/** Never throws on its arguments. */
export function examine(
  input: unknown,
  options?: unknown,
  { view, column }: Choice = {},
): Findings {
  let given: Format = typeof input === "string" ? "text" : "value";
  try {
    const isDecoded = isCborValue(input);
    if (isBinary(input) && !isDecoded) given = "bytes";
    const fields = checkOptions(options);
    const crossing = checkCrossing(fields.crossing);
    const wanted = fields.format;
    const format = wanted === undefined ? undefined : checkWord(wanted, "format", FORMATS);
    const codes = codesOf(options);

    const { printed, pattern } = typeof input === "string" ? printedIn(input, format) : {};
    if (printed || pattern) given = "value";
    if (format && !suits(format, given)) refuse(`input in the format ${format}`, input);

    if (isDecoded)
      return examineCborValue(input, {
        crossing: fields.crossing,
        schemeCodes: fields.schemeCodes,
      });
    if (pattern) {
      const findings = examine(encodePattern(pattern));
      Object.assign(findings.details, {
        format: given,
        description: "a pattern's value",
        hex: null,
      });
      return findings;
    }
    if (given === "value") {
      writeEid(printed ?? input);
      return taken(wasm.explain_value(crossing, ...codes));
    }
    const checked = checkedInput(checkBundleSize, input);
    beginCall();
    if (typeof checked !== "string") return taken(wasm.explain_bytes(checked, crossing, ...codes));
    const findings = taken(
      wasm.explain_text(withoutNotes(checked), format, view, column, crossing, ...codes),
    );
    return format ? findings : withPrintedValues(checked, findings);
  } catch (error) {
    return refusal(problemOf(error), given);
  }
}
