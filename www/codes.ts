// The scheme codes of iac and imc, which are shown only where they can change the answer.

import type { SchemeCodes } from "../pkg-template/index.js";
import { reportsOf } from "../pkg-template/tools/findings.js";
import type { Explanation } from "../pkg-template/tools.js";
import { byId } from "./dom.js";
import { FIRST_VISIT, type State } from "./link.js";

const panel = byId("codes");

export const schemeCodesOf = ({ iac, imc }: State): SchemeCodes => ({
  iac: iac.trim() || undefined,
  imc: imc.trim() || undefined,
});

/** Whether a pattern takes a whole scheme by its code, as `3:**` and `[3,dtn]:**` do. */
const hasCode = (pattern: string): boolean => /\d(,[^|:]*)?\]?:\*\*/.test(pattern);

export function showCodes(state: State, explanation: Explanation): void {
  const { kind, eid, spans, pattern } = explanation;
  const entries = reportsOf(explanation).flatMap((report) => report.eids);
  const eids = [eid, ...entries.map((entry) => entry.eid)];
  panel.hidden = !(
    state.iac !== FIRST_VISIT.iac ||
    state.imc !== FIRST_VISIT.imc ||
    panel.contains(document.activeElement) ||
    eids.some((each) => each && each.scheme !== "ipn" && each.scheme !== "dtn") ||
    spans.some(({ name, label }) => name === "scheme" && /^scheme code (?![12]\b)/.test(label)) ||
    hasCode(kind === "list" ? state.filter : (pattern?.text ?? ""))
  );
}
