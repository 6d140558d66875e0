import type { Role } from "../rules.js";
import type { Eid, Problem, Uint64 } from "../types.js";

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
  /**
   * `primary`, `payload`, `previous-node`, `bundle-age`, `hop-count`, `integrity`,
   * `confidentiality` or `unknown`. Later releases may add names.
   */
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
   * verified. `null` for BPv6, and where a part could not be checked: it is past a limit, split or
   * left out.
   */
  conforms: boolean | null;
  /**
   * This and the next three are `null` where the bundle has none, it cannot be read, or the bundle
   * is BPv6. Times are as on the wire: milliseconds, and for `creationTime` since 2000-01-01 UTC,
   * with 0 for unknown.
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
  /**
   * What it reports of another bundle, its subject. That one's source is in `eids`, as
   * `status-subject`.
   */
  statusReport: {
    /** Those that the report asserts. */
    statuses: ("received" | "forwarded" | "delivered" | "deleted")[];
    reason: Uint64;
    /** Such as `"lifetime expired"`; `null` for a code that RFC 9171 and RFC 9172 do not assign. */
    reasonText: string | null;
    /** The subject's, as is `sequence`. */
    creationTime: Uint64;
    sequence: Uint64;
    /** The part of the subject's payload, in bytes, if the report is about a fragment. */
    fragment: { offset: Uint64; length: Uint64 } | null;
    /** The time of each asserted status that has one, as on the wire. */
    times: { received?: Uint64; forwarded?: Uint64; delivered?: Uint64; deleted?: Uint64 };
  } | null;
  /** In wire order. */
  blocks: BundleBlock[];
  /** In wire order. */
  eids: BundleEid[];
  /** What concerns the bundle or a block, not one EID. */
  problems: Problem[];
}
