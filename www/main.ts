// The page's state, and all that changes it.

import { hasError } from "../pkg-template/findings/problems.js";
import { registryDate } from "../pkg-template/index.js";
import { composed } from "../pkg-template/tools/for-views.js";
import { startCompose } from "./compose.js";
import { copy } from "./copy.js";
import { byId, NARROW } from "./dom.js";
import { draw, drawWaiting, notify } from "./draw.js";
import { startEditor } from "./editor.js";
import { startExamples } from "./examples.js";
import { type How, notePlace, recall, record, returnToPlace } from "./history.js";
import { FIRST_VISIT, freshState, type State, toFragment, UNFILTERED } from "./link.js";
import { startLighting } from "./marks.js";
import { type Reading, read } from "./reading.js";
import { startTable } from "./views/table.js";

/** The controls that each hold one value of the state, by their ids. */
const CONTROLS = {
  as: "as",
  iac: "iac",
  imc: "imc",
  crossing: "crossing",
  filter: "filter",
  probe: "try",
  form: "form",
  column: "column",
} as const;
/** A change to these needs no new reading of the input. */
const OF_THE_VIEW = ["bundle", "filter", "only", "problems", "try", "plain", "isPrivate"];
/** How long typing must rest before an EID is called invalid. */
const PATIENCE_MS = 700;

/** Where a change was typed, and whether it was by a single key. */
interface Typing {
  isInFields?: boolean;
  isKey?: boolean;
}

const examples = byId<HTMLSelectElement>("examples");
const copyLink = byId<HTMLButtonElement>("copy-link");
let state: State = FIRST_VISIT;
let reading: Reading;
/** Whether the last change was typed into the fields, so that the next is part of the same step. */
let isComposing = false;
let waiting: ReturnType<typeof setTimeout> | undefined;

/** A text box has only line feeds, and positions must agree with it. */
const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, "\n");

function mayBeHalfTyped({ view, single, findings }: Reading): boolean {
  if (view === "table") return findings.items.at(-1)?.kind === "invalid";
  return view === "one" && !findings.main?.bundle && hasError(single.problems);
}

function show({ isInFields = false, isKey = false }: Typing = {}): void {
  clearTimeout(waiting);
  for (const [id, key] of Object.entries(CONTROLS)) {
    const control = byId<HTMLInputElement>(id);
    if (control.value !== state[key]) control.value = state[key];
  }
  if (examples.value !== state.q) examples.value = "";
  copyLink.disabled = toFragment(state) === undefined;
  copyLink.textContent = copyLink.disabled ? "Too long to link" : "Copy link";
  if (isKey && mayBeHalfTyped(reading)) {
    drawWaiting(state, reading);
    waiting = setTimeout(() => show({ isInFields }), PATIENCE_MS);
  } else draw(state, reading, { open, narrow, step }, isInFields);
}

function change(changes: Partial<State>, how: How, typing?: Typing): void {
  if (how === "pushState") notePlace(state);
  state = { ...state, ...changes };
  isComposing = typing?.isInFields ?? false;
  if (Object.keys(changes).some((key) => !OF_THE_VIEW.includes(key))) reading = read(state);
  show(typing);
  record(state, how);
}

/** The one rule of the state: a new input resets all that was chosen for the old one. */
const newInput = (q: string): State => freshState(withLineFeeds(q), state);

/** Shows another input, as a step that Back undoes. */
function open(q: string, file = "", as = ""): void {
  const focused = document.activeElement;
  change({ ...newInput(q), file, as, isPrivate: file !== "" }, "pushState");
  if (focused?.isConnected === false) byId("input").focus();
}

const narrow = (changes: Partial<State>): void => change(changes, "replaceState");
const step = (changes: Partial<State>): void => change(changes, "pushState");

function type(q: string, { isKey, replacesAll }: { isKey: boolean; replacesAll: boolean }): void {
  // An edited file is still that file's text, while one that is replaced is gone.
  const isAlike = q !== "" && (state.q.startsWith(q.slice(0, 8)) || state.q.endsWith(q.slice(-8)));
  const isPrivate = state.isPrivate && isAlike;
  // What is chosen while the box is empty is meant for the input to come.
  if (q === "" || (replacesAll && state.q !== "")) {
    change({ ...newInput(q), isPrivate }, "pushState", { isKey });
    return;
  }
  const edited = { q: withLineFeeds(q), fields: "", file: "", bundle: "", only: "", isPrivate };
  change(edited, state.file ? "pushState" : "replaceState", { isKey });
}

/** Fields that make no EID leave the input empty, since as one text they might spell another. */
function typeFields(fields: string[], isKey: boolean): void {
  const result = composed(fields);
  const next =
    typeof result === "string"
      ? newInput(result)
      : { ...newInput(""), fields: JSON.stringify(fields) };
  change(next, isComposing ? "replaceState" : "pushState", { isKey, isInFields: true });
}

function restore(): void {
  const { state: recalled, notice } = recall();
  isComposing = false;
  state = { ...recalled, q: withLineFeeds(recalled.q) };
  reading = read(state);
  show();
  if (notice) notify(notice);
  returnToPlace();
}

for (const [id, key] of Object.entries(CONTROLS)) {
  const control = byId<HTMLInputElement>(id);
  control.addEventListener("input", () => narrow({ [key]: control.value }));
}
for (const [id, key] of Object.entries({ "problems-only": "problems", "plain-hex": "plain" })) {
  const box = byId<HTMLInputElement>(id);
  box.addEventListener("change", () => narrow({ [key]: box.checked ? "1" : "" }));
}
byId("switch-view").addEventListener("click", () =>
  step({ view: reading.view === "table" ? "log" : "table", column: "", ...UNFILTERED }),
);
byId("clear-filter").addEventListener("click", () => {
  step(UNFILTERED);
  byId("filter").focus();
});
const more = byId("more");
more.addEventListener("click", () => {
  more.ariaExpanded = String(more.ariaExpanded !== "true");
});
NARROW.addEventListener("change", () => show());
copyLink.addEventListener("click", () => {
  if (state.isPrivate) narrow({ isPrivate: false });
  copy(new URL(toFragment(state) ?? "", location.href).href, copyLink);
});
startEditor(type, open, notify);
startCompose(typeFields);
startExamples(examples, open);
startTable();
startLighting();
byId("registry-date").textContent = registryDate;
history.scrollRestoration = "manual";
addEventListener("popstate", restore);
try {
  restore();
} catch (error) {
  notify((error as Error).message);
}
// On a phone, the focus would bring up a keyboard over the answer.
if (location.hash === "" && !NARROW.matches && !matchMedia("(pointer: coarse)").matches) {
  byId("input").focus();
  byId<HTMLTextAreaElement>("input").select();
}
