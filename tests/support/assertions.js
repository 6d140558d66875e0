import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { EidError } from "ipn-eid";

export const readJson = (path) =>
  JSON.parse(readFileSync(new URL(`../${path}`, import.meta.url), "utf8"));
export const viaJson = (value) => JSON.parse(JSON.stringify(value));
export const codesOf = (problems) => problems.map(({ code }) => code);
export const gradesOf = (problems) => problems.map(({ severity, code }) => `${severity} ${code}`);

/** Asserts that `call` throws an EidError with this code and these fields. */
export function refuses(call, code, fields = {}) {
  assert.throws(
    call,
    (error) => {
      assert.ok(error instanceof EidError, error);
      const expected = { code, ...fields };
      assert.deepEqual(
        Object.fromEntries(Object.keys(expected).map((key) => [key, error[key]])),
        expected,
        `${call}: ${error.message}`,
      );
      return true;
    },
    String(call),
  );
}
