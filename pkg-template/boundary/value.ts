import * as wasm from "#wasm";
import type { Eid, SafeResult } from "../types.js";
import { checked, problemOf } from "./outcome.js";
import { readEid } from "./read.js";
import { writeEid } from "./write.js";

/** Checks a value, and gives it with every field filled in. */
export function readValue(input: unknown): SafeResult<Eid> {
  try {
    const names = writeEid(input);
    checked(wasm.normalise());
    return { success: true, data: readEid(names), notes: [] };
  } catch (error) {
    return { success: false, error: problemOf(error) };
  }
}
