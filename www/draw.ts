// Draws the page for a state, and for what has been read of its input.

import { ownProblemsOf } from "../pkg-template/findings/problems.js";
import { changedCodesOf, schemeCodesOf, showCodes } from "./codes.js";
import { showFacts, showFields } from "./compose.js";
import { byId, type Child, element, fill } from "./dom.js";
import { showInput } from "./editor.js";
import type { State } from "./link.js";
import { light } from "./marks.js";
import { guessOf, optionsOf, type Reading } from "./reading.js";
import { select, shownBundle } from "./selection.js";
import { showBundle } from "./views/bundle.js";
import { showBundleList } from "./views/bundle-list.js";
import { codeView } from "./views/code.js";
import { encodingView } from "./views/encoding.js";
import { foldsView } from "./views/folds.js";
import { headlineView } from "./views/headline.js";
import { type Narrow, showFilters, showLog } from "./views/log.js";
import { patternView } from "./views/pattern.js";
import { alternativesView, inInput, type Open, offer, problemsView } from "./views/problems.js";
import { showTable } from "./views/table.js";

export interface Actions {
  /** Shows another input. */
  open: Open;
  /** Shows the same input in another way. */
  narrow: Narrow;
}

const UNMARKED = { spans: [], problems: [], bundle: null };

/** For input that may be half typed: the answer is greyed out, and nothing is called a fault yet. */
export function drawWaiting({ q }: State, { explanation }: Reading): void {
  showInput(q, { ...UNMARKED, spans: explanation.spans }, explanation.hex !== null);
  document.body.classList.add("waiting");
}

function readingView({ file }: State, { view, explanation, column }: Reading): Child[] {
  if (view === "empty") return ["Type or paste above, drop a file, or pick an example."];
  const title = column?.titleLine && ` Line ${column.titleLine} is taken for a title.`;
  if (view === "column") return [file && `Read ${file} as a column.`, title || null];
  const isPlain = explanation.view.isLiteral || (view === "log" && explanation.view.isLog);
  return [(file || !isPlain) && `Read ${file ? `${file} ` : ""}as ${explanation.description}.`];
}

function problemViews(state: State, reading: Reading, { open, narrow }: Actions): Child[] {
  const { view, explanation, betterGuess } = reading;
  const advice =
    betterGuess &&
    offer(
      "Another notation",
      [`It can be read as ${betterGuess}.`],
      [`Read it as ${betterGuess}`],
      () => narrow({ as: "" }),
    );
  if (view === "empty" || view === "column") return [advice];
  const problems = inInput(ownProblemsOf(explanation), explanation.hex, state.q);
  return [advice, ...problemsView(problems, open), ...alternativesView(explanation, open)];
}

function drawSingle(state: State, { view, explanation }: Reading, keepsFields: boolean): void {
  const isEid = view === "single" && explanation.kind === "eid";
  const pattern = view === "single" ? explanation.pattern : null;
  const codes = schemeCodesOf(state);
  if (!keepsFields) showFields(explanation.eid, state.q, isEid || view === "empty");
  showFacts(isEid ? explanation.facts : []);
  fill(byId("encoding"), isEid && encodingView(explanation, state.q, codes));
  fill(byId("code"), isEid && codeView(explanation, state.q.trim(), changedCodesOf(state)));
  byId("pattern-controls").hidden = !pattern;
  fill(
    byId("single"),
    isEid && foldsView(explanation, codes),
    pattern && patternView(pattern, state.try, codes),
  );
}

function drawMany(state: State, reading: Reading, { open, narrow }: Actions): void {
  const { view, explanation, tally, spelled } = reading;
  const column = view === "column" ? reading.column : undefined;
  // A filter that is out of sight must hide nothing.
  const filters = view === "log" ? state : { ...state, filter: "", only: "", problems: "" };
  const kept = select(tally, spelled, explanation, filters);
  showTable(column?.rows ?? kept.rows, column, state, open);
  // A log shows its EIDs by node only if they are written out.
  byId("other-view").hidden = !reading.column || explanation.kind !== "list";
  byId("switch-view").textContent = column ? "Group by node, and filter" : "Show as a table";
  showFilters(reading, kept, filters, narrow);
  showLog(tally, kept, filters, open, narrow);
  const index = shownBundle(explanation, kept.bundles, state.bundle);
  showBundleList(explanation, kept.bundles, index, (bundle) => narrow({ bundle }));
  showBundle(explanation, index, optionsOf(state), open);
}

/** With `keepsFields`, the user is typing into the fields, which must neither change nor move. */
export function draw(state: State, reading: Reading, actions: Actions, keepsFields: boolean): void {
  const { view, explanation } = reading;
  const answer = byId("answer");
  answer.style.minHeight = keepsFields ? `${answer.offsetHeight}px` : "";
  document.body.classList.remove("waiting");
  const hasMarks = view === "single" || view === "log";
  showInput(
    state.q,
    hasMarks ? explanation : UNMARKED,
    hasMarks && explanation.hex !== null && !explanation.view.isLog,
  );
  const guessed =
    state.as || view === "empty" ? "Input: guess it" : `Input: ${guessOf(reading)} (guessed)`;
  fill(byId("as").firstElementChild as Element, guessed);

  const lead = (target: string, changes: Partial<State>): void => {
    actions.narrow({ filter: "", only: "", problems: "", ...changes });
    byId(target).scrollIntoView();
    byId(target).focus({ preventScroll: true });
  };
  fill(byId("headline"), headlineView(reading, lead));
  fill(byId("reading"), readingView(state, reading));
  fill(byId("problems"), problemViews(state, reading, actions));
  drawSingle(state, reading, keepsFields);
  drawMany(state, reading, actions);
  showCodes(state, explanation);
  light();
}

export function notify(message: string): void {
  byId("problems").prepend(element("p", { class: "problem error" }, message));
}
