// The lines of a log with each hit marked, as a table that draws only the rows in view.

import { classify, formatEid } from "../../pkg-template/index.js";
import type { Hit } from "../../pkg-template/tools/scanner.js";
import { button, element, fill, NARROW } from "../dom.js";
import { problemOf } from "../tally.js";
import { holderOf } from "./distinct.js";
import type { Open } from "./problems.js";

const ROWS_IN_VIEW = 10;
/** As in the style sheet. */
const rowRem = (): number => (NARROW.matches ? 4.5 : 3.25);
const HEAD_REM = 2;
/** Browsers do not lay out boxes much taller than this, so longer lists scroll faster. */
const TALLEST_REM = 500_000;
/** How much of its line is shown on either side of a hit. */
const CONTEXT = 160;
const SIGNS = { error: "✕", warning: "!", note: "Note:" };

/** Without a terminal's colours, and other codes that would disturb the line. */
const shown = (text: string): string => text.replace(/\p{Cc}\[[\d;]*m|\p{Cf}/gu, "").replace(/\p{Cc}/gu, " ");

function remarkView(hit: Hit): HTMLElement {
  const { kind, eid } = hit;
  const problem = problemOf(hit) ?? hit.problems[0];
  const facts = [eid && kind !== "node" ? classify(eid).kind : kind, eid && holderOf(eid)];
  const words = problem ? `${SIGNS[problem.severity]} ${problem.message}` : facts.filter(Boolean).join(", ");
  return element("div", { class: `remark ${problemOf(hit)?.severity ?? ""}`, title: words }, words);
}

function rowView(log: string, hit: Hit, index: number, open: Open): HTMLElement {
  const { kind, text, start, end, line, column, eid } = hit;
  // Out of its line, a node's name or an escaped EID would be read otherwise.
  const input = eid && (kind === "node" || /[%\\]/.test(text)) ? formatEid(eid) : text;
  const before = log.slice(start - Math.min(CONTEXT, column - 1), start);
  const [after = ""] = log.slice(end, end + CONTEXT).split("\n");
  const found = kind === "template" ? text : button({ class: "link", title: text }, text, () => open(input));
  return element(
    "tr",
    { "aria-rowindex": String(index + 2) },
    element("td", {}, String(line)),
    element(
      "td",
      {},
      element(
        "div",
        { class: "line" },
        element("span", { class: "before" }, element("span", {}, shown(before))),
        element("mark", { class: problemOf(hit)?.severity }, found),
        element("span", { class: "after" }, shown(after)),
      ),
      remarkView(hit),
    ),
  );
}

export function linesView(log: string, hits: Hit[], open: Open): HTMLElement {
  const body = element("tbody", {});
  const head = element(
    "tr",
    { "aria-rowindex": "1" },
    ["Line", "Text"].map((name) => element("th", { scope: "col" }, name)),
  );
  const table = element("table", { "aria-rowcount": String(hits.length + 1) }, element("thead", {}, head), body);
  const hidden = Math.max(0, hits.length - ROWS_IN_VIEW);
  const runway = element("div", {});
  runway.style.height = `${Math.min(TALLEST_REM, hidden * rowRem())}rem`;
  const viewport = element(
    "div",
    { class: "rows", tabindex: "0", role: "region", "aria-label": "EIDs found" },
    table,
    runway,
  );
  viewport.style.height = `${HEAD_REM + (hits.length - hidden) * rowRem()}rem`;

  let first = -1;
  const draw = (): void => {
    const travel = viewport.scrollHeight - viewport.clientHeight;
    const wanted = travel > 0 ? Math.min(hidden, Math.max(0, Math.round((viewport.scrollTop / travel) * hidden))) : 0;
    if (wanted === first) return;
    first = wanted;
    if (body.contains(document.activeElement)) viewport.focus({ preventScroll: true });
    fill(
      body,
      hits.slice(first, first + ROWS_IN_VIEW).map((hit, index) => rowView(log, hit, first + index, open)),
    );
  };
  viewport.addEventListener("scroll", draw, { passive: true });
  draw();
  return viewport;
}
