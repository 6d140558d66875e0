import type { Problem } from "./types.js";

const brand = /* @__PURE__ */ Symbol.for("ipn-eid.EidError");

/** What every function here throws: an `Error` with the fields of a {@link Problem}. */
export class EidError extends Error implements Problem {
  /** What kind of thing is wrong, such as `"leading-zero"`. */
  declare code: string;
  declare severity: Problem["severity"];
  /** Where it starts: UTF-16 units in text, bytes in CBOR. */
  declare start?: number;
  declare end?: number;
  /** The part at fault, such as `"node"`. */
  declare component?: string;
  /** The rule, such as `"RFC 9758 §4"`. */
  declare reference?: string;
  /** The whole input, corrected: text for text, hex for CBOR. */
  declare suggestion?: string;

  constructor({ message, ...fields }: Problem) {
    super(message);
    Object.assign(this, fields);
  }

  /** The error as plain data. */
  toJSON(): Problem {
    return { ...this, message: this.message };
  }

  static {
    Object.defineProperties(EidError.prototype, {
      name: { value: "EidError", writable: true, configurable: true },
      [brand]: { value: true },
    });
    // Each entry point and module format has a copy of this class; `instanceof` takes them all.
    Object.defineProperty(EidError, Symbol.hasInstance, {
      value(this: unknown, value: unknown): boolean {
        return this === EidError
          ? brand in Object(value)
          : Function.prototype[Symbol.hasInstance].call(this, value);
      },
    });
  }
}
