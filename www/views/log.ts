// A log: what it holds, and under that the lines that the filters leave.

import type { EidError } from "../../pkg-template/index.js";
import { counted } from "../../pkg-template/tools/label.js";
import type { Hit } from "../../pkg-template/tools/scanner.js";
import { eidFilter } from "../../pkg-template/tools.js";
import { schemeCodesOf } from "../codes.js";
import { button, byId, type Child, element, fill } from "../dom.js";
import type { State } from "../link.js";
import { problemOf, type Tally, tally } from "../tally.js";
import { distinctView } from "./distinct.js";
import { linesView } from "./lines.js";
import type { Open } from "./problems.js";

const panel = byId("log");

/** The last log. Filtering must not scan it again, and Back must find it as it was left. */
let known: Tally | undefined;
let left = { filters: "", scrollTop: 0 };

function filtered(
  { hits, distinct }: Tally,
  state: State,
): { kept: Hit[]; failure?: Child; meaning?: string } {
  const chosen = state.only ? (distinct.get(state.only)?.hits ?? []) : hits;
  const kept = state.problems ? chosen.filter(problemOf) : chosen;
  if (state.filter.trim() === "") return { kept };
  try {
    const { text, test } = eidFilter(state.filter, { schemeCodes: schemeCodesOf(state) });
    return { kept: kept.filter(({ eid }) => test(eid)), meaning: text };
  } catch (error) {
    return {
      kept,
      failure: element(
        "span",
        { class: "unreadable" },
        `Not filtered. ${(error as EidError).message}.`,
      ),
    };
  }
}

export function hideLog(): void {
  panel.hidden = true;
  fill(byId("lines"));
}

export function showLog(state: State, open: Open, choose: (only: string) => void): void {
  if (known?.text !== state.q) {
    known = tally(state.q);
    left = { filters: "", scrollTop: 0 };
    const toggle = (key: string): void => {
      choose(key === panel.dataset.only ? "" : key);
      byId("list-controls").scrollIntoView({ block: "nearest" });
    };
    fill(byId("distinct"), distinctView(known, toggle));
  }
  panel.hidden = known.hits.length === 0;
  panel.dataset.only = state.only;
  for (const chip of panel.querySelectorAll<HTMLElement>(".chip"))
    chip.setAttribute("aria-pressed", String(chip.dataset.key === state.only));
  byId<HTMLInputElement>("problems-only").checked = state.problems !== "";

  const { kept, failure, meaning } = filtered(known, state);
  const all = counted(known.hits.length, "EID");
  const isFiltered = state.only || state.problems || state.filter.trim();
  fill(
    byId("filter-result"),
    failure ?? (isFiltered ? `${kept.length.toLocaleString("en")} of ${all} match.` : `${all}.`),
  );
  fill(byId("filter-meaning"), ...(meaning ? ["Read as ", element("code", {}, meaning), "."] : []));
  fill(
    byId("chosen"),
    state.only &&
      button(
        { class: "chip", "aria-label": `Show all, not only ${state.only}` },
        ["Only ", element("code", {}, state.only), " ✕"],
        () => choose(""),
      ),
  );

  const filters = JSON.stringify([state.only, state.problems, state.filter]);
  const wanted = isFiltered ? new Set(kept) : undefined;
  const rows = wanted
    ? known.rows.filter((hits) => hits.some((hit) => wanted.has(hit)))
    : known.rows;
  const { viewport, draw } = linesView(state.q, rows, open);
  fill(byId("lines"), rows.length > 0 && viewport);
  if (left.filters === filters) viewport.scrollTop = left.scrollTop;
  else left = { filters, scrollTop: 0 };
  draw();
  viewport.addEventListener(
    "scroll",
    () => Object.assign(left, { scrollTop: viewport.scrollTop }),
    { passive: true },
  );
}
