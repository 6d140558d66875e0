// What the command line and the page ask of the wasm beside an examination. None of it is exported
// from the package.

import * as wasm from "#wasm";
import { beginCall, endCall } from "../boundary/engine.js";
import { checked, present, problemOf } from "../boundary/outcome.js";
import { codesOf } from "../boundary/settings.js";
import { writeEid } from "../boundary/write.js";
import type { Eid, Problem, SchemeCodes, Uint64 } from "../types.js";
import type { Fact } from "./items.js";

/** An EID as the fields of a form: the scheme, and then the three numbers or the two names. */
export type Fields = string[];

/** As they were typed, if the text is faulty. Nothing if no fields could hold it. */
export function fieldsOf(text: string): Fields | undefined {
  beginCall();
  return endCall(wasm.fields_of(text)) ?? undefined;
}

/** The EID's text, or the problem whose `component` names the field at fault. */
export function composed([scheme = "", first = "", second = "", third = ""]: Fields):
  | string
  | Problem {
  try {
    beginCall();
    return present(wasm.compose_text(scheme, first, second, third));
  } catch (error) {
    return problemOf(error);
  }
}

/** Without a terminal's colours and other controls, however they are spelled. */
export function withoutControls(text: string): string {
  beginCall();
  return endCall(wasm.without_controls(text));
}

export function factsOf(eid: Eid): Fact[] {
  writeEid(eid);
  return present(wasm.facts_of());
}

/** Whether a filter takes some EID of a pattern that stands in a text. */
export function filterOverlaps(filter: string, pattern: string, schemeCodes: SchemeCodes): boolean {
  const codes = codesOf({ schemeCodes });
  beginCall();
  return checked(wasm.filter_overlaps(filter, pattern, ...codes)) === 1;
}

export function durationOf(milliseconds: Uint64): string {
  beginCall();
  return endCall(wasm.duration_text(BigInt(milliseconds)));
}

/** @throws {EidError} for any other packing, which it names. */
export function isGzipped(start: Uint8Array): boolean {
  beginCall();
  return checked(wasm.is_gzipped(start)) === 1;
}

/** What the bytes of a faulty EID say, if they are one item of CBOR. */
export function faultyEidText(hex: string): string | undefined {
  beginCall();
  return endCall(wasm.faulty_eid_text(hex));
}
