import type { Classification, Eid, Form, Problem } from "../types.js";
import type { FoundBundle } from "./bundle.js";
import type { BundleReport } from "./bundle-report.js";
import type { Dialect } from "./dialect.js";
import type { ImplementationCheck } from "./implementations.js";

/** A stretch of the input string, in UTF-16 units. */
export interface Place {
  start: number;
  end: number;
}

/** A named stretch: UTF-16 units in text, bytes in CBOR. */
export interface Span {
  /**
   * `scheme`, `allocator`, `node`, `fqnn`, `group`, `service`, `nodeName`, `demux`, or framing:
   * `eid`, `ssp`, `delimiter`, `break`. In a bundle, a field's name or an EID's role.
   */
  name: string;
  /** For people, such as `"node number 100"`. */
  label: string;
  start: number;
  end: number;
  /** Where it stands in a string that was passed in. */
  input?: Place;
}

/** Bytes, in each notation. */
export interface Encoded {
  hex: string;
  length: number;
  base64: string;
  /** `null` where the notation would not give the same bytes back. */
  diagnostic: string | null;
  spans: Span[];
}

/** One way to write an EID. */
export interface WrittenForm {
  /** `null` for a scheme that has only one form. */
  form: Form | null;
  recommended: boolean;
  /** `null` for an unknown scheme. */
  text: string | null;
  /** The parts of `text`. */
  spans: Span[];
  cbor: Encoded | null;
  /** Why there is no CBOR. */
  reason?: string;
}

/**
 * What `explain` tells. Every field is always there; one that does not apply is `null` or empty.
 */
export interface Explanation {
  /** The notation that the input was taken for. */
  format: "text" | "value" | "bytes" | "hex" | "base64" | "diagnostic";
  /** What the input was taken to hold. For a `list`, call `scanText`. */
  kind: "eid" | "bundle" | "pattern" | "list";
  /** Both of those, for people. */
  description: string;
  /** The bytes that the input spells, unless it is text. */
  hex: string | null;
  /**
   * The parts of the input, or of `hex` if there is one. On failure, those read before the fault.
   */
  spans: Span[];
  /** Each repair, and any fault. `input` places it in a string that was passed in. */
  problems: (Problem & { input?: Place })[];
  eid: Eid | null;
  /** The recommended text of `eid`. */
  text: string | null;
  /**
   * What else the same bytes can mean, or the further EIDs of a text that has several. For a
   * `list`, the EIDs that it spells as bytes. `description` says which.
   */
  alternatives: { description: string; text: string; eid: Eid }[];
  forms: WrittenForm[];
  classification: Classification | null;
  /** The classification in plain words. */
  facts: { topic: string; text: string; reference: string }[];
  /** How a peer of each older dialect reads the form given; for a value, its CBOR. */
  peers: {
    dialect: Dialect;
    verdict: "same" | "rewrite" | "differs" | "unreadable";
    text: string;
    reference: string;
  }[];
  /** What `checkImplementations` says of the form given. */
  implementations: ImplementationCheck[];
  /**
   * If the input holds more than a bundle, this is the first, and `hex`, `spans` and `problems` are
   * its alone.
   */
  bundle: BundleReport | null;
  /**
   * What `findBundles` gives, with each one's bytes, if the input is not itself a bundle. Input of
   * any `kind` may have some.
   */
  bundles: (FoundBundle & { hex: string })[];
  /** A pattern's canonical text and CBOR, and each of its items in words. */
  pattern: { text: string; cbor: Encoded; items: string[] } | null;
}
