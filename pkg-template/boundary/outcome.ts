// Turns what an export returned into a result or an error.

import { EidError } from "../error.js";
import type { Problem } from "../types.js";
import { endCall } from "./engine.js";
import { nextProblem, nextProblems, rewind } from "./tape.js";

/**
 * The problem of the call that just failed, placed in an input that has `shift` more units before
 * it.
 */
export function readProblem(shift = 0): Problem {
  rewind();
  return nextProblem(shift);
}

export function readProblems(count: number): Problem[] {
  rewind();
  return nextProblems(count, 0);
}

function fail(): never {
  throw new EidError(readProblem());
}

/** Ends the call, and throws if the export failed. */
export function checked(status: number): number {
  return endCall(status) < 0 ? fail() : status;
}

/** As {@link checked}, for an export that returns an object. */
export function present<T>(result: T | undefined): T {
  return endCall(result) ?? fail();
}

/** For the calls that never throw. Any error but ours came from an argument's getter or proxy. */
export function problemOf(error: unknown): Problem {
  if (error instanceof EidError) return error.toJSON();
  if (typeof WebAssembly === "object" && error instanceof WebAssembly.RuntimeError) throw error;
  const message = "Expected arguments that can be read, found one that throws";
  return { code: "invalid-argument", message, severity: "error" };
}
