import type { Encoded } from "../pkg-template/tools.js";
import { button, byId, element } from "./dom.js";

const CONFIRM_MS = 1500;

/** For pages that are not served securely, which have no clipboard API. */
function copyBySelection(text: string): boolean {
  const put = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", put);
  const isDone = document.execCommand("copy");
  document.removeEventListener("copy", put);
  return isDone;
}

export async function copy(text: string, from: HTMLElement): Promise<void> {
  let isDone = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    isDone = copyBySelection(text);
  }
  const outcome = isDone ? "Copied" : "Not copied";
  from.dataset.outcome = outcome;
  byId("announcer").textContent = outcome;
  setTimeout(() => {
    delete from.dataset.outcome;
    byId("announcer").textContent = "";
  }, CONFIRM_MS);
}

/** `name` tells it from the other buttons with this label, for screen readers. */
export function copyButton(label: string, name: string, text: string, look = ""): HTMLElement {
  const made = button({ "aria-label": name, class: look }, label, () => copy(text, made));
  return made;
}

/** A button for the hex, and a smaller one for each other notation. */
export function copyButtons(what: string, cbor: Encoded, text?: string): HTMLElement {
  const others = {
    base64: cbor.base64,
    diagnostic: cbor.diagnostic,
    JS: `new Uint8Array([${cbor.hex.replace(/../g, "0x$&, ").slice(0, -2)}])`,
    text,
  };
  return element(
    "div",
    { class: "copy" },
    copyButton("Copy hex", `Copy hex of ${what}`, cbor.hex),
    Object.entries(others).map(
      ([name, value]) => value && copyButton(name, `Copy ${what} as ${name}`, value, "minor"),
    ),
  );
}
