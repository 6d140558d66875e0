import * as wasm from "#wasm";
import { checkOptions } from "../boundary/arguments.js";
import { beginCall } from "../boundary/engine.js";
import { present } from "../boundary/outcome.js";
import { plain } from "../boundary/plain.js";
import { codesOf } from "../boundary/settings.js";
import { checkCrossing } from "../boundary/words.js";
import type { Crossing } from "../rules.js";
import type { BytesInput, Options, SchemeCodes } from "../types.js";
import type { BundleReport } from "./bundle-report.js";
import { checkBundleSize, checkedInput } from "./limits.js";

export interface BundleOptions {
  /** The boundary to judge a bundle's EIDs against. Without it, the bundle stays on its node. */
  crossing?: Crossing;
  schemeCodes?: SchemeCodes;
}

/**
 * Judges a BPv7 bundle, and lists and judges the EIDs of one of version 7 or 6. What is wrong with
 * it, `not-a-bundle` included, is reported beside all that could be read.
 *
 * @param input Bytes, or a string of hex, a hex dump or base64.
 * @throws {EidError} only if the input is not bytes at all, or is more than 64 MiB.
 */
export function inspectBundle(input: BytesInput, options?: Options<BundleOptions>): BundleReport {
  return read(input, options, wasm.inspect_text, wasm.inspect_bytes);
}

/** A bundle among other bytes. */
export interface FoundBundle {
  /**
   * In the input's bytes. For text, they count decoded bytes: use `line` to find the bundle in the
   * file.
   */
  start: number;
  end: number;
  /** For text: the line on which the bundle begins, from 1. */
  line?: number;
  /** For a capture: the packet in which it begins, from 1, as Wireshark counts. */
  frame?: number;
  /** Its positions count from `start`. */
  report: BundleReport;
}

/**
 * Finds each bundle inside other bytes, such as a frame or a capture, or inside a text, such as a
 * log. Faulty bundles are found too. BPv6 is found only where it stands alone: on a line, or in a
 * UDP datagram.
 *
 * @example findBundles("no bundle here") // []
 * @throws {EidError} only if the input is not bytes at all, or is more than 64 MiB.
 */
export function findBundles(input: BytesInput, options?: Options<BundleOptions>): FoundBundle[] {
  return read(input, options, wasm.find_in_text, wasm.find_in_bytes);
}

type Export<Input, Result> = (
  input: Input,
  crossing?: string,
  iac?: bigint,
  imc?: bigint,
) => Result | undefined;

/** Calls the export that suits the input. */
function read<Result>(
  input: unknown,
  options: unknown,
  ofText: Export<string, Result>,
  ofBytes: Export<Uint8Array, Result>,
): Result {
  const crossing = checkCrossing(checkOptions(options).crossing);
  const codes = codesOf(options);
  const given = checkedInput(checkBundleSize, input);
  beginCall();
  const result =
    typeof given === "string"
      ? ofText(given, crossing, ...codes)
      : ofBytes(given, crossing, ...codes);
  return plain(present(result));
}
