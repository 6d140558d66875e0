// A pattern in words, and whether it matches an EID.

import { counted, labelOf } from "../../pkg-template/findings/label.js";
import { type SchemeCodes, safeParseEid } from "../../pkg-template/index.js";
import { type Explanation, matches } from "../../pkg-template/tools.js";
import { copyButtons } from "../copy.js";
import { byId, type Child, eidText, element, fill, formHead, section } from "../dom.js";
import { spacedHex } from "../marks.js";

function verdict(pattern: string, probe: string, schemeCodes: SchemeCodes): Child {
  if (probe.trim() === "") return null;
  const result = safeParseEid(probe, { lenient: true });
  if (!result.success) return element("span", { class: "unreadable" }, `${result.error.message}.`);
  const label = labelOf(result.data);
  try {
    return matches(pattern, result.data, { schemeCodes })
      ? element("span", { class: "same" }, `✓ ${label} matches.`)
      : element("span", { class: "unreadable" }, `✕ ${label} does not match.`);
  } catch (error) {
    // A pattern can outgrow the limit when it is written out in full.
    return element("span", { class: "unreadable" }, `${(error as Error).message}.`);
  }
}

export function patternView(
  { text, cbor, items }: NonNullable<Explanation["pattern"]>,
  probe: string,
  schemeCodes: SchemeCodes,
): Child[] {
  fill(byId("probe-result"), verdict(text, probe, schemeCodes));
  const card = element(
    "div",
    { class: "card" },
    element(
      "div",
      { class: "form" },
      formHead(eidText(text), counted(cbor.length, "byte")),
      element("p", { class: "pattern-bytes" }, spacedHex(cbor.hex, 0, cbor.length)),
      element("p", { class: "form-foot" }, element("code", {}, cbor.diagnostic)),
      copyButtons("the pattern", cbor, text),
    ),
  );
  return [
    section(
      "It matches",
      element(
        "ul",
        { class: "items" },
        items.map((item) => element("li", {}, item)),
      ),
    ),
    section("Encoded as CBOR", card),
  ];
}
