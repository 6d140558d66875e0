// The one input, with a layer under it that marks its parts and faults.

import { PASTE } from "#layout";
import { admit } from "../pkg-template/tools/admit.js";
import { textOrBytes } from "../pkg-template/tools/file-text.js";
import { type Explanation, explain } from "../pkg-template/tools.js";
import { byId, counted, fill } from "./dom.js";
import { faultMarks, marked, partsOf } from "./marks.js";

/** Browsers take seconds to lay out more than this in a text box, so such text is held outside it. */
const LONGEST_SHOWN = 50_000;

const input = byId<HTMLTextAreaElement>("input");

export const isHeld = (text: string): boolean => text.length > LONGEST_SHOWN;

export function showInput(text: string, explanation: Explanation): void {
  const shown = isHeld(text) ? "" : text;
  if (input.value !== shown) input.value = shown;
  input.placeholder = isHeld(text) ? `${counted(text.length, "character")} loaded` : "";
  input.parentElement?.classList.toggle("long", shown.length > 48 || shown.includes("\n"));
  const problems = shown ? explanation.problems : [];
  input.setAttribute("aria-invalid", String(problems.some(({ severity }) => severity === "error")));
  const parts = explanation.spans.flatMap(({ name, input }) => (input ? [{ ...input, part: partsOf(name) }] : []));
  const faults = faultMarks(
    problems.flatMap((problem) => (problem.input ? [{ ...problem, ...problem.input }] : [])).slice(0, 100),
  );
  // The last line needs something on it to have a height.
  fill(
    byId("mirror"),
    marked(shown.length, [...parts, ...faults], (start, end) => shown.slice(start, end)),
    "\u200b",
  );
}

async function readFile(file: File): Promise<string> {
  admit(PASTE, file.size);
  const content = textOrBytes(new Uint8Array(await file.arrayBuffer()));
  if (typeof content === "string") return content;
  const { hex, problems } = explain(content);
  if (hex === null) throw new Error(problems[0]?.message);
  return hex;
}

export function startEditor(
  type: (text: string) => void,
  open: (text: string, file?: string) => void,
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
        (text) => open(text, file.name),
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
