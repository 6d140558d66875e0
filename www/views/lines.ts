// The lines of a log, each once with its items marked. Of a long log, only the rows in view are
// drawn.

import { routeOf, shortVerdictOf } from "../../pkg-template/findings/bundle-words.js";
import { labelOf } from "../../pkg-template/findings/label.js";
import { gravestProblem, hasProblem } from "../../pkg-template/findings/problems.js";
import { withoutControls } from "../../pkg-template/tools/for-views.js";
import type { Item } from "../../pkg-template/tools/items.js";
import { button, byId, type Child, element, fill, NARROW, unbroken } from "../dom.js";
import type { Reading } from "../reading.js";
import type { Choose } from "./bundle-list.js";
import type { Open } from "./problems.js";

export interface LineActions {
  open: Open;
  choose: Choose;
}

/** The log, with what a row needs beside its own items. */
interface Log extends LineActions {
  text: string;
  bundles: Item[];
  /** The bytes of a bundle that is the only one. */
  hex: string | undefined;
}

/** A line with more items than this is cut into several rows. */
const MOST_IN_A_ROW = 50;
/** How much of a bundle's or an EID's bytes is shown. */
const LONGEST_BYTES = 48;
/** A log of more rows than this scrolls in a box. So many always fill the box. */
const MOST_DRAWN = 18;
/** The box scrolls as if it showed so many rows at a time. */
const LEAST_IN_VIEW = 3;
const SCROLL_REM_A_ROW = 2.5;
/** Browsers do not lay out boxes much taller than this, so longer lists scroll faster. */
const TALLEST_REM = 500_000;
/** How much of a line is shown on either side of an EID. */
const contextLength = (): number => (NARROW.matches ? 30 : 100);
const SIGNS = { error: "✕", warning: "!", note: "Note:" };

/** Without a terminal's colours, and other codes that would disturb the line. */
const shown = (text: string): string =>
  withoutControls(text)
    .replace(/\p{Cf}/gu, "")
    .replace(/\p{Cc}/gu, " ");

export function rowsOf(items: Item[]): Item[][] {
  const rows: Item[][] = [];
  for (const item of items) {
    const row = rows.at(-1);
    if (row && row[0]?.line === item.line && row.length < MOST_IN_A_ROW) row.push(item);
    else rows.push([item]);
  }
  return rows;
}

function charactersOf({ origin, start, end }: Item, log: string): string {
  if (origin === "written") return shown(log.slice(start, end));
  const first = shown(log.slice(start, Math.min(end, start + LONGEST_BYTES)));
  return end - start > LONGEST_BYTES ? `${first}…` : first;
}

function levelOf(item: Item): string | undefined {
  if (!hasProblem(item)) return undefined;
  return item.bundle?.report.conforms === false
    ? "error"
    : (gravestProblem(item.problems)?.severity ?? "warning");
}

/** What the characters do not show: a problem, a bundle's verdict, or the EID that bytes spell. */
function remarkView(item: Item, isAlone: boolean, log: Log): Child {
  const { bundle, eid, notation, problems } = item;
  const problem = gravestProblem(problems) ?? problems[0];
  const about = isAlone ? "" : `${charactersOf(item, log.text)}: `;
  let words = problem && `${SIGNS[problem.severity]} ${about}${problem.message}`;
  if (bundle) {
    const route =
      bundle.report.eids.length > 0 ? ` From ${routeOf({ hex: log.hex, ...bundle })}.` : "";
    words = `Bundle ${log.bundles.indexOf(item) + 1}: ${shortVerdictOf(bundle.report)}.${route}`;
  } else if (eid && notation)
    words = `${labelOf(eid)}, given as ${notation}. ${words ?? ""}`.trim();
  return words && element("div", { class: `remark ${levelOf(item) ?? ""}` }, unbroken(words));
}

function itemView(item: Item, log: Log): HTMLElement {
  const { kind, origin, text = "", eid, start, end } = item;
  const act = (): void => {
    if (kind === "bundle") {
      log.choose(String(log.bundles.indexOf(item) + 1));
      byId("verdict").focus();
      return;
    }
    // Out of its line, a node's name or an escaped EID would be read otherwise.
    const isRespelled = origin === "written" && (kind === "node" || /[%\\]/.test(text));
    log.open(eid && isRespelled ? labelOf(eid) : withoutControls(log.text.slice(start, end)));
  };
  const characters = charactersOf(item, log.text);
  const look = origin === "written" ? "link eid" : "link";
  const found = kind === "template" ? characters : button({ class: look }, characters, act);
  return element("mark", { class: levelOf(item) }, found);
}

function lineView(items: Item[], log: Log): HTMLElement {
  const { text } = log;
  const context = contextLength();
  const pieces = items.flatMap((item, index) => {
    const from = items[index - 1]?.end ?? item.start - item.column + 1;
    const head = index > 0 ? from + context : from;
    const tail = item.start - context;
    const before =
      tail > head
        ? `${text.slice(from, head)}…${text.slice(tail, item.start)}`
        : text.slice(from, item.start);
    return [shown(before), itemView(item, log)];
  });
  const end = items.at(-1)?.end ?? 0;
  const [after = ""] = text.slice(end, end + context + 1).split("\n");
  return element(
    "div",
    { class: "line" },
    pieces,
    shown(after.length > context ? `${after.slice(0, context)}…` : after),
  );
}

function rowView(items: Item[], index: number, log: Log): HTMLElement {
  const remarks = items.map((item) => remarkView(item, items.length === 1, log));
  return element(
    "tr",
    { "aria-rowindex": String(index + 2) },
    element("td", {}, String(items[0]?.line)),
    element("td", {}, element("div", { class: "cell" }, lineView(items, log), remarks)),
  );
}

/** `draw` brings the rows into line with the scroll position, without waiting for its event. */
export function linesView(
  text: string,
  rows: Item[][],
  { bundles, findings }: Reading,
  actions: LineActions,
): { viewport: HTMLElement; draw: () => void } {
  const log = { ...actions, text, bundles, hex: findings.details.hex ?? undefined };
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
  const frame = element("div", { class: "window" }, table);
  const viewport = element(
    "div",
    {
      class: hidden > 0 ? "rows long" : "rows",
      tabindex: "0",
      role: "region",
      "aria-label": "Lines with EIDs or bundles",
    },
    frame,
    runway,
  );

  let first = -1;
  const draw = (): void => {
    const travel = viewport.scrollHeight - viewport.clientHeight;
    const share = travel > 0 ? Math.min(1, Math.max(0, viewport.scrollTop / travel)) : 0;
    const wanted = Math.round(share * Math.max(0, rows.length - MOST_DRAWN));
    if (wanted !== first) {
      first = wanted;
      if (body.contains(document.activeElement)) viewport.focus({ preventScroll: true });
      const drawn = rows.slice(first, first + MOST_DRAWN);
      fill(
        body,
        drawn.map((items, index) => rowView(items, first + index, log)),
      );
    }
    // The drawn rows move by the same share, so that the last ends where the box does.
    frame.scrollTop = share * (frame.scrollHeight - frame.clientHeight);
  };
  viewport.addEventListener("scroll", draw, { passive: true });
  return { viewport, draw };
}
