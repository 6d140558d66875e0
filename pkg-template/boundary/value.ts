import * as wasm from "#wasm";
import type { Eid, SafeResult } from "../types.js";
import { checked, readProblems } from "./outcome.js";
import { readEid } from "./read.js";
import { writeEid } from "./write.js";

/** Checks a value, and gives it with every field filled in. It throws for a faulty one. */
export function readValue(value: unknown): SafeResult<Eid> {
  const names = writeEid(value);
  const noteCount = checked(wasm.normalise());
  return { success: true, data: readEid(names), notes: readProblems(noteCount) };
}
