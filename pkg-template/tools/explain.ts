import { BUNDLE, FORMATS, PASTE } from "#layout";
import * as wasm from "#wasm";
import {
  checkChoice,
  checkCrossing,
  checkOptions,
  isBinary,
  refuse,
} from "../boundary/arguments.js";
import { beginCall, endCall } from "../boundary/engine.js";
import { present, problemOf } from "../boundary/outcome.js";
import { plain } from "../boundary/plain.js";
import { settingsOf, writeSettings } from "../boundary/settings.js";
import { writeEid } from "../boundary/write.js";
import type { BytesInput, EidInput, Options } from "../types.js";
import type { BundleOptions } from "./bundle.js";
import type { Explanation } from "./explanation.js";
import { checkedBytes, checkedText } from "./limits.js";
import { encodePattern } from "./pattern.js";
import { printedPattern, printedValue } from "./printed-value.js";

export interface ExplainOptions extends BundleOptions {
  /** Reads the input in this notation, without guessing. */
  format?: Explanation["format"];
}

/**
 * Takes whatever a person pastes, works out what it is, and names every part of it: text, bytes as
 * any program prints them, base64, diagnostic notation, a capture, or a value. It reads leniently,
 * lists each repair, and never throws on its arguments.
 *
 * @example explain("82 02 82 01 02").text // "ipn:1.2"
 */
export function explain(
  input: BytesInput | EidInput,
  options?: Options<ExplainOptions>,
): Explanation {
  let given: Explanation["format"] = typeof input === "string" ? "text" : "value";
  try {
    if (isBinary(input)) given = "bytes";
    const { crossing: crossingWord, format } = checkOptions(options);
    const crossing = checkCrossing(crossingWord);
    const only = format === undefined ? undefined : checkChoice(format, "format", FORMATS);
    const settings = settingsOf(options);

    const mayBePrinted = typeof input === "string" && (format === undefined || format === "value");
    const value = mayBePrinted ? printedValue(input) : given === "value" ? input : undefined;
    const pattern = mayBePrinted && printedPattern(input);
    if (value !== undefined || pattern) given = "value";
    if (
      format !== undefined &&
      format !== given &&
      (given !== "text" || format === "bytes" || format === "value")
    ) {
      refuse(`input in the format ${format}`, input);
    }
    if (pattern)
      return {
        ...explain(encodePattern(pattern)),
        format: given,
        description: "a pattern's value",
        hex: null,
      };
    if (given === "value") {
      writeEid(value);
      return plain(present(wasm.explain_value(writeSettings(settings), crossing)));
    }
    const checkedInput =
      typeof input === "string" ? checkedText(PASTE, input) : checkedBytes(BUNDLE, input);
    beginCall();
    const flags = writeSettings(settings);
    const explanation =
      typeof checkedInput === "string"
        ? wasm.explain_text(checkedInput, flags, crossing, only)
        : wasm.explain_bytes(checkedInput, flags, crossing);
    return plain(present(explanation));
  } catch (error) {
    const problems = [problemOf(error)];
    beginCall();
    return { ...endCall(wasm.explain_refusal(FORMATS.indexOf(given))), problems };
  }
}
