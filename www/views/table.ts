// A table's cells as text and as CBOR, and the buttons that copy them back beside the sheet.

import { counted } from "../../pkg-template/findings/label.js";
import { gravestProblem, hasError, hasProblem } from "../../pkg-template/findings/problems.js";
import {
  type Answer,
  addedCells,
  answersOf,
  type Encoding,
  rowText,
} from "../../pkg-template/findings/sheet.js";
import { type Assignment, classify, type Eid } from "../../pkg-template/index.js";
import type { Findings, Table } from "../../pkg-template/tools/items.js";
import { schemeCodesOf } from "../codes.js";
import { copy } from "../copy.js";
import { button, byId, type Child, element, fill, unbroken } from "../dom.js";
import type { State } from "../link.js";
import type { Open } from "./problems.js";

/** Of a longer table, so many errors are drawn, then so many warnings, then so many other rows. */
const MOST_DRAWN = 200;
/** A longer EID wraps, since on a phone it would shrink too far. */
const LONGEST_UNBROKEN = 44;

const KINDS: Record<string, string> = {
  null: "The Null endpoint",
  "local-node": "On whichever node reads it",
  anycast: "Any one node of a group",
  multicast: "Every node of a group",
  "non-singleton": "May have many members",
};
const USES: Record<string, string> = {
  example: "is for examples",
  experimental: "is for experiments",
  reserved: "is reserved",
  private: "is for private use",
  unassigned: "is not assigned",
};

/** What the buttons copy. */
let shown: { table: Table; answers: Answer[]; prefix: string } | undefined;

/** What the text does not show: who holds its numbers, and what kind of endpoint it is. */
function meaningOf(eid: Eid): string {
  const { kind, allocator, node, group, service, administrative } = classify(eid);
  const about = (name: string, range: Assignment | undefined): string | undefined => {
    if (range?.use === "assigned" && range.holder) return `${name} of ${range.holder}`;
    return range && USES[range.use] && `${name} ${USES[range.use]}`;
  };
  const parts = [
    KINDS[kind],
    about("Allocator", allocator) ?? about("Node", node) ?? about("Group", group),
    administrative
      ? "The node's own endpoint"
      : service?.use === "assigned" && `Service: ${service.holder}`,
  ];
  return parts.filter(Boolean).join(". ");
}

function rowView(
  { item, text, hex, sameAs }: Answer,
  place: string,
  prefix: string,
  open: Open,
): HTMLElement {
  const { eid, cell, problems } = item;
  const label = text ?? cell.input.slice(0, 200);
  const look = label.length > LONGEST_UNBROKEN ? "link long" : "link eid";
  // A row of several numbers has its EID in no one cell.
  const name = button({ class: look }, label, () =>
    open(item.notation || !text ? cell.input : text),
  );
  name.style.setProperty("--characters", String(label.length));
  const problem = gravestProblem(problems);
  const remarks: Child[] = [
    problem &&
      element("span", { class: `remark ${problem.severity}` }, unbroken(`${problem.message}. `)),
    sameAs !== undefined &&
      element("span", { class: "same-as" }, `The same endpoint as line ${sameAs}`),
    !problem && sameAs === undefined && eid && meaningOf(eid),
  ];
  return element(
    "tr",
    { id: `cell-${cell.row}-${cell.column}`, tabindex: problem && "-1" },
    element("td", {}, String(cell.line)),
    element("td", {}, place && element("small", { class: "source" }, `${place} `), name),
    hex && element("td", {}, element("code", {}, prefix + hex)),
    element("td", { colspan: hex ? undefined : "2" }, remarks),
  );
}

function drawnOf(answers: Answer[]): Answer[] {
  if (answers.length <= MOST_DRAWN) return answers;
  const rank = ({ item }: Answer): number =>
    hasError(item.problems) ? 0 : hasProblem(item) ? 1 : 2;
  return [0, 1, 2].flatMap((wanted) =>
    answers.filter((answer) => rank(answer) === wanted).slice(0, MOST_DRAWN),
  );
}

const nameOf = ({ titles }: Table, column: number): string =>
  titles[column - 1]?.slice(0, 30) || `Column ${column}`;

function showColumns(table: Table, state: State): void {
  const menu = byId<HTMLSelectElement>("column");
  const guessed = table.columns.map((column) => nameOf(table, column)).join(", ");
  fill(
    menu,
    element(
      "option",
      { value: "" },
      state.column ? "EIDs in: guess it" : `EIDs in: ${guessed} (guessed)`,
    ),
    table.titles.map((_, index) =>
      element("option", { value: String(index + 1) }, `EIDs in: ${nameOf(table, index + 1)}`),
    ),
  );
  menu.value = state.column;
  menu.hidden = table.titles.length < 2;
}

export function showTable({ table, items }: Findings, state: State, open: Open): void {
  byId("table").hidden = !table;
  shown = undefined;
  fill(byId("table-rows"));
  if (!table) return;
  const form = (state.form || undefined) as Encoding["form"];
  const answers = answersOf(items, { form, schemeCodes: schemeCodesOf(state) });
  const prefix = state.plain ? "" : "0x";
  shown = { table, answers, prefix };
  showColumns(table, state);
  byId<HTMLInputElement>("plain-hex").checked = state.plain !== "";
  for (const id of ["copy-text", "copy-hex"]) byId(id).hidden = table.columns.length > 1;

  const drawn = drawnOf(answers);
  const placeOf = ({ item }: Answer): string =>
    table.columns.length > 1 ? nameOf(table, item.cell.column) : "";
  const head = ["Line", "Text", "CBOR", "What it is"].map((title) =>
    element("th", { scope: "col" }, title),
  );
  const hidden = answers.length - drawn.length;
  fill(
    byId("table-rows"),
    element(
      "table",
      { class: "conversions" },
      element("thead", {}, element("tr", {}, head)),
      element(
        "tbody",
        {},
        drawn.map((answer) => rowView(answer, placeOf(answer), prefix, open)),
      ),
    ),
    hidden > 0 &&
      element(
        "p",
        { class: "source" },
        `Errors and warnings come first. Not drawn: ${counted(hidden, "more row")}. The buttons copy all.`,
      ),
  );
}

export function startTable(): void {
  // Of our three cells, those from the first index up to the second.
  const parts = { "copy-all": [0], "copy-text": [0, 1], "copy-hex": [1, 2] };
  for (const [id, [from, to]] of Object.entries(parts)) {
    byId(id).addEventListener("click", () => {
      if (!shown) return;
      const rows = addedCells(shown.table, shown.answers, shown.prefix);
      copy(
        Array.from(rows, ({ added }) => rowText(added.slice(from, to), "\t")).join("\n"),
        byId(id),
      );
    });
  }
}
