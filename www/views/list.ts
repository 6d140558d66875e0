// The EIDs of a log, as a table that draws only the rows in view.

import { classify, type EidError } from "../../pkg-template/index.js";
import { matches, parsePattern, type ScanHit, scanText } from "../../pkg-template/tools.js";
import { button, byId, type Child, counted, element, fill } from "../dom.js";
import type { Open } from "./problems.js";

const ROWS_IN_VIEW = 14;
/** As in the style sheet. */
const ROW_REM = 2.125;
/** Browsers do not lay out boxes much taller than this, so longer lists scroll faster. */
const TALLEST_REM = 500_000;

/** Filtering redraws the view, and must not scan the text again. */
let scanned = { text: "", hits: [] as ScanHit[] };

function filtered(hits: ScanHit[], filter: string): ScanHit[] {
  const status = byId("filter-result");
  status.textContent = `${counted(hits.length, "row")}.`;
  if (filter.trim() === "") return hits;
  try {
    const pattern = parsePattern(filter, { lenient: true });
    const kept = hits.filter(({ eid }) => eid && matches(pattern, eid));
    status.textContent = `${kept.length.toLocaleString("en")} of ${counted(hits.length, "row")} match.`;
    return kept;
  } catch (error) {
    fill(status, element("span", { class: "unreadable" }, `Not filtered. ${(error as EidError).message}.`));
    return hits;
  }
}

function rowView({ kind, text, line, eid, problems }: ScanHit, index: number, open: Open): HTMLElement {
  const classification = eid && classify(eid);
  const holder =
    classification?.node?.holder ?? (classification?.allocator?.use === "assigned" && classification.allocator.holder);
  const [problem] = problems;
  const remark = problem ? `${problem.severity}: ${problem.message}` : holder || "";
  return element(
    "tr",
    { "aria-rowindex": String(index + 2) },
    element("td", {}, String(line)),
    element(
      "td",
      {},
      button({ class: "link", title: text }, text, () => open(text)),
    ),
    element("td", { class: kind === "invalid" ? "unreadable" : undefined }, classification?.kind ?? kind),
    element("td", { title: remark }, remark),
  );
}

export function listView(text: string, filter: string, open: Open): Child {
  if (scanned.text !== text) scanned = { text, hits: scanText(text) };
  const hits = filtered(scanned.hits, filter);
  const body = element("tbody", {});
  const head = element(
    "tr",
    { "aria-rowindex": "1" },
    ["Line", "Found", "Kind", "Holder or problem"].map((name) => element("th", { scope: "col" }, name)),
  );
  const table = element("table", { "aria-rowcount": String(hits.length + 1) }, element("thead", {}, head), body);
  const hidden = Math.max(0, hits.length - ROWS_IN_VIEW);
  const runway = element("div", {});
  runway.style.height = `${Math.min(TALLEST_REM, hidden * ROW_REM)}rem`;
  const viewport = element(
    "div",
    { class: "rows", tabindex: "0", role: "region", "aria-label": "EIDs found" },
    table,
    runway,
  );
  viewport.style.height = `${(hits.length - hidden + 1) * ROW_REM}rem`;

  let first = -1;
  const draw = (): void => {
    const travel = viewport.scrollHeight - viewport.clientHeight;
    const wanted = travel > 0 ? Math.min(hidden, Math.max(0, Math.round((viewport.scrollTop / travel) * hidden))) : 0;
    if (wanted === first) return;
    first = wanted;
    if (body.contains(document.activeElement)) viewport.focus({ preventScroll: true });
    fill(
      body,
      hits.slice(first, first + ROWS_IN_VIEW).map((hit, index) => rowView(hit, first + index, open)),
    );
  };
  viewport.addEventListener("scroll", draw, { passive: true });
  draw();
  return viewport;
}
