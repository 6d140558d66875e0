// What keeps an EID that a person has written from being accepted, for forms and for `check`.

import { checkUse, type UseOptions } from "./rules.js";
import type { Eid, Problem, SafeResult } from "./types.js";

/** With `use`, the errors of `checkUse` count too. */
export function faultsOf(result: SafeResult<Eid>, use: UseOptions | undefined): Problem[] {
  if (!result.success) return [result.error];
  // ipn:0.5 is read as Null, but must not be written.
  const ofZeroNode = result.notes.filter(({ code }) => code === "zero-node");
  if (ofZeroNode.length > 0) return ofZeroNode.map((note) => ({ ...note, severity: "error" }));
  return use ? checkUse(result.data, use).filter(({ severity }) => severity === "error") : [];
}
