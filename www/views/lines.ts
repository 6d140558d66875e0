// The lines of a log, each once with its EIDs marked. Of a long log, only the rows in view are
// drawn.

import { formatEid } from "../../pkg-template/index.js";
import type { Hit } from "../../pkg-template/tools/scanner.js";
import { button, type Child, element, fill, unbroken } from "../dom.js";
import { gravestProblem } from "../tally.js";
import type { Open } from "./problems.js";

/** A log of more rows than this scrolls in a box. So many always fill the box. */
const MOST_DRAWN = 18;
/** So many always fit into the box, as the style sheet bounds a row's height. */
const LEAST_IN_VIEW = 3;
const SCROLL_REM_A_ROW = 2.5;
/** Browsers do not lay out boxes much taller than this, so longer lists scroll faster. */
const TALLEST_REM = 500_000;
/** How much of a line is shown on either side of an EID. */
const CONTEXT = 100;
const SIGNS = { error: "✕", warning: "!", note: "Note:" };

/** Without a terminal's colours, and other codes that would disturb the line. */
const shown = (text: string): string =>
  text.replace(/\p{Cc}\[[\d;]*[mK]|\p{Cf}/gu, "").replace(/\p{Cc}/gu, " ");

function remarkView(hit: Hit, isAlone: boolean): Child {
  const problem = gravestProblem(hit) ?? hit.problems[0];
  const words =
    problem &&
    `${SIGNS[problem.severity]} ${isAlone ? "" : `${shown(hit.text)}: `}${problem.message}`;
  return (
    words &&
    element("div", { class: `remark ${gravestProblem(hit)?.severity ?? ""}` }, unbroken(words))
  );
}

function hitView(hit: Hit, open: Open): HTMLElement {
  const { kind, text, eid } = hit;
  // Out of its line, a node's name or an escaped EID would be read otherwise.
  const input = eid && (kind === "node" || /[%\\]/.test(text)) ? formatEid(eid) : shown(text);
  const found =
    kind === "template"
      ? shown(text)
      : button({ class: "link eid" }, shown(text), () => open(input));
  return element("mark", { class: gravestProblem(hit)?.severity }, found);
}

function lineView(log: string, hits: Hit[], open: Open): HTMLElement {
  const pieces = hits.flatMap((hit, index) => {
    const from = hits[index - 1]?.end ?? hit.start - hit.column + 1;
    const head = index > 0 ? from + CONTEXT : from;
    const tail = hit.start - CONTEXT;
    const before =
      tail > head
        ? `${log.slice(from, head)}…${log.slice(tail, hit.start)}`
        : log.slice(from, hit.start);
    return [shown(before), hitView(hit, open)];
  });
  const end = hits.at(-1)?.end ?? 0;
  const [after = ""] = log.slice(end, end + CONTEXT + 1).split("\n");
  return element(
    "div",
    { class: "line" },
    pieces,
    shown(after.length > CONTEXT ? `${after.slice(0, CONTEXT)}…` : after),
  );
}

function rowView(log: string, hits: Hit[], index: number, open: Open): HTMLElement {
  const remarks = hits.map((hit) => remarkView(hit, hits.length === 1));
  return element(
    "tr",
    { "aria-rowindex": String(index + 2) },
    element("td", {}, String(hits[0]?.line)),
    element("td", {}, element("div", { class: "cell" }, lineView(log, hits, open), remarks)),
  );
}

/** `draw` brings the rows into line with the scroll position, without waiting for its event. */
export function linesView(
  log: string,
  rows: Hit[][],
  open: Open,
): { viewport: HTMLElement; draw: () => void } {
  const body = element("tbody", {});
  const head = element(
    "tr",
    { "aria-rowindex": "1" },
    ["Line", "Text"].map((name) => element("th", { scope: "col" }, name)),
  );
  const table = element(
    "table",
    { "aria-rowcount": String(rows.length + 1) },
    element("thead", {}, head),
    body,
  );
  const hidden = rows.length > MOST_DRAWN ? rows.length - LEAST_IN_VIEW : 0;
  const runway = element("div", {});
  runway.style.height = `${Math.min(TALLEST_REM, hidden * SCROLL_REM_A_ROW)}rem`;
  const viewport = element(
    "div",
    {
      class: hidden > 0 ? "rows long" : "rows",
      tabindex: "0",
      role: "region",
      "aria-label": "Lines with EIDs",
    },
    element("div", { class: "window" }, table),
    runway,
  );

  let first = -1;
  const draw = (): void => {
    const travel = viewport.scrollHeight - viewport.clientHeight;
    const wanted =
      travel > 0
        ? Math.min(hidden, Math.max(0, Math.round((viewport.scrollTop / travel) * hidden)))
        : 0;
    if (wanted === first) return;
    first = wanted;
    if (body.contains(document.activeElement)) viewport.focus({ preventScroll: true });
    fill(
      body,
      rows
        .slice(first, first + MOST_DRAWN)
        .map((hits, index) => rowView(log, hits, first + index, open)),
    );
  };
  viewport.addEventListener("scroll", draw, { passive: true });
  return { viewport, draw };
}
