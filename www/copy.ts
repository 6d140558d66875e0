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

/** A button for each notation. `what` tells one row from another for screen readers. */
export function copyButtons(what: string, text: string | null, cbor: Encoded | null): HTMLElement {
  const notations = {
    text,
    hex: cbor?.hex,
    base64: cbor?.base64,
    diagnostic: cbor?.diagnostic,
    JS: cbor && `new Uint8Array([${cbor.hex.replace(/../g, "0x$&, ").slice(0, -2)}])`,
  };
  const buttons = Object.entries(notations).map(([name, value]) => {
    if (!value) return null;
    const made = button({ "aria-label": `Copy ${what} as ${name}` }, name, () => copy(value, made));
    return made;
  });
  return element(
    "div",
    { class: "copy" },
    element("span", { "aria-hidden": "true" }, "Copy"),
    buttons,
  );
}
