// Which implementations would refuse or misread an EID.

import { isTrouble } from "../../pkg-template/findings/readers.js";
import type { ImplementationCheck } from "../../pkg-template/tools.js";
import { element, unbroken } from "../dom.js";

const VERDICTS = {
  reads: ["same", "✓"],
  refuses: ["unreadable", "✕"],
  misreads: ["differs", "≠"],
  unknown: ["source", "?"],
} as const;
const EVIDENCE = { tested: "tested", source: "from its source, not run" };

export type ByForm = [title: string, checks: ImplementationCheck[]][];

function cell({ verdict, readsAs, text }: ImplementationCheck, title: string): HTMLElement {
  const [look, sign] = VERDICTS[verdict];
  const lead = readsAs ? `Misreads it as ${readsAs}.` : text;
  return element(
    "td",
    { "data-title": title },
    element("span", { class: look, title: verdict }, unbroken(`${sign} ${lead}`)),
    readsAs && ` ${text}`,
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
