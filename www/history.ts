// The browser's history. A state is in the address, but for a file and input too large for a link.

import { FIRST_VISIT, fromFragment, type State, toFragment } from "./link.js";

export type How = "pushState" | "replaceState";

interface Entry {
  file?: string;
  /** The key of the input in `held`, with the fragment for the rest of the state. */
  held?: number;
  rest?: string;
  isPrivate?: boolean;
  place?: Place;
}

/** Where the user was: the page's scroll position, and which of its controls had the focus. */
interface Place {
  scroll: number;
  focus: number;
}

const controls = (): HTMLElement[] => [
  ...document.querySelectorAll<HTMLElement>(
    "main :is(a, button, input, select, textarea, summary, [tabindex])",
  ),
];

/** WebKit allows 100 changes of the address in 10 seconds. After half of them, we slow down. */
const PERIOD_MS = 10_000;
const MOST_AT_ONCE = 50;
const PAUSE_MS = 250;
const MOST_HELD_CHARACTERS = 1 << 28;

/** Copying megabytes into the history for each key typed would be slow. */
const held = new Map<number, string>();
/** When the address was changed in the last period. */
let changes: number[] = [];
/** The state that waits to be written. */
let pending: State | undefined;
let isPausing = false;

function hold(text: string): number {
  let size = text.length;
  for (const [key, other] of [...held].reverse()) {
    if (other === text) return key;
    size += other.length;
    if (size > MOST_HELD_CHARACTERS) held.delete(key);
  }
  // A count would start again after a reload, and an old entry would then open another input.
  const key = Math.random();
  held.set(key, text);
  return key;
}

function write(state: State, how: How, place?: Place): void {
  const fragment = state.isPrivate ? undefined : toFragment(state);
  const large = fragment ? {} : { held: hold(state.q), rest: toFragment({ ...state, q: "" }) };
  changes.push(Date.now());
  pending = undefined;
  try {
    history[how](
      { file: state.file, isPrivate: state.isPrivate, place, ...large } satisfies Entry,
      "",
      fragment ?? "#",
    );
  } catch {
    writeLater(state);
  }
}

function writePending(): void {
  isPausing = false;
  if (pending) write(pending, "replaceState");
}

function writeLater(state: State): void {
  pending = state;
  if (!isPausing) setTimeout(writePending, PAUSE_MS);
  isPausing = true;
}

addEventListener("beforeunload", writePending);

export function record(state: State, how: How): void {
  changes = changes.filter((time) => Date.now() - time < PERIOD_MS);
  if (how === "replaceState" && changes.length >= MOST_AT_ONCE) writeLater(state);
  else write(state, how);
}

/** Call before a step that Back undoes, with the state that it leaves. */
export function notePlace(state: State): void {
  write(state, "replaceState", {
    scroll: scrollY,
    focus: controls().indexOf(document.activeElement as HTMLElement),
  });
}

/** Call once the recalled state is drawn. */
export function returnToPlace(): void {
  const { place }: Entry = history.state ?? {};
  const control = place && controls()[place.focus];
  // Left in the input box, the focus would turn a key that scrolls into typing.
  if (control) control.focus({ preventScroll: true });
  else if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  if (place) scrollTo(0, place.scroll);
}

/** The state of the current entry, and why it is empty if it could not be had. */
export function recall(): { state: State; notice?: string } {
  pending = undefined;
  const { file = "", held: key, rest, isPrivate = false }: Entry = history.state ?? {};
  const linked = fromFragment(rest ?? location.hash);
  const empty = { ...FIRST_VISIT, q: "" };
  if (!linked)
    return { state: empty, notice: "This link was made by a later version of this page." };
  const q = key === undefined ? linked.q : held.get(key);
  if (q === undefined)
    return {
      state: empty,
      notice: `${file || "The input"} is not kept across a reload. Open it again.`,
    };
  return { state: { ...linked, q, file, isPrivate } };
}
