import type { BytesInput, EidInput, Options } from "../types.js";
import type { BundleOptions } from "./bundle.js";
import { examine } from "./examine.js";
import { explanationOf } from "./explain-view.js";
import type { Explanation } from "./explanation.js";

export interface ExplainOptions extends BundleOptions {
  /** Reads the input in this notation, without guessing. */
  format?: Explanation["format"];
}

/**
 * Takes whatever a person pastes, works out what it is, and names every part of it: text, bytes as
 * any program prints them, base64, diagnostic notation, a capture, a value, or what `fromCborValue`
 * takes. It reads leniently, lists each repair, and never throws on its arguments.
 *
 * @example explain("82 02 82 01 02").text // "ipn:1.2"
 */
export function explain(
  input: BytesInput | EidInput | readonly unknown[],
  options?: Options<ExplainOptions>,
): Explanation {
  return explanationOf(examine(input, options, { omitsWritten: true }));
}
