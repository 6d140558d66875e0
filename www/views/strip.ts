// The parts of an EID side by side, each over its name. A fault shows how far the reading got.

import { spacedBytes } from "../../pkg-template/findings/label.js";
import type { Problem } from "../../pkg-template/index.js";
import type { Span } from "../../pkg-template/tools.js";
import { type Child, element } from "../dom.js";
import { partsOf, spacedHex } from "../marks.js";

const NUMBERS = ["allocator", "node", "group", "service"];
/** The halves of a packed number have so many bytes. Any other of several begins with its head. */
const HALF = 4;

function cell(
  attributes: Record<string, string | undefined>,
  content: Child | Child[],
  label: string,
): HTMLElement {
  return element("li", attributes, element("code", {}, content), " ", element("small", {}, label));
}

function partCell({ name }: Span, content: Child | Child[], label: string): HTMLElement {
  const isValue = [...NUMBERS, "nodeName", "demux"].includes(name);
  return cell({ "data-part": partsOf(name), tabindex: isValue ? "0" : undefined }, content, label);
}

/** The characters that the bytes of a dtn name spell. */
const charactersOf = (hex: string): string =>
  hex.replace(/../g, (pair) => String.fromCharCode(Number.parseInt(pair, 16)));

function cellLabel({ name, label, start, end }: Span, hex: string, scheme?: string): string {
  const characters = (): string =>
    end - start > 40 ? "" : ` "${charactersOf(hex.slice(2 * start, 2 * end))}"`;
  // "node number 100" is too wide for its bytes.
  if (NUMBERS.includes(name)) return `${name} ${label.split(" ").at(-1)}`;
  if (name === "eid") return "EID";
  if (name === "fqnn") return "64 bits";
  if (name === "scheme") return scheme && scheme !== "unknown" ? scheme : label;
  if (name === "delimiter") return characters().trim();
  return name === "nodeName" || name === "demux" ? label + characters() : label;
}

/** The stretch at fault, and what follows it. `from` is where the parts that were read end. */
function unread(
  problems: Problem[],
  from: number,
  length: number,
  textOf: (start: number, end: number) => string,
): Child[] {
  const fault = problems.find(({ severity }) => severity === "error");
  if (!fault) return [];
  const start = Math.min(length, Math.max(from, fault.start ?? length));
  const end = Math.min(length, Math.max(start, fault.end ?? length));
  const rest = (first: number, last: number, label: string): Child =>
    first < last && cell({ class: "unread" }, textOf(first, last), label);
  return [
    rest(from, start, ""),
    start < end
      ? cell(
          { class: "error" },
          textOf(start, end),
          fault.code === "truncated" ? "cut off" : "at fault",
        )
      : cell({ class: "error" }, "?", "stopped here"),
    rest(end, length, "not read"),
  ];
}

/** `problems` are placed in these bytes, and `scheme` is the EID's if it could be read. */
export function byteStrip(
  hex: string,
  spans: Span[],
  scheme?: string,
  problems: Problem[] = [],
): HTMLElement {
  const textOf = (start: number, end: number): string => spacedHex(hex, start, end);
  const cells = spans.map((span) => {
    const { name, start, end } = span;
    const hasHead = NUMBERS.includes(name) && end - start > 1 && end - start !== HALF;
    const content = hasHead
      ? [element("i", {}, spacedBytes(hex, start, start + 1)), ` ${textOf(start + 1, end)}`]
      : textOf(start, end);
    return partCell(span, content, cellLabel(span, hex, scheme));
  });
  const rest = unread(problems, spans.at(-1)?.end ?? 0, hex.length / 2, textOf);
  return element("ol", { class: "strip", "aria-label": "The bytes" }, cells, rest);
}

/** For a text that is no EID. */
export function textStrip(text: string, spans: Span[], problems: Problem[]): HTMLElement {
  const textOf = (start: number, end: number): string =>
    text.slice(start, Math.min(end, start + 200));
  const cells = spans.map((span, index) => {
    // Each part takes the colon or the dot after it along.
    const delimiter = /^[:./]*/.exec(text.slice(span.end, spans[index + 1]?.start))?.[0] ?? "";
    const name = NUMBERS.includes(span.name) ? span.name : span.label;
    return {
      end: span.end + delimiter.length,
      view: partCell(span, textOf(span.start, span.end) + delimiter, name),
    };
  });
  const rest = unread(problems, cells.at(-1)?.end ?? 0, text.length, textOf);
  return element(
    "ol",
    { class: "strip", "aria-label": "The parts" },
    cells.map(({ view }) => view),
    rest,
  );
}
