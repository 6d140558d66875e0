// Which implementations would refuse or misread an EID.

import { troubledBy } from "../../pkg-template/tools/eid-words.js";
import type { ImplementationCheck } from "../../pkg-template/tools.js";
import { element } from "../dom.js";

const VERDICTS = {
  reads: ["same", "✓ Reads it"],
  refuses: ["unreadable", "✕ Refuses it"],
  misreads: ["differs", "≠ Misreads it"],
  unknown: ["source", "? Not known"],
} as const;
const EVIDENCE = { tested: "tested", source: "from its source, not run" };

type ByForm = [form: string, checks: ImplementationCheck[]][];

function cell({ verdict, readsAs, text }: ImplementationCheck): HTMLElement {
  const [look, words] = VERDICTS[verdict];
  const lead = `${words}${readsAs ? ` as ${readsAs}` : ""}.`;
  return element(
    "td",
    {},
    element("strong", { class: look }, lead),
    verdict !== "reads" && ` ${text}`,
  );
}

/** A row for each implementation, and a column for each form. */
export function implementationsTable(byForm: ByForm): HTMLElement {
  const titles = ["Implementation", ...byForm.map(([form]) => `As ${form}`)];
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
      byForm.map(([, checks]) => checks[index] && cell(checks[index])),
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

export function implementationsSummary(byForm: ByForm): string {
  const troubled = troubledBy(byForm).length;
  const all = byForm[0]?.[1].length;
  return troubled > 0
    ? `${troubled} of ${all} would refuse or misread it`
    : `None of ${all} is known to refuse or misread it`;
}
