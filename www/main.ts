// The page's state, and all that changes it.

import { hasError } from "../pkg-template/findings/problems.js";
import { registryDate } from "../pkg-template/index.js";
import { startCompose } from "./compose.js";
import { copy } from "./copy.js";
import { byId, NARROW } from "./dom.js";
import { draw, drawWaiting, notify } from "./draw.js";
import { isHeld, startEditor } from "./editor.js";
import { startExamples } from "./examples.js";
import { type How, notePlace, recall, record, returnToPlace } from "./history.js";
import { FIRST_VISIT, type State, toFragment } from "./link.js";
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
} as const;
/** A change to these needs no new reading of the input. */
const OF_THE_VIEW = ["bundle", "filter", "only", "problems", "try", "form", "isPrivate"];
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
let waiting: ReturnType<typeof setTimeout> | undefined;

/** A text box has only line feeds, and positions must agree with it. */
const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, "\n");

function mayBeHalfTyped({ view, explanation, column }: Reading): boolean {
  if (view === "column") return column?.rows.at(-1)?.eid === null;
  return view === "single" && !explanation.bundle && hasError(explanation.problems);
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
  } else draw(state, reading, { open, narrow }, isInFields);
}

function change(changes: Partial<State>, how: How, typing?: Typing): void {
  if (how === "pushState") notePlace(state);
  state = {
    ...state,
    ...changes,
    ...(changes.q !== undefined && { q: withLineFeeds(changes.q), bundle: "", only: "" }),
  };
  if (Object.keys(changes).some((key) => !OF_THE_VIEW.includes(key))) reading = read(state);
  show(typing);
  record(state, how);
}

/** Shows another input, as a step that Back undoes. */
function open(q: string, file = "", as = ""): void {
  const focused = document.activeElement;
  change({ q, file, as, view: "", isPrivate: file !== "" }, "pushState");
  if (focused?.isConnected === false) byId("input").focus();
}

function narrow(changes: Partial<State>): void {
  change(changes, "replaceState");
}

function type(q: string, typing: Typing): void {
  // A key pressed by mistake must not lose a file or a long paste.
  const as = typing.isInFields || state.file ? "" : state.as;
  // An edited file is still that file's text, while one that is replaced is gone.
  const isEdit = q !== "" && (state.q.startsWith(q.slice(0, 8)) || state.q.endsWith(q.slice(-8)));
  change(
    { q, as, file: "", view: isEdit ? state.view : "", isPrivate: state.isPrivate && isEdit },
    state.file || isHeld(state.q) ? "pushState" : "replaceState",
    typing,
  );
}

function restore(): void {
  const { state: recalled, notice } = recall();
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
const problemsOnly = byId<HTMLInputElement>("problems-only");
problemsOnly.addEventListener("change", () =>
  narrow({ problems: problemsOnly.checked ? "1" : "" }),
);
byId("switch-view").addEventListener("click", () =>
  narrow({ view: reading.view === "column" ? "log" : "" }),
);
const more = byId("more");
more.addEventListener("click", () => {
  more.ariaExpanded = String(more.ariaExpanded !== "true");
});
NARROW.addEventListener("change", () => show());
copyLink.addEventListener("click", () => {
  if (state.isPrivate) narrow({ isPrivate: false });
  copy(new URL(toFragment(state) ?? "", location.href).href, copyLink);
});
startEditor((q, isKey) => type(q, { isKey }), open, notify);
startCompose((q, isKey) => type(q, { isKey, isInFields: true }));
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
