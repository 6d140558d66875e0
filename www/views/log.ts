// A log: its filters, the EIDs that it holds, and the lines that the filters leave.

import { counted } from "../../pkg-template/findings/label.js";
import { button, byId, eidText, element, fill } from "../dom.js";
import { isFiltered, type State } from "../link.js";
import type { Reading } from "../reading.js";
import { type Selection, widerFilterOf } from "../selection.js";
import type { Tally } from "../tally.js";
import { distinctView } from "./distinct.js";
import { linesView } from "./lines.js";
import type { Open } from "./problems.js";

export type Narrow = (changes: Partial<State>) => void;

const panel = byId("log");

/** The last log. Filtering must not draw its EIDs again, and Back must find it as it was left. */
let drawn: string | undefined;
let left = { filters: "", scrollTop: 0 };

/** How many things of each kind a log has, and how many of them are left. */
function countsOf(
  { tally, spelled, explanation }: Reading,
  kept: Selection,
): [number, number, string][] {
  return [
    [kept.hits.length + kept.rows.length, tally.hits.length + spelled.length, "EID"],
    [kept.bundles.length, explanation.bundles.length, "bundle"],
  ];
}

export function showFilters(reading: Reading, kept: Selection, state: State, narrow: Narrow): void {
  const counts = countsOf(reading, kept).filter(([, all]) => all > 0);
  byId("list-controls").hidden = reading.view !== "log" || counts.length === 0;
  byId<HTMLInputElement>("problems-only").checked = state.problems !== "";
  const matches = counts.map(
    ([some, all, noun]) => `${some.toLocaleString("en")} of ${counted(all, noun)}`,
  );
  fill(
    byId("filter-result"),
    kept.failure
      ? element("span", { class: "unreadable" }, `Not filtered. ${kept.failure}.`)
      : isFiltered(state) && `${matches.join(" and ")} match.`,
  );
  const wider = counts.every(([some]) => some === 0) && widerFilterOf(state.filter);
  fill(
    byId("filter-meaning"),
    kept.meaning && [wider ? "That is the one endpoint " : "Read as ", eidText(kept.meaning), ". "],
    wider &&
      button({}, "Show all of its node", () => {
        narrow({ filter: wider });
        byId("filter").focus();
      }),
  );
  fill(
    byId("chosen"),
    state.only &&
      button(
        { class: "chip", "aria-label": `Show all, not only ${state.only}` },
        ["Only ", eidText(state.only), " ✕"],
        () => narrow({ only: "" }),
      ),
  );
}

export function showLog(
  tally: Tally,
  { hits }: Selection,
  state: State,
  open: Open,
  narrow: Narrow,
): void {
  panel.hidden = tally.hits.length === 0;
  fill(byId("lines"));
  if (panel.hidden) return;
  if (drawn !== tally.text) {
    drawn = tally.text;
    left = { filters: "", scrollTop: 0 };
    const show = (changes: Partial<State>): void => {
      narrow(changes);
      byId("lines").firstElementChild?.scrollIntoView({ block: "nearest" });
    };
    const choose = (key: string): void => show({ only: key === panel.dataset.only ? "" : key });
    fill(
      byId("distinct"),
      distinctView(tally, choose, (filter) => show({ filter, only: "" })),
    );
  }
  panel.dataset.only = state.only;
  for (const chip of panel.querySelectorAll<HTMLElement>(".chip"))
    chip.setAttribute("aria-pressed", String(chip.dataset.key === state.only));

  const filters = JSON.stringify([state.only, state.problems, state.filter]);
  const wanted = isFiltered(state) ? new Set(hits) : undefined;
  const rows = wanted ? tally.rows.filter((row) => row.some((hit) => wanted.has(hit))) : tally.rows;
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
