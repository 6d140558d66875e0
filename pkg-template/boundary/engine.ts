// Starts the wasm, and turns its failures into errors.

import * as wasm from "#wasm";
import source from "#wasm-source";
import { EidError } from "../error.js";
import type { Problem } from "../types.js";

let memory: WebAssembly.Memory | undefined;

function unavailable(cause: unknown): EidError {
  const message = `WebAssembly could not start. If there is a Content Security Policy, add 'wasm-unsafe-eval' to its script-src; in an old WebView, await init() first. (${cause})`;
  return new EidError({ code: "wasm-unavailable", message, severity: "error" });
}

/** The wasm's memory. The first call starts it. @internal */
export function start(): WebAssembly.Memory {
  if (memory) return memory;
  try {
    const code = source();
    const module = ArrayBuffer.isView(code) ? new WebAssembly.Module(code) : code;
    memory = wasm.glueAttach(new WebAssembly.Instance(module, wasm.glueImports())).memory;
    return memory;
  } catch (cause) {
    throw unavailable(cause);
  }
}

/**
 * Starts the WebAssembly without blocking. Only old WebViews, which refuse to compile it
 * synchronously, need this; elsewhere the first call starts it.
 */
export async function init(): Promise<void> {
  if (memory) return;
  try {
    const code = source();
    const module = ArrayBuffer.isView(code) ? await WebAssembly.compile(code) : code;
    const instance = await WebAssembly.instantiate(module, wasm.glueImports());
    // A call may have started it in the meantime.
    memory ??= wasm.glueAttach(instance).memory;
  } catch (cause) {
    throw unavailable(cause);
  }
}

/** The problem of the call that just failed. */
export function lastProblem(): Problem {
  return wasm.take_problems()[0] as Problem;
}

function fail(): never {
  throw new EidError(lastProblem());
}

export function checked(status: number): number {
  return status < 0 ? fail() : status;
}

export function present<T>(result: T | undefined): T {
  return result ?? fail();
}

/** The problem, placed in an input that has `by` more units before it. */
export function shifted(problem: Problem, by: number): Problem {
  const { start, end } = problem;
  return start === undefined || end === undefined ? problem : { ...problem, start: start + by, end: end + by };
}

/** For the calls that never throw. Any error but ours came from an argument's getter or proxy. */
export function problemOf(error: unknown): Problem {
  if (error instanceof EidError) return error.toJSON();
  if (error instanceof WebAssembly.RuntimeError) throw error;
  const message = "Expected arguments that can be read, found one that throws";
  return { code: "invalid-argument", message, severity: "error" };
}
