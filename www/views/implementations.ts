// Which implementations would refuse or misread an EID.

import { isTrouble } from "../../pkg-template/tools/findings.js";
import type { ImplementationCheck } from "../../pkg-template/tools.js";
import { type Child, counted, element } from "../dom.js";

const VERDICTS = {
  reads: ["same", "✓ Reads it"],
  refuses: ["unreadable", "✕ Refuses it"],
  misreads: ["differs", "≠ Misreads it"],
  unknown: ["source", "? Not known"],
} as const;
const EVIDENCE = { tested: "Tested by us", source: "From its source, not run" };

function rows(checks: ImplementationCheck[]): HTMLElement {
  const row = ({ name, version, verdict, readsAs, text, evidence }: ImplementationCheck): HTMLElement => {
    const [look, words] = VERDICTS[verdict];
    // Many a reason begins with the verdict itself.
    const [lead, reason] = text.startsWith("Refuses ")
      ? [`✕ ${text}`, ""]
      : [`${words}${readsAs ? ` as ${readsAs}` : ""}.`, text];
    return element(
      "div",
      {},
      element("dt", {}, name, " ", element("small", { class: "source" }, version)),
      element(
        "dd",
        {},
        element("strong", { class: look }, lead),
        verdict === "reads" ? " " : ` ${reason} `,
        element("cite", {}, EVIDENCE[evidence]),
      ),
    );
  };
  return element("dl", { class: "implementations" }, checks.map(row));
}

function folded(checks: ImplementationCheck[], what: string): Child {
  return checks.length > 0 && element("details", {}, element("summary", {}, `${what} ${checks.length}`), rows(checks));
}

export function implementationsView(title: string, checks: ImplementationCheck[]): HTMLElement {
  const troubles = checks.filter(isTrouble);
  const having = (wanted: string): ImplementationCheck[] => checks.filter(({ verdict }) => verdict === wanted);
  return element(
    "div",
    {},
    element("h3", {}, title),
    troubles.length > 0 && rows(troubles),
    folded(having("reads"), "Read by"),
    folded(having("unknown"), "Not known for"),
  );
}

/** Folded, for a list of many EIDs. */
export function troublesView(troubles: ImplementationCheck[]): Child {
  const title = `${counted(troubles.length, "implementation")} would refuse or misread it`;
  return troubles.length > 0 && element("details", {}, element("summary", {}, title), rows(troubles));
}
