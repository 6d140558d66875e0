// Draws the page for a state, and for what has been read of its input.

import { accountOf } from "../pkg-template/findings/table-words.js";
import { changedCodesOf, schemeCodesOf, showCodes } from "./codes.js";
import { fieldsFor, showFields, showMeanings } from "./compose.js";
import { byId, type Child, element, fill } from "./dom.js";
import { showInput } from "./editor.js";
import { type State, typedFields, UNFILTERED } from "./link.js";
import { light } from "./marks.js";
import { guessOf, optionsOf, type Reading } from "./reading.js";
import { select } from "./selection.js";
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
  /** The same, as a step that Back undoes. */
  step: Narrow;
}

/** While these show the answer to an earlier input, neither a click nor a key may copy from them. */
function setWaiting(isWaiting: boolean): void {
  document.body.classList.toggle("waiting", isWaiting);
  for (const id of ["encoding", "code", "result"]) byId(id).inert = isWaiting;
}

/** For input that may be half typed: the answer is greyed out, and nothing is called a fault yet. */
export function drawWaiting({ q }: State, reading: Reading): void {
  showInput(q, reading, false);
  setWaiting(true);
}

function readingView(state: State, { view, single, findings }: Reading): Child[] {
  const { file } = state;
  if (view === "empty") return ["Type or paste above, drop a file, or pick an example."];
  if (findings.table) return [file && `Read ${file} as a table. `, accountOf(findings.table)];
  const isPlain = single.isLiteral || single.kind === "list" || typedFields(state);
  return [(file || !isPlain) && `Read ${file ? `${file} ` : ""}as ${single.description}.`];
}

function problemViews(state: State, reading: Reading, { open, step }: Actions): Child[] {
  const { view, single, findings, betterGuess } = reading;
  const readAs = (as: string, name: string, words: string): HTMLElement =>
    offer("Another notation", [words], [`Read it as ${name}`], () => {
      step({ as });
      byId("as").focus();
    });
  const advice = betterGuess && readAs("", betterGuess, `It can be read as ${betterGuess}.`);
  if (view === "empty") return [advice];
  if (view !== "one") {
    // The headline has said that nothing was found.
    const caveats = findings.caveats.filter(({ code }) => code !== "not-found");
    return [advice, ...problemsView(inInput(caveats, null, state.q))];
  }
  const mayBeHex = findings.main?.kind === "node" && single.problems.length > 0;
  return [
    advice,
    ...problemsView(inInput(single.problems, single.hex, state.q), open),
    mayBeHex && readAs("hex", "hex", "As hex, it shows how far the reading gets."),
    ...alternativesView(single, open),
  ];
}

function drawSingle(state: State, { view, single, bundles }: Reading, keepsFields: boolean): void {
  const isEid = view === "one" && single.kind === "eid";
  const pattern = view === "one" ? single.pattern : null;
  const codes = schemeCodesOf(state);
  if (!keepsFields)
    showFields(isEid || view === "empty" ? (typedFields(state) ?? fieldsFor(single, state.q)) : []);
  showMeanings(isEid ? single : { facts: [], problems: [] });
  // A bundle that cannot all be read has a view of its own.
  const hasEncoding = isEid && (single.eid !== undefined || bundles.length === 0);
  fill(byId("encoding"), hasEncoding && encodingView(single, state.q, codes));
  fill(byId("code"), isEid && codeView(single, state.q.trim(), changedCodesOf(state)));
  byId("pattern-controls").hidden = !pattern;
  fill(
    byId("single"),
    isEid && foldsView(single, codes),
    pattern && patternView(pattern, state.try, codes),
  );
}

function drawMany(state: State, reading: Reading, actions: Actions): void {
  const { open, narrow, step } = actions;
  const isTable = reading.view === "table";
  showTable(reading, state, open);
  const mayBeTable =
    reading.bundles.length === 0 &&
    (reading.view === "log" || state.view === "log") &&
    state.q.trim().includes("\n");
  byId("other-view").hidden = !isTable && !mayBeTable;
  byId("switch-view").textContent = isTable ? "Show as a log, by node" : "Show as a table";
  const kept = select(reading, state);
  // Whoever asks for a bundle that the filter hides wants the bundle more than the filter.
  const choose = (bundle: string): void => {
    const isHidden =
      reading.bundles[Number(bundle) - 1] && !kept.bundles.includes(Number(bundle) - 1);
    narrow({ bundle, ...(isHidden && UNFILTERED) });
  };
  showFilters(reading, kept, state, step);
  showLog(reading, kept, state, { open, step, choose });
  showBundleList(reading.bundles, kept, choose);
  showBundle(reading.findings, reading.bundles[kept.shown ?? -1], optionsOf(state), open);
}

/** With `keepsFields`, the user is typing into the fields, which must neither change nor move. */
export function draw(state: State, reading: Reading, actions: Actions, keepsFields: boolean): void {
  const answer = byId("answer");
  answer.style.minHeight = keepsFields ? `${answer.offsetHeight}px` : "";
  byId("no-bytes").hidden = !typedFields(state);
  setWaiting(false);
  showInput(state.q, reading, true);
  const guessed =
    state.as || state.q.trim() === "" ? "Input: guess it" : `Input: ${guessOf(reading)} (guessed)`;
  fill(byId("as").firstElementChild as Element, guessed);

  const lead = (target: string, changes: Partial<State>): void => {
    actions.step({ ...UNFILTERED, ...changes });
    byId(target).scrollIntoView();
    byId(target).focus({ preventScroll: true });
  };
  fill(byId("headline"), headlineView(reading, lead));
  fill(byId("reading"), readingView(state, reading));
  fill(byId("problems"), problemViews(state, reading, actions));
  drawSingle(state, reading, keepsFields);
  drawMany(state, reading, actions);
  showCodes(state, reading.findings);
  light();
}

export function notify(message: string): void {
  byId("problems").prepend(element("p", { class: "problem error" }, message));
}
