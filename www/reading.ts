// All that the page makes of its input. It is worked out once, and not for each step or filter.

import { hasError } from "../pkg-template/findings/problems.js";
import type { Crossing } from "../pkg-template/index.js";
import { type Examination, examine } from "../pkg-template/tools/examine.js";
import type { ExplainOptions } from "../pkg-template/tools.js";
import { schemeCodesOf } from "./codes.js";
import { type Column, columnOf, type Row, spelledRows } from "./column.js";
import type { State } from "./link.js";
import { type Tally, tally } from "./tally.js";

export interface Reading {
  explanation: Examination;
  /** If the lines make a column, even while they are shown as a log. */
  column?: Column;
  /** Which view has the answer. A `log` is any text with more than one thing in it. */
  view: "empty" | "single" | "column" | "log";
  /** The EIDs that are written out in a log, and those that it spells as bytes. */
  tally: Tally;
  spelled: Row[];
  /** If the chosen notation fails, the one that guessing would find. */
  betterGuess?: string;
}

const NOTATIONS = {
  text: "text",
  hex: "hex",
  bytes: "hex",
  base64: "base64",
  diagnostic: "diagnostic",
  value: "JSON",
};

export const optionsOf = (state: State): ExplainOptions => ({
  schemeCodes: schemeCodesOf(state),
  crossing: state.crossing === "none" ? undefined : (state.crossing as Crossing),
});

/** What the input was taken for, in a word or two. */
export function guessOf({ view, explanation }: Reading): string {
  if (view === "column") return "a column";
  return explanation.kind === "list" ? "a log" : NOTATIONS[explanation.format];
}

/** Whether the input could be read, even if it is a bundle that does not conform. */
function isRead({ view, explanation, column, tally }: Reading): boolean {
  const { bundle, problems, kind } = explanation;
  if (view === "column") return column?.rows.every(({ eid }) => eid) ?? false;
  if (kind === "list") return tally.hits.length > 0 || bundle !== null;
  return bundle !== null || !hasError(problems);
}

export function read(state: State): Reading {
  // A line that is copied whole brings its line break along.
  const trimmed = state.q.trimEnd();
  const text = state.q.includes("\n", trimmed.length) ? trimmed : state.q;
  const options = {
    ...optionsOf(state),
    format: (state.as || undefined) as ExplainOptions["format"],
  };
  const explanation = examine(text, options);
  const column = columnOf(state.q, explanation, options);
  const spelled = spelledRows(text, explanation);
  const hasHits = explanation.kind === "list" || explanation.view.isLog;
  let view: Reading["view"] = "single";
  if (trimmed === "") view = "empty";
  else if (column && state.view !== "log") view = "column";
  else if (hasHits || spelled.length > 0 || explanation.bundles.length > 1) view = "log";
  const reading = {
    explanation,
    column,
    view,
    spelled,
    tally: tally(view === "log" && hasHits ? state.q : ""),
  };
  if (state.as === "" || view === "empty" || isRead(reading)) return reading;
  const guessed = read({ ...state, as: "" });
  return { ...reading, betterGuess: isRead(guessed) ? guessOf(guessed) : undefined };
}
