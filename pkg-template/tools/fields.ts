// An EID as the separate fields of a form. `src/tools/explain/fields.rs` has the rules.

import * as wasm from "#wasm";
import { beginCall, endCall } from "../boundary/engine.js";
import { present, problemOf } from "../boundary/outcome.js";
import type { Problem } from "../types.js";

/** The scheme, and then the three numbers or the two names. */
export type Fields = string[];

/** As they were typed, if the text is faulty. Nothing if no fields could hold it. */
export function fieldsOf(text: string): Fields | undefined {
  beginCall();
  return endCall(wasm.fields_of(text)) ?? undefined;
}

/** The EID's text, or the problem whose `component` names the field at fault. */
export function composed([scheme = "", first = "", second = "", third = ""]: Fields):
  | string
  | Problem {
  try {
    beginCall();
    return present(wasm.compose_text(scheme, first, second, third));
  } catch (error) {
    return problemOf(error);
  }
}
