// Starts the wasm, and starts it afresh after a call that was cut short.
//
// Every function reads all its arguments first. Only then does it call `beginCall`, write them, and
// hand the export's result to `endCall`. So no getter runs in between, and a call that never ended
// is known to the next.

import { EXCHANGE_SIZE } from "#layout";
import * as wasm from "#wasm";
import source from "#wasm-source";
import { EidError } from "../error.js";

let compiled: WebAssembly.Module | undefined;
/** Another object for each instance. @internal */
export let memory: WebAssembly.Memory;
/**
 * Whether there is an instance, and no trap or stack overflow has left its stack or heap in
 * disorder: 1 or 0, which V8 tests sooner than a boolean. @internal
 */
export let isSound = 0;

/** The exchange. Views are empty once memory has grown. @internal */
export let exchange: DataView;
/** @internal */
export let exchangeBytes: Uint8Array<ArrayBuffer>;
/** All of memory. @internal */
export let heap: DataView;
/** @internal */
export let heapBytes: Uint8Array<ArrayBuffer>;
let exchangeAt = 0;
/** @internal */
export let tapeAt = 0;

function look(): void {
  const { buffer } = memory;
  heap = new DataView(buffer);
  heapBytes = new Uint8Array(buffer);
  exchange = new DataView(buffer, exchangeAt, EXCHANGE_SIZE);
  exchangeBytes = new Uint8Array(buffer, exchangeAt, EXCHANGE_SIZE);
}

function attach(instance: WebAssembly.Instance): void {
  memory = wasm.glueAttach(instance).memory;
  exchangeAt = wasm.exchange_address();
  tapeAt = wasm.tape_address();
  look();
  isSound = 1;
}

function adviceOn(cause: unknown): string {
  if (typeof WebAssembly === "undefined") return "This host has none, or has it turned off.";
  if (cause instanceof RangeError)
    return "In an old WebView, await init() first; else the stack or memory ran out.";
  try {
    // The empty module: the magic number and the version.
    new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
  } catch {
    return "The host forbids it. In a Content Security Policy, add 'wasm-unsafe-eval' to its script-src.";
  }
  return "The script is damaged, or the host is too old.";
}

function unavailable(cause: unknown): EidError {
  const message = `WebAssembly could not start. ${adviceOn(cause)} (${cause})`;
  return new EidError({ code: "wasm-unavailable", message, severity: "error" });
}

function start(): void {
  try {
    const code = compiled ?? source();
    compiled = ArrayBuffer.isView(code)
      ? new WebAssembly.Module(code as Uint8Array<ArrayBuffer>)
      : code;
    attach(new WebAssembly.Instance(compiled, wasm.glueImports()));
  } catch (cause) {
    throw unavailable(cause);
  }
}

/** @internal */
export function beginCall(): void {
  if (isSound === 0) start();
  isSound = 0;
  if (exchangeBytes.length === 0) look();
}

/** For JS that the wasm calls back, after its memory may have grown. @internal */
export function lookAgain(): void {
  if (exchangeBytes.length === 0) look();
}

/** @internal */
export function endCall<T>(result: T): T {
  isSound = 1;
  if (exchangeBytes.length === 0) look();
  return result;
}

/**
 * Starts the WebAssembly without blocking. Only old WebViews, which refuse to compile it
 * synchronously, need this; elsewhere the first call starts it.
 */
export async function init(): Promise<void> {
  if (isSound) return;
  try {
    const code = compiled ?? source();
    compiled = ArrayBuffer.isView(code)
      ? await WebAssembly.compile(code as Uint8Array<ArrayBuffer>)
      : code;
    const instance = await WebAssembly.instantiate(compiled, wasm.glueImports());
    // A call may have started it in the meantime.
    if (!isSound) attach(instance);
  } catch (cause) {
    throw unavailable(cause);
  }
}
