import { BUNDLE, FORMATS, PASTE } from "#layout";
import * as wasm from "#wasm";
import { checkCrossing, checkOptions, isBinary } from "../boundary/arguments.js";
import { enter, leave } from "../boundary/engine.js";
import { present, problemOf } from "../boundary/outcome.js";
import { plain } from "../boundary/plain.js";
import { putEid } from "../boundary/put.js";
import { putSettings, settingsOf } from "../boundary/settings.js";
import type { BytesInput, EidInput, Options } from "../types.js";
import { admitBytes, admitText } from "./admit.js";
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
  let given: Explanation["format"] = typeof input === "string" ? "text" : "value";
  try {
    if (isBinary(input)) given = "bytes";
    const crossing = checkCrossing(checkOptions(options).crossing);
    const settings = settingsOf(options);
    if (given === "value") {
      putEid(input);
      return plain(present(wasm.explain_value(putSettings(settings), crossing)));
    }
    const admitted = typeof input === "string" ? admitText(PASTE, input) : admitBytes(BUNDLE, input);
    enter();
    const flags = putSettings(settings);
    const explanation =
      typeof admitted === "string"
        ? wasm.explain_text(admitted, flags, crossing)
        : wasm.explain_bytes(admitted, flags, crossing);
    return plain(present(explanation));
  } catch (error) {
    const problems = [problemOf(error)];
    enter();
    return { ...leave(wasm.explain_refusal(FORMATS.indexOf(given))), problems };
  }
}
