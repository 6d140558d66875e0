// Which implementations would refuse or misread an EID.

import { isTrouble } from "../../pkg-template/findings/readers.js";
import type { ImplementationCheck } from "../../pkg-template/tools.js";
import { element, unbroken } from "../dom.js";

const VERDICTS = {
  reads: ["same", "✓", "Reads"],
  refuses: ["unreadable", "✕", "Refuses"],
  misreads: ["differs", "≠", "Misreads"],
  unknown: ["source", "?", ""],
} as const;
const EVIDENCE = { tested: "tested", source: "from its source, not run" };

export type ByForm = [title: string, checks: ImplementationCheck[]][];

function cell({ verdict, readsAs, text }: ImplementationCheck, title: string): HTMLElement {
  const [look, sign, verb] = VERDICTS[verdict];
  // Most texts begin with the verdict themselves.
  const [lead, reason] = text.startsWith(verb)
    ? [text, ""]
    : [`${verb} it${readsAs ? ` as ${readsAs}` : ""}.`, ` ${text}`];
  return element(
    "td",
    { "data-title": title },
    element("span", { class: look }, unbroken(`${sign} ${lead}`)),
    reason,
  );
}

/** A row for each implementation, and a column for each form. */
export function implementationsTable(byForm: ByForm): HTMLElement {
  const titles = ["Implementation", ...byForm.map(([title]) => title)];
  const rows = (byForm[0]?.[1] ?? []).map(({ name, version, evidence }, index) =>
    element(
      "tr",
      {},
      element(
        "th",
        { scope: "row" },
        name,
        " ",
        element("small", { class: "source" }, `${version}, ${EVIDENCE[evidence]}`),
      ),
      byForm.map(([title, checks]) => checks[index] && cell(checks[index], title)),
    ),
  );
  const head = element(
    "tr",
    {},
    titles.map((title) => element("th", { scope: "col" }, title)),
  );
  return element(
    "table",
    { class: "implementations" },
    element("thead", {}, head),
    element("tbody", {}, rows),
  );
}

export function implementationsSummary(checks: ImplementationCheck[]): string {
  const troubled = checks.filter(isTrouble).length;
  return troubled > 0
    ? `${troubled} of ${checks.length} implementations would refuse or misread it`
    : `None of ${checks.length} implementations is known to refuse or misread it`;
}
