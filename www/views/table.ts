// A table's cells as text and as CBOR, and the buttons that copy them back beside the sheet.

import { counted } from "../../pkg-template/findings/label.js";
import { gravestProblem, hasError, hasProblem } from "../../pkg-template/findings/problems.js";
import { answersIn, columnNamed, rowNamed } from "../../pkg-template/findings/table-words.js";
import type { Eid } from "../../pkg-template/index.js";
import { factsOf } from "../../pkg-template/tools/for-views.js";
import type { Cell, Item, Table } from "../../pkg-template/tools/items.js";
import { requestOf } from "../../pkg-template/tools/request.js";
import { cellsBeside } from "../../pkg-template/tools/sheet.js";
import { copy } from "../copy.js";
import { button, byId, type Child, element, fill, unbroken } from "../dom.js";
import type { State } from "../link.js";
import { MOST_DRAWN, type Reading } from "../reading.js";
import type { Open } from "./problems.js";

/** A longer EID wraps, since on a phone it would shrink too far. */
const LONGEST_UNBROKEN = 44;

/** What the buttons copy. */
let shown: { reading: Reading; hasPrefix: boolean } | undefined;

/** What the text does not show: who holds its numbers, and what kind of endpoint it is. */
const remarksOf = (eid: Eid): string =>
  factsOf(eid)
    .flatMap(({ remark }) => remark ?? [])
    .join(" ");

function rowView(item: Item, place: string, prefix: string, open: Open): HTMLElement {
  const { eid, problems } = item;
  const { row, input, text, hex, sameAs } = item.cell as Cell;
  const written = input.slice(0, 200);
  const label = text ?? written;
  const look = label.length > LONGEST_UNBROKEN ? "link long" : "link eid";
  // A row of several numbers has its EID in no one cell.
  const name = button({ class: look }, label, () => open(item.notation || !text ? input : text));
  name.style.setProperty("--characters", String(label.length));
  const problem = gravestProblem(problems);
  const remarks: Child[] = [
    problem &&
      written !== label &&
      element("span", { class: "written" }, unbroken(`Written as ${written}. `)),
    problem &&
      element("span", { class: `remark ${problem.severity}` }, unbroken(`${problem.message}. `)),
    sameAs && element("span", { class: "same-as" }, `The same endpoint as ${rowNamed(sameAs)}`),
    !problem && !sameAs && eid && remarksOf(eid),
  ];
  return element(
    "tr",
    { id: `cell-${row}-${item.column}`, tabindex: problem && "-1" },
    element("td", {}, String(row)),
    element("td", {}, place && element("small", { class: "source" }, `${place} `), name),
    hex && element("td", {}, element("code", {}, prefix + hex)),
    element("td", { colspan: hex ? undefined : "2" }, remarks),
  );
}

function drawnOf(table: Table, items: Item[]): Item[] {
  if (answersIn(table) <= MOST_DRAWN) return items;
  const rank = (item: Item): number => (hasError(item.problems) ? 0 : hasProblem(item) ? 1 : 2);
  return [0, 1, 2].flatMap((wanted) =>
    items.filter((item) => rank(item) === wanted).slice(0, MOST_DRAWN),
  );
}

function showColumns(table: Table, state: State): void {
  const menu = byId<HTMLSelectElement>("column");
  const guessed = table.columns.map((column) => columnNamed(table, column)).join(", ");
  fill(
    menu,
    element(
      "option",
      { value: "" },
      state.column ? "EIDs in: guess it" : `EIDs in: ${guessed} (guessed)`,
    ),
    table.titles.map((_, index) =>
      element("option", { value: String(index + 1) }, `EIDs in: ${columnNamed(table, index + 1)}`),
    ),
  );
  menu.value = state.column;
  menu.hidden = table.titles.length < 2;
}

export function showTable(reading: Reading, state: State, open: Open): void {
  const { table, items } = reading.findings;
  byId("table").hidden = !table;
  shown = table && { reading, hasPrefix: !state.plain };
  fill(byId("table-rows"));
  if (!table) return;
  const prefix = state.plain ? "" : "0x";
  showColumns(table, state);
  byId<HTMLInputElement>("plain-hex").checked = state.plain !== "";
  for (const id of ["copy-text", "copy-hex"]) byId(id).hidden = table.columns.length > 1;

  const drawn = drawnOf(table, items);
  const placeOf = ({ column }: Item): string =>
    table.columns.length > 1 ? columnNamed(table, column) : "";
  const head = ["Row", "Text", "CBOR", "What it is"].map((title) =>
    element("th", { scope: "col" }, title),
  );
  const hidden = answersIn(table) - drawn.length;
  fill(
    byId("table-rows"),
    element(
      "table",
      { class: "conversions" },
      element("thead", {}, element("tr", {}, head)),
      element(
        "tbody",
        {},
        drawn.map((item) => rowView(item, placeOf(item), prefix, open)),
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
  const parts: Record<string, [number, number]> = {
    "copy-all": [0, 3],
    "copy-text": [0, 1],
    "copy-hex": [1, 2],
  };
  for (const [id, steps] of Object.entries(parts)) {
    byId(id).addEventListener("click", () => {
      if (!shown) return;
      const { text, options, wishes } = shown.reading;
      copy(cellsBeside(text, requestOf(options, wishes), steps, shown.hasPrefix), byId(id));
    });
  }
}
