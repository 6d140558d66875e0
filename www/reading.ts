// All that the page makes of its input. It is worked out once, and not for each step or filter.

import { headlineOf, type Sentence } from "../pkg-template/findings/headline.js";
import {
  type BundleItem,
  bundlesIn,
  type Single,
  singleOf,
} from "../pkg-template/findings/items.js";
import { hasError } from "../pkg-template/findings/problems.js";
import type { Crossing } from "../pkg-template/index.js";
import { examine, refusal } from "../pkg-template/tools/examine.js";
import { composed } from "../pkg-template/tools/for-views.js";
import type { Findings } from "../pkg-template/tools/items.js";
import type { Wishes } from "../pkg-template/tools/request.js";
import type { ExplainOptions } from "../pkg-template/tools.js";
import { schemeCodesOf } from "./codes.js";
import { type State, typedFields } from "./link.js";
import { type Nodes, nodesOf } from "./nodes.js";

export interface Reading {
  findings: Findings;
  /** What was examined, and how. */
  text: string;
  options: ExplainOptions;
  wishes: Wishes;
  /** Which view has the answer. */
  view: "empty" | Findings["shape"];
  single: Single;
  headline: Sentence[];
  bundles: BundleItem[];
  nodes: Nodes;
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

/** Whether it is a list of items, with nodes and a filter. */
export const isList = ({ view }: Pick<Reading, "view">): boolean =>
  view === "log" || view === "capture";

/** What the input was taken for, in a word or two. */
export function guessOf({ view, single }: Reading): string {
  if (view === "table") return "a table";
  return single.kind === "list" ? "a log" : NOTATIONS[single.format];
}

/** Whether the input could be read for certain, even if it is a bundle that does not conform. */
function isRead({ view, single, findings, bundles }: Reading): boolean {
  if (view === "table") return findings.items.every(({ eid }) => eid);
  if (single.kind === "list") return findings.items.length > 0;
  const isGuess = single.problems.some(({ code }) => code === "ambiguous");
  return view === "capture" || bundles.length > 0 || !(hasError(single.problems) || isGuess);
}

/** Of a longer table, so many errors are drawn, then so many warnings, then so many other rows. */
export const MOST_DRAWN = 200;

/** A line that is copied whole brings its line break along. */
function textOf({ q }: State): string {
  const trimmed = q.trimEnd();
  return q.includes("\n", trimmed.length) ? trimmed : q;
}

function wishesOf({ view, column, form }: State): Wishes {
  return { nodes: true, view, columns: column ? [column] : [], form, mostSoundCells: MOST_DRAWN };
}

function examined(
  state: State,
  options: ExplainOptions,
): Pick<Reading, "findings" | "text" | "wishes"> {
  const [text, wishes] = [textOf(state), wishesOf(state)];
  const fields = typedFields(state);
  const fault = fields && composed(fields);
  const findings =
    typeof fault === "object" ? refusal(fault, "text") : examine(text, options, wishes);
  // Whoever asks for a table gets one, in which another column can then be chosen.
  const lacksTable = state.view === "table" && !state.column && !findings.table;
  return lacksTable ? examined({ ...state, column: "1" }, options) : { findings, text, wishes };
}

export function read(state: State): Reading {
  const format = (state.as || undefined) as ExplainOptions["format"];
  const options = { ...optionsOf(state), format };
  const { findings, text, wishes } = examined(state, options);
  const view = state.q.trim() === "" && !typedFields(state) ? "empty" : findings.shape;
  const reading: Reading = {
    findings,
    text,
    wishes,
    options,
    view,
    single: singleOf(findings),
    headline: view === "empty" ? [] : headlineOf(findings),
    bundles: bundlesIn(findings.items),
    nodes: nodesOf(isList({ view }) ? findings.items : [], state.q),
  };
  if (state.as === "" || view === "empty" || reading.single.eid || isRead(reading)) return reading;
  const guessed = read({ ...state, as: "" });
  return { ...reading, betterGuess: isRead(guessed) ? guessOf(guessed) : undefined };
}
