// The one input, with a layer under it that marks its parts and faults.

import { MIXED } from "../pkg-template/files/file-text.js";
import type { Chunks } from "../pkg-template/files/gunzip.js";
import { hexOf } from "../pkg-template/files/hex.js";
import { wholeFile } from "../pkg-template/files/unpack.js";
import { counted, listed } from "../pkg-template/findings/label.js";
import { placeInText } from "../pkg-template/findings/problems.js";
import { checkBundleSize, checkPasteSize } from "../pkg-template/tools/limits.js";
import { byId, fill, isKeystroke } from "./dom.js";
import { faultMarks, fieldMark, type Mark, marked, partsOf } from "./marks.js";
import type { Reading } from "./reading.js";

/**
 * Browsers take seconds to lay out more than this in a text box, so such text is held outside it.
 */
const LONGEST_SHOWN = 50_000;

const MOST_MARKS = 500;

const input = byId<HTMLTextAreaElement>("input");

/**
 * What the page last put into the box. A browser keeps the undo steps of the text before that, and
 * would apply them to this one.
 */
let replacedWith: string | undefined;
let canRedo = false;

const isHeld = (text: string): boolean => text.length > LONGEST_SHOWN;

function marksOf({ findings }: Reading, withFaults: boolean): Mark[] {
  const { items, main, caveats, details } = findings;
  const parts = details.spans.slice(0, MOST_MARKS).flatMap((span) => {
    const mark = main?.bundle ? fieldMark(span) : { part: partsOf(span.name) };
    return span.input ? [{ ...mark, ...span.input }] : [];
  });
  if (!withFaults) return parts;
  const ofItems = items.flatMap((item) =>
    item.problems.map((problem) => {
      const { start, end } = placeInText(item, problem);
      return { ...problem, start, end };
    }),
  );
  const ofCaveats = caveats.flatMap((caveat) =>
    caveat.input ? [{ ...caveat, ...caveat.input }] : [],
  );
  return [...parts, ...faultMarks([...ofItems, ...ofCaveats]).slice(0, MOST_MARKS)];
}

/** Parts and faults are marked where they stand. Only bytes may wrap, since no EID may. */
export function showInput(text: string, reading: Reading, withFaults: boolean): void {
  const { view, single, findings } = reading;
  // The hex of a capture file is of no use to a reader.
  const isCapture =
    view === "capture" && /^[\da-f]+$/i.test(text) && findings.items[0]?.bundle?.start !== 0;
  const shown = isHeld(text) || isCapture ? "" : text;
  if (input.value !== shown) {
    input.value = shown;
    replacedWith = input.value;
    canRedo = false;
  }
  const size = isCapture ? counted(text.length / 2, "byte") : counted(text.length, "character");
  input.placeholder = shown === text ? "" : `${size} loaded`;
  const layers = input.parentElement as HTMLElement;
  layers.classList.toggle("long", shown.length > 48 || shown.includes("\n"));
  layers.classList.toggle("wraps", single.hex !== null && (view === "one" || view === "capture"));
  layers.style.setProperty("--characters", String(shown.length || 1));
  const marks = shown.trim() ? marksOf(reading, withFaults) : [];
  input.setAttribute("aria-invalid", String(marks.some(({ severity }) => severity === "error")));
  // The last line needs something on it to have a height.
  fill(
    byId("mirror"),
    marked(shown.length, marks, (start, end) => shown.slice(start, end)),
    "\u200b",
  );
  // The text box has scrolled to follow the caret before the layer under it had grown.
  input.scrollLeft = 0;
  if (
    document.activeElement === input &&
    input.selectionStart === shown.length &&
    !shown.includes("\n")
  )
    layers.parentElement?.scrollTo(layers.scrollWidth, layers.scrollHeight);
}

async function* chunksOf(stream: ReadableStream<Uint8Array>): Chunks {
  // Not every browser can iterate over a stream.
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

/** Its text, with the notation if that is known, and why it is only a part of the file. */
async function readFile(
  file: File,
): Promise<{ text: string; as?: string; damage?: { message: string } }> {
  checkPasteSize(file.size);
  const { content, damage, isMixed } = await wholeFile(chunksOf(file.stream()));
  if (typeof content === "string")
    return { text: content, damage: damage ?? (isMixed ? MIXED : undefined) };
  checkBundleSize(content.length);
  return { text: hexOf(content), as: "hex", damage };
}

export function startEditor(
  type: (text: string, typing: { isKey: boolean; replacesAll: boolean }) => void,
  open: (text: string, file?: string, as?: string) => void,
  refuse: (why: string) => void,
): void {
  let replacesAll = false;
  input.addEventListener("beforeinput", (event) => {
    const isUndo = event.inputType === "historyUndo";
    const isRedo = event.inputType === "historyRedo";
    if ((isUndo && input.value === replacedWith) || (isRedo && !canRedo)) event.preventDefault();
    else if (!isRedo) canRedo = isUndo;
    replacesAll = input.selectionEnd - input.selectionStart >= input.value.trim().length;
  });
  input.addEventListener("input", (event) => {
    type(input.value, { isKey: isKeystroke(event), replacesAll });
    // Text of several lines may arrive as several events.
    replacesAll = false;
  });
  // Text that is held outside the box leaves nothing in it to delete.
  input.addEventListener("keydown", ({ key }) => {
    if (input.placeholder && !input.value && (key === "Delete" || key === "Backspace"))
      type("", { isKey: false, replacesAll: true });
  });
  input.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!isHeld(text)) return;
    event.preventDefault();
    open(text);
  });

  const openFiles = ([file, ...others]: File[]): void => {
    if (file)
      readFile(file).then(
        ({ text, as, damage }) => {
          open(text, file.name, as);
          if (damage) refuse(`${damage.message}.`);
          if (text.trim() === "") refuse(`${file.name} is empty.`);
          if (others.length > 0)
            refuse(
              `The page reads one file at a time, and has left out ${listed(others.map(({ name }) => name))}.`,
            );
        },
        (error: Error) => refuse(`${file.name} was not opened. ${error.message}.`),
      );
  };
  const chooser = byId<HTMLInputElement>("file");
  byId("open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    openFiles([...(chooser.files ?? [])]);
    chooser.value = "";
  });
  document.addEventListener(
    "dragover",
    (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
  );
  document.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    openFiles([...event.dataTransfer.files]);
  });
}
