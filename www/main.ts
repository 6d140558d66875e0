import { type Crossing, registryDate } from "../pkg-template/index.js";
import { headlineOf } from "../pkg-template/tools/eid-words.js";
import { type Examination, examine } from "../pkg-template/tools/examine.js";
import type { BundleOptions } from "../pkg-template/tools.js";
import { schemeCodesOf, showCodes } from "./codes.js";
import { showFields, startCompose } from "./compose.js";
import { copy } from "./copy.js";
import { byId, element, fill, NARROW } from "./dom.js";
import { isHeld, showInput, startEditor } from "./editor.js";
import { startExamples } from "./examples.js";
import { type How, notePlace, recall, record, returnToPlace } from "./history.js";
import { FIRST_VISIT, type State, toFragment } from "./link.js";
import { light, startLighting } from "./marks.js";
import { showBundle } from "./views/bundle.js";
import { bundleIndex, showBundleList } from "./views/bundle-list.js";
import { eidView } from "./views/eid.js";
import { hideLog, showLog } from "./views/log.js";
import { patternView } from "./views/pattern.js";
import { alternativesView, inInput, problemsView } from "./views/problems.js";

/** The controls that each hold one value of the state, by their ids. */
const CONTROLS = {
  as: "as",
  iac: "iac",
  imc: "imc",
  crossing: "crossing",
  which: "bundle",
  filter: "filter",
  probe: "try",
} as const;
const OF_THE_VIEW = ["bundle", "filter", "only", "problems", "try", "isPrivate"];

const examples = byId<HTMLSelectElement>("examples");
const copyLink = byId<HTMLButtonElement>("copy-link");
let state: State = FIRST_VISIT;
let explanation: Examination;

/** A text box has only line feeds, and positions must agree with it. */
const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, "\n");

const options = (): BundleOptions => ({
  schemeCodes: schemeCodesOf(state),
  crossing: state.crossing === "none" ? undefined : (state.crossing as Crossing),
});

function explainState(): Examination {
  // A line that is copied whole brings its line break along.
  const trimmed = state.q.trimEnd();
  return examine(state.q.includes("\n", trimmed.length) ? trimmed : state.q, {
    format: state.as || undefined,
    ...options(),
  });
}

function draw(keepsFields = false): void {
  const { kind, description, bundle, pattern } = explanation;
  const isEmpty = state.q.trim() === "";

  for (const [id, key] of Object.entries(CONTROLS)) {
    const control = byId<HTMLInputElement>(id);
    if (control.value !== state[key]) control.value = state[key];
  }
  showInput(state.q, explanation);
  const headline = isEmpty ? undefined : headlineOf(explanation);
  byId("headline").className = headline?.level ?? "";
  byId("headline").textContent = headline?.text ?? "";
  showCodes(state, explanation);
  if (!keepsFields) showFields(explanation.eid, state.q, kind === "eid" || isEmpty);
  fill(
    byId("reading"),
    isEmpty
      ? "Type or paste above, drop a file, or pick an example."
      : [
          state.file ? `Read ${state.file} as ` : "Read as ",
          element("strong", {}, description),
          ".",
        ],
  );
  fill(
    byId("problems"),
    !isEmpty && !bundle && problemsView(inInput(explanation, state.q), open),
    alternativesView(explanation, open),
  );
  const index = bundleIndex(explanation, state.bundle);
  showBundleList(explanation, index, (bundle) => change({ bundle }, "replaceState"));
  showBundle(explanation, index, options(), open);
  if (kind === "list" || explanation.view.isLog)
    showLog(state, open, (only) => change({ only }, "replaceState"));
  else hideLog();
  byId("pattern-controls").hidden = !pattern;

  const result = byId("single");
  if (bundle || kind === "list") fill(result);
  else if (pattern) fill(result, patternView(pattern, state.try, schemeCodesOf(state)));
  else
    fill(result, eidView(explanation, explanation.view.decoded ?? state.q, schemeCodesOf(state)));

  if (examples.value !== state.q) examples.value = "";
  copyLink.disabled = toFragment(state) === undefined;
  copyLink.textContent = copyLink.disabled ? "Too long to link" : "Copy link";
  light();
}

function change(changes: Partial<State>, how: How, keepsFields = false): void {
  if (how === "pushState") notePlace(state);
  state = {
    ...state,
    ...changes,
    ...(changes.q !== undefined && { q: withLineFeeds(changes.q), bundle: "1", only: "" }),
  };
  // Reading a long input again for each key or step would be slow.
  if (Object.keys(changes).some((key) => !OF_THE_VIEW.includes(key))) explanation = explainState();
  draw(keepsFields);
  record(state, how);
}

/** Shows another input, as a step that Back undoes. */
function open(q: string, file = "", as = ""): void {
  const focused = document.activeElement;
  change({ q, file, as, isPrivate: file !== "" }, "pushState");
  if (focused?.isConnected === false) byId("input").focus();
}

function type(q: string, keepsFields = false): void {
  // A key pressed by mistake must not lose a file or a long paste.
  const as = keepsFields || state.file ? "" : state.as;
  // An edited file is still that file's text, while one that is replaced is gone.
  const isEdit = q !== "" && (state.q.startsWith(q.slice(0, 8)) || state.q.endsWith(q.slice(-8)));
  change(
    { q, as, file: "", isPrivate: state.isPrivate && isEdit },
    state.file || isHeld(state.q) ? "pushState" : "replaceState",
    keepsFields,
  );
}

function notify(message: string): void {
  byId("problems").prepend(element("p", { class: "problem error" }, message));
}

function restore(): void {
  const { state: recalled, notice } = recall();
  state = { ...recalled, q: withLineFeeds(recalled.q) };
  explanation = explainState();
  draw();
  if (notice) notify(notice);
  returnToPlace();
}

for (const [id, key] of Object.entries(CONTROLS)) {
  const control = byId<HTMLInputElement>(id);
  control.addEventListener("input", () => change({ [key]: control.value }, "replaceState"));
}
for (const [id, step] of Object.entries({ previous: -1, next: 1 })) {
  byId(id).addEventListener("click", () => {
    const wanted = String(1 + bundleIndex(explanation, state.bundle) + step);
    change({ bundle: String(1 + bundleIndex(explanation, wanted)) }, "replaceState");
  });
}
const problemsOnly = byId<HTMLInputElement>("problems-only");
problemsOnly.addEventListener("change", () =>
  change({ problems: problemsOnly.checked ? "1" : "" }, "replaceState"),
);
NARROW.addEventListener("change", () => draw(true));
copyLink.addEventListener("click", () => {
  if (state.isPrivate) change({ isPrivate: false }, "replaceState");
  copy(new URL(toFragment(state) ?? "", location.href).href, copyLink);
});
startEditor(type, open, notify);
startCompose((q) => type(q, true));
startExamples(examples, open);
startLighting();
byId("registry-date").textContent = registryDate;
history.scrollRestoration = "manual";
addEventListener("popstate", restore);
try {
  restore();
} catch (error) {
  notify((error as Error).message);
}
