// Several lines that are each meant as one EID, as a spreadsheet's column has them.

import type { Eid, Problem } from "../pkg-template/index.js";
import { furtherEidsOf } from "../pkg-template/tools/eid-words.js";
import type { Examination } from "../pkg-template/tools/examine.js";
import { locator } from "../pkg-template/tools/findings.js";

export interface Row {
  line: number;
  /** What stands on the line, without its quotes. */
  given: string;
  eid: Eid | null;
  /** The gravest one. */
  problem?: Pick<Problem, "severity" | "message">;
}

export interface Column {
  /** None for a blank line or the title. */
  rows: Row[];
  lineCount: number;
  titleLine?: number;
}

/** The EIDs that a text which is no column spells as bytes, if they are not just its one answer. */
export function spelledRows(text: string, explanation: Examination): Row[] {
  const further = furtherEidsOf(explanation);
  if (further.length === 0) return [];
  const { eid, spans, view } = explanation;
  const locate = locator(text);
  const row = (found: Eid, at = 0): Row => ({ line: locate(at).line, given: "", eid: found });
  const first = eid ? [row(eid, spans[0]?.input?.start)] : [];
  return [...first, ...further.map((other, index) => row(other.eid, view.furtherEids[index]))];
}
