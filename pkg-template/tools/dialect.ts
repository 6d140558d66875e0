import { CAPACITY, FORMS } from "#layout";
import * as wasm from "#wasm";
import { checkBigint, checkBytes, checkOptions, checkWord } from "../boundary/arguments.js";
import type { FreshBytes } from "../boundary/bytes.js";
import { beginCall } from "../boundary/engine.js";
import { present } from "../boundary/outcome.js";
import { plain } from "../boundary/plain.js";
import { writeBytes, writeEid, writeText } from "../boundary/write.js";
import type {
  BytesInput,
  EidInput,
  IpnEid,
  Options,
  Problem,
  Uint64,
  UintInput,
} from "../types.js";

/** An earlier definition of the ipn scheme. `bpv6` can only be written. */
export type Dialect = ReadableDialect | "bpv6";
export type ReadableDialect = "rfc9171" | "draft-ietf-04" | "draft-taylor-01";

const READABLE: readonly ReadableDialect[] = ["rfc9171", "draft-ietf-04", "draft-taylor-01"];

/** An EID in a dialect's own terms. */
export interface DialectReading {
  dialect: ReadableDialect;
  /** The numbering authority or allocator; 0 where there is none. */
  authority: Uint64;
  subAuthority?: Uint64;
  node: Uint64;
  service: Uint64;
  /** The registration policy of each number for which the dialect's document has a registry. */
  policies: { authority?: string; node?: string; service?: string };
  /** The RFC 9758 value, or `null` with a note on why there is none. */
  eid: IpnEid | null;
  notes: Problem[];
}

export interface DialectWriting {
  text: string;
  /** `null` for `bpv6`. */
  cbor: FreshBytes | null;
  /** Present only if the dialect gives these numbers another meaning. */
  notes?: Problem[];
}

export interface ReadDialectOptions {
  /** For `draft-taylor-01`: the authority of the node that reads the EID (§5.1.2). */
  localAuthority?: UintInput;
}

/**
 * Reads an ipn EID by the rules of an earlier document.
 *
 * @param input Text, or CBOR as bytes or hex.
 * @example readDialect("ipn:4196183048192100.01", "rfc9171").eid?.allocator // 977000
 * @throws {EidError} for what that document does not allow.
 */
export function readDialect(
  input: BytesInput,
  dialect: ReadableDialect,
  options?: Options<ReadDialectOptions>,
): DialectReading {
  const from = checkWord(dialect, "dialect", READABLE);
  const { localAuthority } = checkOptions(options);
  const local =
    localAuthority === undefined ? undefined : checkBigint(localAuthority, "localAuthority");
  if (typeof input === "string") {
    writeText(input);
    return plain(present(wasm.read_dialect_text(from, local)));
  }
  writeBytes(checkBytes(input, CAPACITY));
  return plain(present(wasm.read_dialect_bytes(from, local)));
}

/**
 * Writes an EID, or a result of {@link readDialect}, for a peer of an earlier document.
 *
 * @example writeDialect("ipn:977000.100.1", "rfc9171").text // "ipn:4196183048192100.1"
 * @throws {EidError} `not-representable` if the dialect has no way to say it.
 */
export function writeDialect(value: EidInput | DialectReading, dialect: Dialect): DialectWriting {
  const to = checkWord(dialect, "dialect", [...READABLE, "bpv6"]);
  if (typeof value !== "object" || value === null || !("dialect" in value)) {
    writeEid(value);
    return present(wasm.write_dialect_eid(to));
  }
  const from = checkWord(value.dialect, "the reading's dialect", READABLE);
  const { subAuthority, eid } = value;
  const numbers = [
    checkBigint(value.authority, "authority"),
    checkBigint(value.node, "node"),
    checkBigint(value.service, "service"),
    subAuthority === undefined ? undefined : checkBigint(subAuthority, "subAuthority"),
  ] as const;
  const givenForm = eid?.form;
  const form = givenForm === undefined ? undefined : checkWord(givenForm, "form", FORMS);
  beginCall();
  return present(wasm.write_dialect_numbers(...numbers, from, Boolean(eid), form, to));
}
