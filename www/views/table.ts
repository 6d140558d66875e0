// A table of EIDs as text and as CBOR, and the two buttons that copy its columns.

import { counted, labelOf } from "../../pkg-template/findings/label.js";
import {
  type Classification,
  classify,
  type Eid,
  type EidError,
  eidKey,
  encodeCbor,
  type Form,
} from "../../pkg-template/index.js";
import { hexOf } from "../../pkg-template/tools/hex.js";
import { schemeCodesOf } from "../codes.js";
import type { Column, Row } from "../column.js";
import { copy } from "../copy.js";
import { button, byId, type Child, element, fill, unbroken } from "../dom.js";
import type { State } from "../link.js";
import type { Open } from "./problems.js";

/** The table has this many rows from the start, and as many more of those with a problem. */
const MOST_DRAWN = 200;
const TITLES = ["Line", "Text", "CBOR", "What it is"];
const KINDS: Record<Classification["kind"], string> = {
  null: "The Null endpoint",
  "local-node": "On whichever node reads it",
  "private-use": "On a privately numbered node",
  unicast: "On one node",
  anycast: "On any one node of a group",
  multicast: "On every node of a group",
  "non-singleton": "May have many members",
  unknown: "Of an unknown scheme",
};

interface Converted extends Row {
  text: string;
  hex: string;
  /** The first line that has this endpoint, if it is an earlier one. */
  sameAs?: number;
}

/** What the buttons copy: a row for each line, or nothing. */
let copied: (Converted | undefined)[] = [];

function inForm(eid: Eid, form: string): Eid {
  if (form === "" || eid.scheme !== "ipn") return eid;
  return { ...eid, form: form === "recommended" ? undefined : (form as Form) };
}

function convert(rows: Row[], state: State): Converted[] {
  const options = { schemeCodes: schemeCodesOf(state) };
  const firstLines = new Map<string, number>();
  return rows.map((row) => {
    const { eid, line } = row;
    if (!eid) return { ...row, text: "", hex: "" };
    const sameAs = firstLines.get(eidKey(eid));
    if (sameAs === undefined) firstLines.set(eidKey(eid), line);
    const text = eid.scheme === "unknown" ? "" : labelOf(eid);
    try {
      return { ...row, text, sameAs, hex: hexOf(encodeCbor(inForm(eid, state.form), options)) };
    } catch (error) {
      return { ...row, text, sameAs, hex: "", problem: error as EidError };
    }
  });
}

function rowView(
  { line, given, eid, problem, text, hex, sameAs }: Converted,
  open: Open,
): HTMLElement {
  const name = button({ class: "link eid" }, text || given || hex, () => open(given || hex));
  const same =
    sameAs && element("span", { class: "same-as" }, `The same endpoint as line ${sameAs}`);
  const remarks: Child[] = problem
    ? [
        element("span", { class: `remark ${problem.severity}` }, unbroken(`${problem.message}. `)),
        same || null,
      ]
    : [same || (eid && KINDS[classify(eid).kind])];
  return element(
    "tr",
    {},
    element("td", {}, String(line)),
    element("td", {}, name),
    hex && element("td", {}, element("code", {}, hex)),
    element("td", { colspan: hex ? undefined : "2" }, remarks),
  );
}

/** With a `column`, the rows are its lines; without, they stand among other text. */
export function showTable(rows: Row[], column: Column | undefined, state: State, open: Open): void {
  byId("table").hidden = rows.length === 0;
  byId("table-title").textContent = column ? "As text and as CBOR" : "EIDs given as bytes";
  const all = convert(rows, state);
  copied = column ? Array.from({ length: column.lineCount }) : all;
  if (column) for (const row of all) copied[row.line - 1] = row;

  const faulty = all.slice(MOST_DRAWN).filter(({ problem }) => problem);
  const shown = [...all.slice(0, MOST_DRAWN), ...faulty.slice(0, MOST_DRAWN)];
  const head = element(
    "tr",
    {},
    TITLES.map((title) => element("th", { scope: "col" }, title)),
  );
  const table = element(
    "table",
    { class: "conversions" },
    element("thead", {}, head),
    element(
      "tbody",
      {},
      shown.map((row) => rowView(row, open)),
    ),
  );
  const hidden = all.length - shown.length;
  fill(
    byId("table-rows"),
    rows.length > 0 && table,
    hidden > 0 &&
      element(
        "p",
        { class: "source" },
        `${counted(hidden, "more row")} not drawn. The buttons copy all.`,
      ),
  );
}

export function startTable(): void {
  for (const part of ["text", "hex"] as const) {
    const control = byId(`copy-${part}`);
    control.addEventListener("click", () =>
      copy(copied.map((row) => row?.[part] ?? "").join("\n"), control),
    );
  }
}
