import * as wasm from "#wasm";
import { checkCrossing, checkOptions, isBinary } from "../boundary/arguments.js";
import { present, problemOf, start } from "../boundary/engine.js";
import { putEid } from "../boundary/exchange.js";
import { flagsOf } from "../boundary/flags.js";
import { plain } from "../boundary/plain.js";
import type { BytesInput, EidInput, Options } from "../types.js";
import { admitBytes, admitText, BUNDLE, PASTE } from "./admit.js";
import type { BundleOptions } from "./bundle.js";
import type { Explanation } from "./explanation.js";

/**
 * Takes whatever a person pastes, works out what it is, and names every part of it: text, hex in
 * any dress, base64, diagnostic notation, bytes, or a value. It reads leniently, lists each repair,
 * and never throws on its arguments.
 *
 * @example explain("82 02 82 01 02").text // "ipn:1.2"
 */
export function explain(input: BytesInput | EidInput, options?: Options<BundleOptions>): Explanation {
  start();
  // As in `src/wasm/tools/mod.rs`: 0 is bytes, 1 is text, 2 is a value.
  let format = 2;
  try {
    if (typeof input === "string") format = 1;
    else if (isBinary(input)) format = 0;
    const crossing = checkCrossing(checkOptions(options).crossing);
    const flags = flagsOf(options);
    if (typeof input === "string") return plain(present(wasm.explain_text(admitText(PASTE, input), flags, crossing)));
    if (format === 0) return plain(present(wasm.explain_bytes(admitBytes(BUNDLE, input), flags, crossing)));
    putEid(input);
    return plain(present(wasm.explain_value(flags)));
  } catch (error) {
    return { ...wasm.explain_refusal(format), problems: [problemOf(error)] };
  }
}
