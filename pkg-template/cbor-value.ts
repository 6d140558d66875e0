import * as wasm from "#wasm";
import { checkFlag, checkOptions } from "./boundary/arguments.js";
import { bytesOfCborValue, nextCborValue, unplaced } from "./boundary/cbor-value.js";
import { checked } from "./boundary/outcome.js";
import { settingsOf, writeSettings } from "./boundary/settings.js";
import { rewind } from "./boundary/tape.js";
import { writeEid } from "./boundary/write.js";
import { type DecodeOptions, decodeCbor, type EncodeOptions, formatEid } from "./codec.js";
import { EidError } from "./error.js";
import type { Eid, EidInput, Options, SchemeCodes, Uint64 } from "./types.js";

/**
 * Reads an EID that a CBOR library has already decoded, or that came as JSON. The result and the
 * error codes are those of {@link decodeCbor}.
 *
 * @example fromCborValue([2, [9, 0]]) // { scheme: "ipn", allocator: 0, node: 9, service: 0 }
 * @throws {EidError} also for an unknown scheme, and for a number above 2^53 - 1, which may have
 * been rounded.
 */
export function fromCborValue(item: unknown, options?: Options<Omit<DecodeOptions, "ssp">>): Eid {
  const fields = checkOptions(options);
  const reading = {
    lenient: checkFlag(fields.lenient, "lenient"),
    schemeCodes: fields.schemeCodes as SchemeCodes,
  };
  const bytes = bytesOfCborValue(item, reading);
  try {
    return decodeCbor(bytes, reading);
  } catch (error) {
    if (!(error instanceof EidError)) throw error;
    throw new EidError(unplaced(error.toJSON(), (hex) => formatEid(decodeCbor(hex, reading))));
  }
}

/**
 * An EID as a fresh array for a CBOR library to encode. A number of 2^32 or more is a bigint, which
 * keeps cbor-x from writing it as a float.
 *
 * @example toCborValue("ipn:9.0") // [2, [9, 0]]
 * @throws {EidError} as {@link encodeCbor} does, and for an unknown scheme.
 */
export function toCborValue(
  eid: EidInput,
  options?: Options<Omit<EncodeOptions, "ssp">>,
): [code: Uint64, part: Uint64[] | string | 0] {
  const { form, schemeCodes } = checkOptions(options);
  const settings = settingsOf({ form, schemeCodes });
  writeEid(eid);
  checked(wasm.to_cbor_value(writeSettings(settings)));
  rewind();
  return nextCborValue() as ReturnType<typeof toCborValue>;
}
