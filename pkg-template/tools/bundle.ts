import { ABSENT, BUNDLE, PASTE } from "#layout";
import * as wasm from "#wasm";
import { checkCrossing, checkOptions } from "../boundary/arguments.js";
import { enter } from "../boundary/engine.js";
import { checked } from "../boundary/outcome.js";
import { putSettings, settingsOf } from "../boundary/settings.js";
import { nextNumber, rewind } from "../boundary/tape.js";
import type { Crossing, Role } from "../rules.js";
import type { BytesInput, Eid, Options, Problem, SchemeCodes, Uint64 } from "../types.js";
import { admitBytes, admitText } from "./admit.js";
import { nextReport } from "./report.js";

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

/** One block. A BPv6 bundle's have no numbers, and are counted instead. */
export interface BundleBlock {
  /** 0 for the primary block, as is its `type`. Each is `null` if it cannot be read. */
  number: Uint64 | null;
  type: Uint64 | null;
  /** `primary`, `payload`, `previous-node`, `bundle-age`, `hop-count`, `integrity`, `confidentiality` or `unknown`. Later releases may add names. */
  name: string;
  start: number;
  end: number;
  /** `unread` where a fault or a cut keeps it from being checked. */
  crc: "none" | "ok" | "wrong" | "unread";
}

export interface BundleReport {
  /** `null` for what is no bundle. */
  version: 7 | 6 | null;
  /**
   * Whether the bundle and its EIDs break no MUST that the bytes alone can show. Signatures are not
   * verified. `null` for BPv6, and where a limit kept a part from being checked.
   */
  conforms: boolean | null;
  /**
   * This and the next three are `null` where the bundle has none, it cannot be read, or the bundle is BPv6.
   * Times are as on the wire: milliseconds, and for `creationTime` since 2000-01-01 UTC, with 0 for unknown.
   */
  primary: {
    flags: Uint64;
    creationTime: Uint64;
    sequence: Uint64;
    lifetime: Uint64;
    fragment: { offset: Uint64; totalLength: Uint64 } | null;
  } | null;
  /** What its Bundle Age block says, in milliseconds. */
  age: Uint64 | null;
  /** What its Hop Count block says. */
  hops: { limit: Uint64; count: Uint64 } | null;
  /** What it reports of another bundle, its subject. That one's source is in `eids`, as `status-subject`. */
  statusReport: {
    /** Those that the report asserts. */
    statuses: ("received" | "forwarded" | "delivered" | "deleted")[];
    reason: Uint64;
    /** Such as `"lifetime expired"`; `null` for a code that RFC 9171 and RFC 9172 do not assign. */
    reasonText: string | null;
    /** The subject's, as is `sequence`. */
    creationTime: Uint64;
    sequence: Uint64;
  } | null;
  /** In wire order. */
  blocks: BundleBlock[];
  /** In wire order. */
  eids: BundleEid[];
  /** What concerns the bundle or a block, not one EID. */
  problems: Problem[];
}

/**
 * Judges a BPv7 bundle, and lists and judges the EIDs of one of version 7 or 6. What is wrong with it,
 * `not-a-bundle` included, is reported beside all that could be read.
 *
 * @param input Bytes, or a string of hex, a hex dump or base64.
 * @throws {EidError} only if the input is not bytes at all, or is more than 64 MiB.
 */
export function inspectBundle(input: BytesInput, options?: Options<BundleOptions>): BundleReport {
  read(input, options, wasm.inspect_text, wasm.inspect_bytes);
  return nextReport();
}

/** A bundle among other bytes. */
export interface FoundBundle {
  /** In the input's bytes. For text, they count decoded bytes: use `line` to find the bundle in the file. */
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
 * Finds each bundle inside other bytes, such as a frame or a capture, or inside a text, such as a log.
 * Faulty bundles are found too. BPv6 is found only where it stands alone: on a line, or in a UDP datagram.
 *
 * @example findBundles("no bundle here") // []
 * @throws {EidError} only if the input is not bytes at all, or is more than 64 MiB.
 */
export function findBundles(input: BytesInput, options?: Options<BundleOptions>): FoundBundle[] {
  const length = read(input, options, wasm.find_in_text, wasm.find_in_bytes);
  return Array.from({ length }, () => {
    const [start, end, line, frame] = [nextNumber(), nextNumber(), nextNumber(), nextNumber()];
    return { start, end, ...(line !== ABSENT && { line }), ...(frame !== ABSENT && { frame }), report: nextReport() };
  });
}

type Export<Input> = (input: Input, flags: number, crossing: number) => number;

/** Calls the export that suits the input, and rewinds the tape. */
function read(input: unknown, options: unknown, ofText: Export<string>, ofBytes: Export<Uint8Array>): number {
  const crossing = checkCrossing(checkOptions(options).crossing);
  const settings = settingsOf(options);
  const admitted = typeof input === "string" ? admitText(PASTE, input) : admitBytes(BUNDLE, input);
  enter();
  const flags = putSettings(settings);
  const status = checked(
    typeof admitted === "string" ? ofText(admitted, flags, crossing) : ofBytes(admitted, flags, crossing),
  );
  rewind();
  return status;
}
