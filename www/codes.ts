// The scheme codes of iac and imc, which are shown only where they can change the answer.

import { reportsOf } from "../pkg-template/findings/problems.js";
import type { SchemeCodes } from "../pkg-template/index.js";
import { type Examination, examine } from "../pkg-template/tools/examine.js";
import { byId } from "./dom.js";
import { FIRST_VISIT, type State } from "./link.js";

const panel = byId("codes");
for (const name of ["iac", "imc"] as const)
  byId<HTMLInputElement>(name).placeholder = FIRST_VISIT[name];

export const schemeCodesOf = ({ iac, imc }: State): SchemeCodes => ({
  iac: iac.trim() || undefined,
  imc: imc.trim() || undefined,
});

/** Only those that are not the package's own. */
export const changedCodesOf = (state: State): SchemeCodes =>
  Object.fromEntries(
    (["iac", "imc"] as const)
      .map((name) => [name, state[name].trim()] as const)
      .filter(([name, code]) => code !== "" && code !== FIRST_VISIT[name]),
  );

export function showCodes(state: State, explanation: Examination): void {
  const { kind, eid, view } = explanation;
  const entries = reportsOf(explanation).flatMap((report) => report.eids);
  const eids = [eid, ...entries.map((entry) => entry.eid)];
  panel.hidden = !(
    state.iac !== FIRST_VISIT.iac ||
    state.imc !== FIRST_VISIT.imc ||
    panel.contains(document.activeElement) ||
    eids.some((each) => each && each.scheme !== "ipn" && each.scheme !== "dtn") ||
    view.hasOtherCode ||
    (kind === "list" && examine(state.filter).view.hasOtherCode)
  );
}
