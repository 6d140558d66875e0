// Passes any input to `src/tools/examine/`, which makes its items.

import * as wasm from "#wasm";
import { isBinary, isCborValue, refuse } from "../boundary/arguments.js";
import { bytesOfCborValue } from "../boundary/cbor-value.js";
import { beginCall } from "../boundary/engine.js";
import { present, problemOf } from "../boundary/outcome.js";
import { plain } from "../boundary/plain.js";
import { writeEid } from "../boundary/write.js";
import { encodePattern, type Pattern } from "../search/pattern.js";
import type { Problem } from "../types.js";
import type { Findings, Item, Summary } from "./items.js";
import { checkBundleSize, checkedInput } from "./limits.js";
import { receiver, type Take } from "./list.js";
import { type CheckedRequest, type Format, requestOf, type Wishes } from "./request.js";

/** A longer text is no print of a pattern's value. */
const LONGEST_PATTERN = 1 << 16;

/** For input that was refused before it could be read. */
export function refusal(problem: Problem, format: Format): Findings {
  beginCall();
  const summary = present(wasm.examine_refused(format, {}, () => {}));
  return { ...summary, items: [], caveats: [problem] };
}

/** A text may spell bytes in any notation, or a value. Other input is only what it is. */
const suits = (format: Format, given: Format): boolean =>
  format === given || (given === "text" && format !== "bytes");

/** The pattern whose value a text is the JSON of, if any. */
function patternIn(text: string, format: Format = "value"): Pattern | undefined {
  if (format !== "value" || text.length > LONGEST_PATTERN || !text.trimStart().startsWith("{"))
    return undefined;
  try {
    const value = JSON.parse(text);
    return "schemes" in value && "ipn" in value ? value : undefined;
  } catch {
    return undefined;
  }
}

function ofBytes(bytes: Uint8Array, of: string, request: CheckedRequest, take: Take): Summary {
  beginCall();
  return present(wasm.examine_bytes(bytes, of, request, receiver("", take)));
}

/** Hands each item of a text to `take`, and keeps none. */
export function examineText(text: string, request: CheckedRequest, take: Take): Summary {
  checkedInput(checkBundleSize, text);
  beginCall();
  return present(wasm.examine_text(text, request, receiver(text, take)));
}

/** All that an input holds. It never throws on its arguments. */
export function examine(input: unknown, options?: unknown, wishes: Wishes = {}): Findings {
  let given: Format = typeof input === "string" ? "text" : "value";
  const items: Item[] = [];
  const take = (item: Item): number => items.push(item);

  function summarise(): Summary {
    if (isBinary(input) && !isCborValue(input)) given = "bytes";
    const request = requestOf(options, wishes);
    const { format } = request;
    if (format && !suits(format, given)) refuse(`input in the format ${format}`, input);
    if (typeof input === "string") {
      const pattern = patternIn(input, format);
      if (!pattern) return examineText(input, request, take);
      given = "value";
      return ofBytes(encodePattern(pattern), "pattern", request, take);
    }
    if (given === "bytes")
      return ofBytes(checkedInput(checkBundleSize, input) as Uint8Array, given, request, take);
    if (isCborValue(input))
      return ofBytes(bytesOfCborValue(input, options), "array", request, take);
    writeEid(input);
    return present(wasm.examine_value(request, receiver("", take)));
  }

  try {
    return { ...plain(summarise()), items, main: items.find(({ isMain }) => isMain) };
  } catch (error) {
    return refusal(problemOf(error), given);
  }
}
