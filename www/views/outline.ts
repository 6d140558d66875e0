// A bundle's blocks with each field named, beside its bytes. Each leads to the other.

import { counted } from "../../pkg-template/findings/label.js";
import { problemsOf } from "../../pkg-template/findings/problems.js";
import type { BundleReport, Span } from "../../pkg-template/tools.js";
import { type Child, element } from "../dom.js";
import { faultMarks, fieldMark } from "../marks.js";
import { dumpView } from "./dump.js";

const MOST_BLOCKS = 100;
const MOST_FIELDS = 2000;
/** Heads and ends of arrays, which the outline's own shape shows. */
const FRAMING = ["bundle", "block", "break"];
const CRC_STATES = {
  none: ["source", "No CRC"],
  ok: ["same", "✓ CRC right"],
  wrong: ["unreadable", "✕ CRC wrong"],
  unread: ["differs", "? CRC not checked"],
} as const;

function fieldView(span: Span, faults: { start: number; severity?: string }[]): HTMLElement {
  const { part, role } = fieldMark(span);
  const fault = faults.find(({ start }) => span.start <= start && start < span.end);
  return element(
    "li",
    { "data-part": part, "data-role": role, tabindex: "-1" },
    element("span", { class: "offset" }, String(span.start)),
    element(
      "span",
      {
        class: fault
          ? `fault ${fault.severity}`
          : FRAMING.includes(span.name)
            ? "source"
            : undefined,
      },
      span.label,
    ),
  );
}

/**
 * Pointing at a field, or focusing it, brings its bytes into view; a click on bytes leads to their
 * field.
 */
function link(outline: HTMLElement, dump: HTMLElement): void {
  const twin = ({ target }: Event, within: HTMLElement): HTMLElement | null => {
    const part = (target as Element).closest<HTMLElement>("[data-part]")?.dataset.part;
    return part ? within.querySelector(`[data-part="${part}"]`) : null;
  };
  const reveal = (event: Event): void => {
    const top = twin(event, dump)?.offsetTop;
    const isHidden =
      top !== undefined && (top < dump.scrollTop || top + 24 > dump.scrollTop + dump.clientHeight);
    if (isHidden) dump.scrollTop = top - dump.clientHeight / 3;
  };
  for (const type of ["pointerover", "focusin"]) outline.addEventListener(type, reveal);
  dump.addEventListener("click", (event) => {
    const field = getSelection()?.isCollapsed === false ? null : twin(event, outline);
    field?.closest("details")?.setAttribute("open", "");
    field?.focus();
  });
}

/** Makes the outline one Tab stop, in which the arrow keys move, and fold or unfold a block. */
function moveByArrows(outline: HTMLElement): void {
  const stops = (): HTMLElement[] => [
    ...outline.querySelectorAll<HTMLElement>(":scope > ol > li, summary, details[open] li"),
  ];
  let current = stops()[0];
  current?.setAttribute("tabindex", "0");
  outline.addEventListener("focusin", ({ target }) => {
    current?.setAttribute("tabindex", "-1");
    current = target as HTMLElement;
    current.setAttribute("tabindex", "0");
  });
  outline.addEventListener("keydown", (event) => {
    const all = stops();
    const at = all.indexOf(event.target as HTMLElement);
    const block = (event.target as HTMLElement).closest("details");
    const next = { ArrowUp: all[at - 1], ArrowDown: all[at + 1], Home: all[0], End: all.at(-1) }[
      event.key
    ];
    const folds =
      block && !event.altKey && (event.key === "ArrowLeft" || event.key === "ArrowRight");
    if (folds) block.open = event.key === "ArrowRight";
    (folds ? block.querySelector("summary") : next)?.focus();
    if (folds || next) event.preventDefault();
  });
}

export function outlineView(report: BundleReport, hex: string, spans: Span[]): HTMLElement {
  const { blocks } = report;
  const limit = Math.min(
    blocks[MOST_BLOCKS]?.start ?? hex.length,
    spans[MOST_FIELDS]?.start ?? hex.length,
  );
  const fields = spans.filter(({ start }) => start < limit);
  const shown = blocks.filter(({ start }) => start < limit);
  const faults = faultMarks(problemsOf(report)).slice(0, MOST_FIELDS);
  const between = (from: number, to: number): Child => {
    const inside = fields.filter(({ start }) => from <= start && start < to);
    return (
      inside.length > 0 &&
      element(
        "ol",
        { class: "block-fields" },
        inside.map((span) => fieldView(span, faults)),
      )
    );
  };
  const blockViews = shown.map(({ number, type, name, start, end, crc }) => {
    const [look, state] = CRC_STATES[crc];
    const head = element(
      "summary",
      { class: "block-head", tabindex: "-1" },
      element(
        "strong",
        {},
        `Block ${number ?? "?"}: ${name === "unknown" ? `type ${type ?? "not read"}` : name}`,
      ),
      " ",
      element("span", { class: "source" }, counted(end - start, "byte")),
      " ",
      element("span", { class: `crc ${look}` }, state),
    );
    return element("details", { class: "block", open: "" }, head, between(start, end));
  });
  const outline = element(
    "div",
    { class: "outline", role: "group", "aria-label": "The fields. Move with the arrow keys" },
    between(0, shown[0]?.start ?? limit),
    blockViews,
    between(shown.at(-1)?.end ?? limit, limit),
    limit < hex.length &&
      element("p", { class: "source" }, `From byte ${limit} on, the fields are not listed.`),
  );
  const dump = dumpView(hex, [...fields.map(fieldMark), ...faults]);
  link(outline, dump);
  moveByArrows(outline);
  return element("div", { class: "anatomy" }, outline, dump);
}
