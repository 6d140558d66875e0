// Keeps patterns and filters loaded in the wasm, so that each is read once and not for every row.
// Without this, `matches` is ten times as slow.

import * as wasm from "#wasm";
import { beginCall, memory } from "../boundary/engine.js";
import { checked } from "../boundary/outcome.js";

/** How to load what a key stands for, and its length in characters, or about as many bytes. */
export interface Loader<Key> {
  load(key: Key): number;
  lengthOf(key: Key): number;
}

/** So many characters take some megabytes once they are read, and 50 at the very most. */
const ROOM = 1 << 20;
/** What a slot takes beside its content. */
const OVERHEAD = 32;

const slots = /* @__PURE__ */ new Map<unknown, number>();
let used = 0;
/** The slots are those of the instance with this memory. */
let loadedInto: WebAssembly.Memory | undefined;

/** Call after `beginCall` and before {@link slotOf}, whose slots then last for the whole call. */
export function makeRoom(): void {
  if (used <= ROOM && loadedInto === memory) return;
  wasm.empty_slots();
  slots.clear();
  used = 0;
  loadedInto = memory;
}

/** The slot of `key`, which must never change. The arguments in the exchange stay as they are. */
export function slotOf<Key>(key: Key, loader: Loader<Key>): number {
  return slots.get(key) ?? fillSlot(key, loader);
}

function fillSlot<Key>(key: Key, loader: Loader<Key>): number {
  const slot = checked(loader.load(key));
  slots.set(key, slot);
  used += OVERHEAD + loader.lengthOf(key);
  beginCall();
  return slot;
}
