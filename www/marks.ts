// Marked stretches of text or bytes, and lighting up all that belongs to one part.

import { ROLES } from "../pkg-template/boundary/words.js";
import { grouped, spacedBytes } from "../pkg-template/findings/label.js";
import type { Problem } from "../pkg-template/index.js";
import { element } from "./dom.js";

export interface Mark {
  start: number;
  end: number;
  /** Stretches with the same part light up together. */
  part?: string;
  /** Of an EID in a bundle, which has a colour of its own. */
  role?: string;
  severity?: Problem["severity"];
}

/** A packed number is both of the parts that it packs. */
export function partsOf(name: string): string {
  return name === "fqnn" ? "allocator node" : name;
}

/** A bundle has many fields of one name, so each is a part of its own. */
export function fieldMark({
  name,
  start,
  end,
}: {
  name: string;
  start: number;
  end: number;
}): Mark {
  return {
    start,
    end,
    part: `field-${start}`,
    role: (ROLES as readonly string[]).includes(name) ? name : undefined,
  };
}

/** The problems that have a place and deserve an underline. */
export function faultMarks(problems: Problem[]): Mark[] {
  return problems.flatMap(({ start, end, severity }) =>
    start === undefined || end === undefined || severity === "note"
      ? []
      : [{ start, end, severity }],
  );
}

/** Cuts `0..length` wherever a mark starts or ends, and wraps each marked stretch. */
export function marked(
  length: number,
  marks: Mark[],
  textOf: (start: number, end: number) => string,
  gap = "",
): (Node | string)[] {
  const edges = [...new Set([0, length, ...marks.flatMap(({ start, end }) => [start, end])])]
    .filter((edge) => edge <= length)
    .sort((a, b) => a - b);
  return edges.flatMap((start, index) => {
    const end = edges[index + 1];
    const isMissing = marks.some(
      (mark) => mark.severity && mark.start === start && mark.end === start,
    );
    const nodes: (Node | string)[] = isMissing ? [element("span", { class: "missing" })] : [];
    if (end === undefined) return nodes;
    const here = marks.filter((mark) => mark.start <= start && end <= mark.end);
    const { part, role } = here.find((mark) => mark.part) ?? {};
    const severity = (["error", "warning"] as const).find((level) =>
      here.some((mark) => mark.severity === level),
    );
    const attributes = {
      "data-part": part,
      "data-role": role,
      class: severity && `fault ${severity}`,
    };
    return [
      ...nodes,
      here.length ? element("span", attributes, textOf(start, end)) : textOf(start, end),
      gap,
    ];
  });
}

/** A longer run of bytes that nothing marks off is shown by its two ends. */
const LONGEST_RUN = 256;

export function spacedHex(hex: string, start: number, end: number): string {
  if (end - start > LONGEST_RUN) {
    return `${spacedHex(hex, start, start + 16)} … ${grouped(end - start - 32)} more bytes … ${spacedHex(hex, end - 16, end)}`;
  }
  return spacedBytes(hex, start, end);
}

const partAt = (target: Element | null | undefined): string | undefined =>
  target?.closest<HTMLElement>("[data-part]")?.dataset.part;

let hovered: string | undefined;

/** Lights the part under the pointer or, failing that, the one with the focus or the caret. */
export function light(): void {
  const parts = (hovered ?? partAtCaret() ?? partAt(document.activeElement))?.split(" ") ?? [];
  const wanted = new Set(
    parts.flatMap((part) => [...document.querySelectorAll(`[data-part~="${part}"]`)]),
  );
  for (const each of document.querySelectorAll(".lit"))
    if (!wanted.has(each)) each.classList.remove("lit");
  for (const each of wanted) each.classList.add("lit");
}

function partAtCaret(): string | undefined {
  const input = document.activeElement;
  if (!(input instanceof HTMLTextAreaElement) || input.selectionStart < input.selectionEnd)
    return undefined;
  let offset = 0;
  for (const node of input.previousElementSibling?.childNodes ?? []) {
    offset += node.textContent?.length ?? 0;
    if (offset >= input.selectionStart && node instanceof Element) return partAt(node);
    if (offset > input.selectionStart) break;
  }
  return undefined;
}

export function startLighting(): void {
  const hover = (part: string | undefined): void => {
    if (part === hovered) return;
    hovered = part;
    light();
  };
  // The input's marks lie under it, so all that is under the pointer counts.
  document.addEventListener("pointermove", ({ clientX, clientY }) =>
    hover(document.elementsFromPoint(clientX, clientY).map(partAt).find(Boolean)),
  );
  document.documentElement.addEventListener("pointerleave", () => hover(undefined));
  document.addEventListener("keydown", () => hover(undefined));
  for (const type of ["focusin", "focusout", "selectionchange"])
    document.addEventListener(type, light);
}
