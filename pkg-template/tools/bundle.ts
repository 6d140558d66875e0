import { BUNDLE, PASTE } from "#layout";
import * as wasm from "#wasm";
import { checkCrossing, checkOptions } from "../boundary/arguments.js";
import { enter } from "../boundary/engine.js";
import { present } from "../boundary/outcome.js";
import { plain } from "../boundary/plain.js";
import { putSettings, settingsOf } from "../boundary/settings.js";
import type { Crossing, Role } from "../rules.js";
import type { BytesInput, Eid, Options, Problem, SchemeCodes, Uint64 } from "../types.js";
import { admitBytes, admitText } from "./admit.js";

export interface BundleOptions {
  /** The boundary to judge a bundle's EIDs against. Without it, the bundle stays on its node. */
  crossing?: Crossing;
  schemeCodes?: SchemeCodes;
}

/** One EID of a bundle. All positions are bytes from the start of the bundle. */
export interface BundleEid {
  role: Exclude<Role, "advertised">;
  /** The number of the block that it lies in; 0 is the primary block. */
  block: Uint64;
  start: number;
  end: number;
  /** `null` if it cannot be read even leniently. */
  eid: Eid | null;
  /** What reading it found, and then what `checkUse` found. */
  problems: Problem[];
}

export interface BundleReport {
  /** In wire order. */
  eids: BundleEid[];
  /** What concerns the bundle or a block, not one EID. */
  problems: Problem[];
}

/**
 * Lists and judges every EID of a BPv7 bundle, and checks its CRCs. What is wrong with the bundle,
 * `not-a-bundle` included, is reported beside all that could be read.
 *
 * @param input Bytes, or a string of hex, a hex dump or base64.
 * @throws {EidError} only if the input is not bytes at all, or is more than 64 MiB.
 */
export function inspectBundle(input: BytesInput, options?: Options<BundleOptions>): BundleReport {
  const crossing = checkCrossing(checkOptions(options).crossing);
  const settings = settingsOf(options);
  const admitted = typeof input === "string" ? admitText(PASTE, input) : admitBytes(BUNDLE, input);
  enter();
  const flags = putSettings(settings);
  const report =
    typeof admitted === "string"
      ? wasm.inspect_text(admitted, flags, crossing)
      : wasm.inspect_bytes(admitted, flags, crossing);
  return plain(present(report));
}
