// The browser's history. A state is in the address, but for a file's name and input too large for a link.

import { FIRST_VISIT, fromFragment, type State, toFragment } from "./link.js";

export type How = "pushState" | "replaceState";

interface Entry {
  file?: string;
  /** The key of the input in `held`, with the fragment for the rest of the state. */
  held?: number;
  rest?: string;
}

const SETTLE_MS = 500;
const MOST_HELD_CHARACTERS = 1 << 28;

/** Copying megabytes into the history for each key typed would be slow. */
const held = new Map<number, string>();
let settling: ReturnType<typeof setTimeout> | undefined;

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

function write(state: State, how: How): void {
  const fragment = toFragment(state);
  const large = fragment ? {} : { held: hold(state.q), rest: toFragment({ ...state, q: "" }) };
  try {
    history[how]({ file: state.file, ...large } satisfies Entry, "", fragment ?? "#");
  } catch {
    // Browsers limit how often the address may change; it is written again once typing rests.
  }
}

export function record(state: State, how: How): void {
  write(state, how);
  clearTimeout(settling);
  settling = setTimeout(write, SETTLE_MS, state, "replaceState");
}

/** The state of the current entry, and why it is empty if it could not be had. */
export function recall(): { state: State; notice?: string } {
  clearTimeout(settling);
  const { file = "", held: key, rest }: Entry = history.state ?? {};
  const linked = fromFragment(rest ?? location.hash);
  const empty = { ...FIRST_VISIT, q: "" };
  if (!linked) return { state: empty, notice: "This link was made by a later version of this page." };
  const q = key === undefined ? linked.q : held.get(key);
  if (q === undefined) return { state: empty, notice: `${file || "The input"} was too large to keep. Open it again.` };
  return { state: { ...linked, q, file } };
}
