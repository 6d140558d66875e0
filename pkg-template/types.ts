import type { Absent } from "./absent.js";

/** A number up to 2^53 - 1, and a bigint only above. */
export type Uint64 = number | bigint;
/** A whole number as an argument: a safe number, a bigint or a decimal string. */
export type UintInput = number | bigint | string;

/** How many numbers an EID is written with (RFC 9758 §6.1). */
export type Form = "two-element" | "three-element";

/** A service on one numbered node (RFC 9758). */
export interface IpnEid {
  scheme: "ipn";
  allocator: number;
  node: number;
  service: Uint64;
  /**
   * Present only if decoded bytes were not in the form that `encodeCbor` would choose. `equals`
   * ignores it.
   */
  form?: Form;
}

/** A service on any one member of a group (draft-cavallini-dtn-iac-00). */
export interface IacEid {
  scheme: "iac";
  allocator: number;
  group: number;
  service: Uint64;
}

/** A service on every member of a group, as ION sends it. */
export interface ImcEid {
  scheme: "imc";
  allocator: number;
  group: number;
  service: Uint64;
  form?: Form;
}

/**
 * A named endpoint, `dtn://nodeName/demux` (RFC 9171 §4.2.5.1.1). The demux chooses the
 * application. Both names are `null` for `dtn:none`.
 */
export interface DtnEid {
  scheme: "dtn";
  nodeName: string | null;
  demux: string | null;
}

/** An EID of another scheme. Only lenient decoding gives one. */
export interface UnknownEid {
  scheme: "unknown";
  code: Uint64;
  /** The scheme-specific CBOR item, as hex. */
  ssp: string;
}

/** An endpoint ID, as plain data. */
export type Eid = IpnEid | IacEid | ImcEid | DtnEid | UnknownEid;

/**
 * An EID as an argument: its text, or a value. `scheme` defaults to `"ipn"` and `allocator` to 0.
 */
export type EidInput =
  | string
  | { scheme?: "ipn"; allocator?: UintInput; node: UintInput; service: UintInput; form?: Form }
  | { scheme: "iac"; allocator?: UintInput; group: UintInput; service: UintInput }
  | { scheme: "imc"; allocator?: UintInput; group: UintInput; service: UintInput; form?: Form }
  | DtnEid
  | { scheme: "unknown"; code: UintInput; ssp: string };

/** Bytes: a `Uint8Array`, `Buffer`, `ArrayBuffer`, any other view, an array of bytes, or hex. */
export type BytesInput = ArrayBufferView | ArrayBufferLike | readonly number[] | string;

/** A function's options. The index that `Array.prototype.map` passes in their place is ignored. */
export type Options<T> = T | number | undefined;

/** The CBOR scheme codes of iac and imc. IANA has assigned neither; both default to 3. */
export interface SchemeCodes {
  iac?: UintInput;
  imc?: UintInput;
}

/** Something wrong, or worth knowing. */
export interface Problem {
  /** What kind of thing it is, such as `"leading-zero"`. Later releases may add codes. */
  code: string;
  /** What was expected and what was found. The wording may change. */
  message: string;
  severity: "error" | "warning" | "note";
  /** Where it starts: UTF-16 units in text, bytes in CBOR. */
  start?: number;
  end?: number;
  /** The part at fault, such as `"node"`. */
  component?: string;
  /** The rule, such as `"RFC 9758 §4"`. */
  reference?: string;
  /** The whole input, corrected: text for text, hex for CBOR. */
  suggestion?: string;
  /** In a bundle's report, on each problem because of which the bundle does not conform. */
  breach?: true;
}

/** What the `safe` functions return. */
export type SafeResult<T> =
  | ({ success: true; data: T; notes: Problem[] } & Absent<"error">)
  | ({ success: false; error: Problem } & Absent<"data" | "notes">);

/** The range of a registry that a number lies in. */
export interface Assignment {
  /** What the range is for. Later releases may add words, so any string compiles. */
  readonly use:
    | "default"
    | "assigned"
    | "unassigned"
    | "example"
    | "experimental"
    | "reserved"
    | "private"
    | "delegated"
    | "null"
    | "local-node"
    | "administrative"
    | "any-group"
    | (string & {});
  readonly first: Uint64;
  readonly last: Uint64;
  readonly holder?: string;
  /** How numbers in it are registered. */
  readonly policy?: string;
}

/** What an EID is. Frozen, and shared between EIDs that classify alike. */
export interface Classification {
  readonly scheme: Eid["scheme"];
  readonly kind:
    | "null"
    | "local-node"
    | "private-use"
    | "unicast"
    | "anycast"
    | "multicast"
    | "non-singleton"
    | "unknown";
  /**
   * How far a bundle with it may travel: not off its `node`, not out of its administrative
   * `domain`, and so on.
   */
  readonly scope: "none" | "node" | "next-hop" | "domain" | "global" | "unknown";
  /** Whether it addresses the node itself, and not an application on it (RFC 9758 §5.7). */
  readonly administrative: boolean;
  /** Whether it names exactly one node (RFC 9171 §4.2.5.2). */
  readonly usableAsNodeId: boolean;
  readonly allocator?: Assignment;
  readonly node?: Assignment;
  readonly group?: Assignment;
  readonly service?: Assignment;
  /**
   * Whether a peer that knows only that older specification reads the recommended form, with the
   * same meaning.
   */
  readonly legacy: { readonly bpv6: boolean; readonly rfc9171: boolean };
}

/** What an ipn EID is. Only Null has no `service`. */
export interface IpnClassification extends Classification {
  readonly allocator: Assignment;
  readonly node: Assignment;
}
