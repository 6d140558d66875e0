// The one input, with a layer under it that marks its parts and faults.

import { textOrBytes } from "../pkg-template/tools/file-text.js";
import { hasError } from "../pkg-template/tools/findings.js";
import type { Chunks } from "../pkg-template/tools/gunzip.js";
import { counted } from "../pkg-template/tools/label.js";
import { checkBundleSize, checkPasteSize } from "../pkg-template/tools/limits.js";
import { gathered, unpacked } from "../pkg-template/tools/unpack.js";
import type { Explanation } from "../pkg-template/tools.js";
import { byId, fill } from "./dom.js";
import { faultMarks, fieldMark, marked, partsOf } from "./marks.js";

/**
 * Browsers take seconds to lay out more than this in a text box, so such text is held outside it.
 */
const LONGEST_SHOWN = 50_000;

const MOST_MARKS = 500;

const input = byId<HTMLTextAreaElement>("input");

export const isHeld = (text: string): boolean => text.length > LONGEST_SHOWN;

export function showInput(text: string, explanation: Explanation): void {
  const shown = isHeld(text) ? "" : text;
  if (input.value !== shown) input.value = shown;
  input.placeholder = isHeld(text) ? `${counted(text.length, "character")} loaded` : "";
  input.parentElement?.classList.toggle("long", shown.length > 48 || shown.includes("\n"));
  const problems = shown ? explanation.problems : [];
  input.setAttribute("aria-invalid", String(hasError(problems)));
  const parts = explanation.spans.slice(0, MOST_MARKS).flatMap((span) => {
    const mark = explanation.bundle ? fieldMark(span) : { part: partsOf(span.name) };
    return span.input ? [{ ...mark, ...span.input }] : [];
  });
  const faults = faultMarks(
    problems
      .flatMap((problem) => (problem.input ? [{ ...problem, ...problem.input }] : []))
      .slice(0, 100),
  );
  // The last line needs something on it to have a height.
  fill(
    byId("mirror"),
    marked(shown.length, [...parts, ...faults], (start, end) => shown.slice(start, end)),
    "\u200b",
  );
}

const DIGITS = new TextEncoder().encode("0123456789abcdef");

function hexOf(bytes: Uint8Array): string {
  const digits = new Uint8Array(2 * bytes.length);
  bytes.forEach((byte, index) => {
    digits[2 * index] = DIGITS[byte >> 4] as number;
    digits[2 * index + 1] = DIGITS[byte & 15] as number;
  });
  return new TextDecoder().decode(digits);
}

async function* chunksOf(stream: ReadableStream<Uint8Array>): Chunks {
  // Not every browser can iterate over a stream.
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

/** Its text, with the notation if that is known. */
async function readFile(file: File): Promise<[text: string, as?: string]> {
  checkPasteSize(file.size);
  const content = textOrBytes(await gathered(unpacked(chunksOf(file.stream()))));
  if (typeof content === "string") return [content];
  checkBundleSize(content.length);
  return [hexOf(content), "hex"];
}

export function startEditor(
  type: (text: string) => void,
  open: (text: string, file?: string, as?: string) => void,
  refuse: (why: string) => void,
): void {
  input.addEventListener("input", () => type(input.value));
  input.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!isHeld(text)) return;
    event.preventDefault();
    open(text);
  });

  const openFile = (file: File | undefined): void => {
    if (file)
      readFile(file).then(
        ([text, as]) => open(text, file.name, as),
        (error: Error) => refuse(`${file.name} was not opened. ${error.message}.`),
      );
  };
  const chooser = byId<HTMLInputElement>("file");
  byId("open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    openFile(chooser.files?.[0]);
    chooser.value = "";
  });
  document.addEventListener(
    "dragover",
    (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
  );
  document.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    openFile(event.dataTransfer.files[0]);
  });
}
