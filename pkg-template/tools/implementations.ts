import { CAPACITY } from "#layout";
import * as wasm from "#wasm";
import { checkBytes, checkOptions, checkWord, isBinary } from "../boundary/arguments.js";
import { present } from "../boundary/outcome.js";
import { codesOf } from "../boundary/settings.js";
import { ROLES } from "../boundary/words.js";
import { writeBytes, writeEid } from "../boundary/write.js";
import type { Role } from "../rules.js";
import type { BytesInput, EidInput, Options, SchemeCodes } from "../types.js";

/** What one version of one implementation makes of an EID. */
export interface ImplementationCheck {
  name: string;
  version: string;
  /** `unknown` where the facts that we have do not reach. */
  verdict: "reads" | "refuses" | "misreads" | "unknown";
  /** For `misreads`: the EID that it takes this one for, as it would write that. */
  readsAs?: string;
  /** For people. */
  text: string;
  /**
   * `tested` if our tests run it, or hold its row to a recorded run of it; `source` if its source
   * was only read.
   */
  evidence: "tested" | "source";
}

export interface ImplementationOptions {
  /** Where in a bundle the EID stands, which matters to some. */
  role?: Role;
  schemeCodes?: SchemeCodes;
}

/**
 * Which implementations would refuse or misread an EID, in the very form given.
 *
 * @param input Text, CBOR, or a value, which stands for its CBOR.
 * @example checkImplementations("ipn:75.1.2").find((it) => it.name === "HDTN")?.verdict // "refuses"
 * @throws {EidError} if the input is no EID, even leniently.
 */
export function checkImplementations(
  input: BytesInput | EidInput,
  options?: Options<ImplementationOptions>,
): ImplementationCheck[] {
  const { role } = checkOptions(options);
  const roleWord = role === undefined ? undefined : checkWord(role, "role", ROLES);
  const codes = codesOf(options);
  const isBytes = isBinary(input);
  if (isBytes) writeBytes(checkBytes(input, CAPACITY));
  else writeEid(input);
  return present(wasm.check_implementations(isBytes, roleWord, ...codes));
}
