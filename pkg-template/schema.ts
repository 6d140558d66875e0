import type { Absent } from "./absent.js";
import { checkFlag, checkOptions, refuse } from "./boundary/arguments.js";
import { problemOf } from "./boundary/outcome.js";
import { readValue } from "./boundary/value.js";
import { type ParseOptions, safeParseEid } from "./codec.js";
import { faultsOf } from "./faults.js";
import { checkUse, type UseOptions } from "./rules.js";
import type { Eid, EidInput, Options, SafeResult } from "./types.js";

/** With `role` or `crossing`, the errors of `checkUse` are issues too. */
export interface SchemaOptions extends ParseOptions, UseOptions {}

/** A Standard Schema, as `@standard-schema/spec` 1.1 defines it. */
export interface EidSchema {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      input: unknown,
      options?: { readonly libraryOptions?: Record<string, unknown> | undefined } | undefined,
    ) =>
      | { readonly value: Eid; readonly issues?: undefined }
      | ({
          readonly issues: readonly {
            readonly message: string;
            readonly code: string;
            /** For a value, the field at fault, if it is one field. */
            readonly path?: readonly string[];
          }[];
        } & Absent<"value">);
    /** For type inference only. */
    readonly types?: { readonly input: EidInput; readonly output: Eid };
  };
}

const WHOLE_FORM =
  "one EID, not a whole form: eidSchema() checks a single field, and cannot be the form's resolver (see docs/recipes.md)";

/** An object without the fields that every value has. */
function isWholeForm(input: unknown): boolean {
  if (typeof input !== "object" || input === null || Array.isArray(input)) return false;
  return !("scheme" in input) && !("node" in input && "service" in input);
}

function readField(input: unknown): SafeResult<Eid> {
  try {
    return isWholeForm(input) ? refuse(WHOLE_FORM, input) : readValue(input);
  } catch (error) {
    return { success: false, error: problemOf(error) };
  }
}

/**
 * A Standard Schema for one field of a form. It takes text or a value, and gives the value.
 *
 * @example eidSchema()["~standard"].validate("ipn:1.2") // { value: parseIpn("ipn:1.2") }
 * @throws {EidError} for a mistake in the options.
 */
export function eidSchema(options?: Options<SchemaOptions>): EidSchema {
  const { lenient, role, crossing } = checkOptions(options);
  const reading = { lenient: checkFlag(lenient, "lenient") };
  const use =
    role === undefined && crossing === undefined ? undefined : ({ role, crossing } as UseOptions);
  checkUse("dtn:none", use);

  const validate: EidSchema["~standard"]["validate"] = (input) => {
    const result = typeof input === "string" ? safeParseEid(input, reading) : readField(input);
    const faults = faultsOf(result, use);
    if (result.success && faults.length === 0) return { value: result.data };
    return {
      issues: faults.map(({ code, message, suggestion, component }) => ({
        code,
        message: suggestion ? `${message}. Try ${suggestion}` : message,
        ...(component && typeof input !== "string" && { path: [component] }),
      })),
    };
  };
  return { "~standard": { version: 1, vendor: "ipn-eid", validate } };
}
