// `explain`, with the facts that only the command line and the playground are given.

import * as wasm from "#wasm";
import { checkOptions, checkWord, isBinary, isCborValue, refuse } from "../boundary/arguments.js";
import { bytesOfCborValue, unplaced } from "../boundary/cbor-value.js";
import { beginCall } from "../boundary/engine.js";
import { present, problemOf } from "../boundary/outcome.js";
import { plain } from "../boundary/plain.js";
import { codesOf } from "../boundary/settings.js";
import { checkCrossing } from "../boundary/words.js";
import { writeEid } from "../boundary/write.js";
import type { EidInput, Problem } from "../types.js";
import { findBundles } from "./bundle.js";
import type { Explanation } from "./explanation.js";
import { checkBundleSize, checkedInput } from "./limits.js";
import { encodePattern, type Pattern } from "./pattern.js";
import { mayBeObject, printedPattern, printedValue } from "./printed-value.js";

type Format = Explanation["format"];

const FORMATS: readonly Format[] = ["text", "value", "bytes", "hex", "base64", "diagnostic"];

/** `ViewFacts` in `src/tools/explain/mod.rs` describes each field of `view`. */
export interface Examination extends Explanation {
  view: {
    isLiteral: boolean;
    isNode: boolean;
    decoded: string | null;
    furtherEids: number[];
    hasOtherCode: boolean;
    isLog: boolean;
    caveats: Problem[];
  };
}

export function withoutView({ view: _, ...explanation }: Examination): Explanation {
  return explanation;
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

function examineCborValue(item: unknown, options: unknown): Examination {
  const ofBytes = examine(bytesOfCborValue(item, options), options);
  const textOf = (hex: string): string => examine(hex, options).text ?? "";
  const problems = ofBytes.problems.map((problem) => unplaced(problem, textOf));
  const description = "an EID as a CBOR library decodes it";
  return { ...ofBytes, format: "value", description, hex: null, spans: [], problems };
}

/** Never throws on its arguments. */
export function examine(input: unknown, options?: unknown): Examination {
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
      const ofCbor = examine(encodePattern(pattern));
      return { ...ofCbor, format: given, description: "a pattern's value", hex: null };
    }
    if (given === "value") {
      writeEid(printed ?? input);
      return plain(present(wasm.explain_value(crossing, ...codes)));
    }
    const checked = checkedInput(checkBundleSize, input);
    beginCall();
    const examination =
      typeof checked === "string"
        ? wasm.explain_text(checked, format, crossing, ...codes)
        : wasm.explain_bytes(checked, crossing, ...codes);
    return plain(present(examination));
  } catch (error) {
    const problems = [problemOf(error)];
    beginCall();
    return { ...present(wasm.explain_refusal(given)), problems };
  }
}
