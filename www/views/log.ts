// A log: its filters, the EIDs that it holds, and the lines that the filters leave.

import { counted, grouped } from "../../pkg-template/findings/label.js";
import { button, byId, eidText, element, fill } from "../dom.js";
import { widerFilterOf } from "../filter.js";
import { isFiltered, type State } from "../link.js";
import { isList, type Reading } from "../reading.js";
import type { Selection } from "../selection.js";
import { distinctView, type Unfolded } from "./distinct.js";
import { type LineActions, linesView, rowsOf } from "./lines.js";

export type Narrow = (changes: Partial<State>) => void;

const panel = byId("log");

/** Filtering must not draw the EIDs again. */
let drawn: Reading["nodes"] | undefined;
/** Back must find the last log as it was left. */
let left = { text: "", filters: "", scrollTop: 0 };
let folds: { text: string; unfolded: Unfolded } = { text: "", unfolded: new Map() };

/** How many things of each kind are left, and how many there are. */
function countsOf({ findings, bundles }: Reading, kept: Selection): [number, number, string][] {
  const all = findings.items.length;
  return [
    [(kept.items?.size ?? all) - kept.bundles.length, all - bundles.length, "EID"],
    [kept.bundles.length, bundles.length, "bundle"],
  ];
}

export function showFilters(reading: Reading, kept: Selection, state: State, narrow: Narrow): void {
  const counts = countsOf(reading, kept).filter(([, all]) => all > 0);
  byId("list-controls").hidden = !isList(reading) || counts.length === 0;
  byId("clear-filter").hidden = !isFiltered(state);
  byId<HTMLInputElement>("problems-only").checked = state.problems !== "";
  const matches = counts.map(([some, all, noun]) => `${grouped(some)} of ${counted(all, noun)}`);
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
        () => {
          narrow({ only: "" });
          byId("filter").focus();
        },
      ),
  );
}

export function showLog(
  reading: Reading,
  { items: wanted }: Selection,
  state: State,
  actions: LineActions & { step: Narrow },
): void {
  const { view, findings, nodes } = reading;
  panel.hidden = !isList(reading) || findings.items.length === 0;
  fill(byId("lines"));
  if (panel.hidden) return;
  if (drawn !== nodes) {
    drawn = nodes;
    if (folds.text !== state.q) folds = { text: state.q, unfolded: new Map() };
    const show = (filter: string, only: string): void => {
      actions.step({ filter, only });
      byId("lines").firstElementChild?.scrollIntoView({ block: "nearest" });
    };
    const choose = (key: string): void => show("", key === panel.dataset.only ? "" : key);
    fill(
      byId("distinct"),
      distinctView(nodes, folds.unfolded, choose, (filter) => show(filter, "")),
    );
  }
  panel.dataset.only = state.only;
  for (const chip of panel.querySelectorAll<HTMLElement>(".chip"))
    chip.setAttribute("aria-pressed", String(chip.dataset.key === state.only));
  // A capture has no lines, and its bundles have a list of their own.
  if (view === "capture") return;

  const filters = JSON.stringify([state.only, state.problems, state.filter]);
  const all = rowsOf(findings.items);
  const rows = wanted ? all.filter((row) => row.some((item) => wanted.has(item))) : all;
  const { viewport, draw } = linesView(state.q, rows, reading, actions);
  fill(byId("lines"), rows.length > 0 && viewport);
  if (left.text === state.q && left.filters === filters) viewport.scrollTop = left.scrollTop;
  else left = { text: state.q, filters, scrollTop: 0 };
  draw();
  viewport.addEventListener(
    "scroll",
    () => Object.assign(left, { scrollTop: viewport.scrollTop }),
    { passive: true },
  );
}
