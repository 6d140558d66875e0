// The scheme codes of iac and imc, which are shown only where they can change the answer.

import type { SchemeCodes } from "../pkg-template/index.js";
import { examine } from "../pkg-template/tools/examine.js";
import type { Findings, Item } from "../pkg-template/tools/items.js";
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

const isOther = ({ eid }: { eid?: Item["eid"] | null }): boolean =>
  eid ? eid.scheme !== "ipn" && eid.scheme !== "dtn" : false;

/** The text of an EID in a log means the same under any code. */
const hasOtherScheme = (item: Item): boolean =>
  (item.origin !== "written" || item.isMain === true) &&
  (isOther(item) || (item.bundle?.report.eids.some(isOther) ?? false));

export function showCodes(state: State, { shape, items, details }: Findings): void {
  panel.hidden = !(
    state.iac !== FIRST_VISIT.iac ||
    state.imc !== FIRST_VISIT.imc ||
    panel.contains(document.activeElement) ||
    items.some(hasOtherScheme) ||
    details.hasOtherCode ||
    (shape !== "one" && examine(state.filter).details.hasOtherCode)
  );
}
