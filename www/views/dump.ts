// Bytes in rows with their offsets. Long stretches are folded.

import { counted, spacedBytes } from "../../pkg-template/findings/label.js";
import { button, type Child, element, NARROW } from "../dom.js";
import { type Mark, marked } from "../marks.js";

/** A field of more bytes than this is shown by its two ends. */
const LONGEST_FIELD = 128;
const ROWS_AT_A_TIME = 256;

/** The rows that no fold hides, in order. */
function shownRows(length: number, width: number, marks: Mark[]): number[] {
  const rows = new Set<number>();
  for (const { start, end } of [...marks, { start: 0, end: length }]) {
    const first = Math.floor(Math.min(start, length - 1) / width);
    const last = Math.floor(Math.max(start, end - 1) / width);
    const lastOfHead = end - start > LONGEST_FIELD ? first + 32 / width : last;
    for (let row = first; row <= lastOfHead; row++) rows.add(row);
    rows.add(last);
  }
  return [...rows].filter((row) => row >= 0 && row * width < length).sort((a, b) => a - b);
}

export function dumpView(hex: string, marks: Mark[]): HTMLElement {
  const length = hex.length / 2;
  const width = NARROW.matches ? 8 : 16;
  const digits = String(length).length;

  const rowView = (row: number): HTMLElement => {
    const from = row * width;
    const to = Math.min(length, from + width);
    const here = marks
      .filter(
        ({ start, end }) =>
          (start < to && end > from) || (start === end && start > from && start <= to),
      )
      .map((mark) => ({
        ...mark,
        start: Math.max(mark.start, from) - from,
        end: Math.min(mark.end, to) - from,
      }));
    return element(
      "div",
      { class: "dump-row" },
      element("span", { class: "offset" }, String(from).padStart(digits)),
      marked(to - from, here, (start, end) => spacedBytes(hex, from + start, from + end), " "),
    );
  };

  const foldView = (from: number, to: number): Child => {
    if (from >= to) return null;
    const fold = button(
      { class: "fold" },
      `${counted((to - from) * width, "byte")} folded. Show more`,
      () => {
        const count = Math.min(ROWS_AT_A_TIME, to - from);
        const rest = foldView(from + count, to);
        fold.replaceWith(
          ...Array.from({ length: count }, (_, index) => rowView(from + index)),
          rest || "",
        );
        dump.focus({ preventScroll: true });
      },
    );
    return fold;
  };

  const rows = shownRows(length, width, marks);
  const dump = element(
    "div",
    {
      class: "dump",
      tabindex: "0",
      role: "region",
      "aria-label": "The bytes, with decimal offsets",
    },
    rows.flatMap((row, index) => [foldView((rows[index - 1] ?? -1) + 1, row), rowView(row)]),
  );
  return dump;
}
