// One EID: its recommended bytes and what it is. All else is folded.

import { fqnn, type IpnEid, isValid, type SchemeCodes } from "../../pkg-template/index.js";
import { PEER_NAMES } from "../../pkg-template/tools/eid-words.js";
import { checksByForm } from "../../pkg-template/tools/findings.js";
import { counted, listed } from "../../pkg-template/tools/label.js";
import type { Explanation, Span, WrittenForm } from "../../pkg-template/tools.js";
import { copyButtons } from "../copy.js";
import { type Child, element, fold, section } from "../dom.js";
import { faultMarks, type Mark, marked, markedBytes, partsOf, spacedHex } from "../marks.js";
import { cited } from "./citation.js";
import { implementationsSummary, implementationsTable } from "./implementations.js";

const FRAMING = ["eid", "delimiter", "break", "ssp"];
const FORMS = { "two-element": "Two elements", "three-element": "Three elements" };
const TOPICS: Record<string, string> = {
  kind: "Names",
  scope: "Travels",
  allocator: "Allocator",
  node: "Node",
  group: "Group",
  service: "Service",
};
const VERDICTS = {
  same: "✓ Same",
  rewrite: "↻ Rewrite",
  differs: "≠ Differs",
  unreadable: "✕ Cannot",
};

const toMarks = (spans: Span[]): Mark[] =>
  spans.map(({ name, start, end }) => ({ start, end, part: partsOf(name) }));

function listing(spans: Span[], textOf: (start: number, end: number) => string): HTMLElement {
  const rows = spans.map(({ name, label, start, end }) =>
    element(
      "li",
      { "data-part": partsOf(name), tabindex: FRAMING.includes(name) ? undefined : "0" },
      element("code", {}, textOf(start, end)),
      " ",
      element("span", {}, label),
    ),
  );
  return element("ol", { class: "listing" }, rows);
}

function givenView({ hex, spans, problems, eid, text, forms }: Explanation, input: string): Child {
  if (hex === null && (eid || spans.length === 0)) return null;
  if (forms.some(({ recommended, cbor }) => recommended && cbor?.hex === hex)) return null;
  // A fault in the hex itself is placed in the text, not in the bytes.
  const faults = faultMarks(problems.filter(({ code }) => code !== "invalid-hex"));
  const textOf = (start: number, end: number): string =>
    hex === null ? input.slice(start, end) : spacedHex(hex, start, end);
  const body = element(
    "div",
    { class: "card" },
    text && element("p", { class: "eid-text" }, text),
    hex && markedBytes(hex, [...toMarks(spans), ...faults]),
    spans.length > 0 && listing(spans, textOf),
  );
  return hex !== "" && section(eid ? "Your bytes" : "Read before the fault", body);
}

function formView({ form, recommended, text, spans, cbor, reason }: WrittenForm): HTMLElement {
  const title = form ? FORMS[form] : "CBOR";
  return element(
    "div",
    { class: form && recommended ? "card form recommended" : "card form" },
    element(
      "div",
      { class: "card-head" },
      element("h3", {}, title),
      form && recommended && element("span", { class: "badge" }, "Recommended"),
      cbor && element("span", { class: "length" }, counted(cbor.length, "byte")),
    ),
    text &&
      element(
        "p",
        { class: "eid-text" },
        marked(text.length, toMarks(spans), (start, end) => text.slice(start, end)),
      ),
    text &&
      !isValid(text) &&
      element(
        "p",
        { class: "caution" },
        "This text is for older peers only. RFC 9758 refuses it, and so do we. It does allow these bytes.",
      ),
    cbor && markedBytes(cbor.hex, toMarks(cbor.spans)),
    cbor
      ? listing(cbor.spans, (start, end) => spacedHex(cbor.hex, start, end))
      : element("p", { class: "reason" }, `${reason}.`),
    copyButtons(form ?? "it", text, cbor),
  );
}

function packingView({ allocator, node }: IpnEid): HTMLElement {
  const half = (part: string, value: number, bits: string): HTMLElement => {
    const cells = [...value.toString(2).padStart(32, "0")].map((bit) =>
      element("i", { class: bit === "1" ? "set" : undefined }),
    );
    return element(
      "div",
      { class: "half", "data-part": part },
      element("div", { class: "bits" }, cells),
      element(
        "p",
        {},
        element("span", {}, `${part} ${value}`),
        " ",
        element("span", { class: "source" }, `bits ${bits}`),
      ),
    );
  };
  return element(
    "figure",
    { class: "packing" },
    element(
      "div",
      { class: "halves" },
      half("allocator", allocator, "63–32"),
      half("node", node, "31–0"),
    ),
    element(
      "figcaption",
      {},
      "In two elements, allocator and node share one 64-bit number: ",
      element("code", {}, String(fqnn({ allocator, node, service: 0 }))),
      ". ",
      cited("RFC 9758 §6.1.1"),
    ),
  );
}

function row(
  part: string | undefined,
  term: Child[],
  text: string,
  reference: string,
): HTMLElement {
  return element(
    "div",
    { "data-part": part },
    element("dt", {}, term),
    element("dd", {}, `${text} `, cited(reference)),
  );
}

function factsView({ facts }: Explanation): HTMLElement {
  const rows = facts.map(({ topic, text, reference }) =>
    row(
      topic === "kind" || topic === "scope" ? undefined : topic,
      [TOPICS[topic] ?? topic],
      text,
      reference,
    ),
  );
  return section("What it is", element("dl", { class: "facts" }, rows));
}

function peersFold({ peers }: Explanation): Child {
  const rows = peers.map(({ dialect, verdict, text, reference }) =>
    row(
      undefined,
      [PEER_NAMES[dialect], " ", element("small", { class: verdict }, VERDICTS[verdict])],
      text,
      reference,
    ),
  );
  const others = peers
    .filter(({ verdict }) => verdict !== "same")
    .map(({ dialect }) => PEER_NAMES[dialect]);
  const summary = others.length > 0 ? `Not the same to ${listed(others)}` : "All read it as it is";
  return peers.length > 0 && fold("Older peers", summary, element("dl", {}, rows));
}

function otherFormFold(other: WrittenForm): HTMLElement {
  const { form, text, cbor } = other;
  const summary = [
    form && FORMS[form],
    cbor && counted(cbor.length, "byte"),
    text && !isValid(text) && "for older peers",
  ];
  return fold("The other form", summary.filter(Boolean).join(", "), formView(other));
}

export function eidView(
  explanation: Explanation,
  input: string,
  schemeCodes: SchemeCodes,
): Child[] {
  const { eid, forms, implementations } = explanation;
  const given = givenView(explanation, input);
  if (!eid) return [given];
  const byForm = checksByForm(explanation, schemeCodes);
  const onTheWire = section(
    "On the wire",
    forms.filter(({ recommended }) => recommended).map(formView),
  );
  return [
    given,
    element("div", { class: "columns" }, onTheWire, factsView(explanation)),
    element(
      "div",
      { class: "folds" },
      forms.filter(({ recommended }) => !recommended).map(otherFormFold),
      eid.scheme === "ipn" &&
        fold("Bits", "How allocator and node share 64 bits", packingView(eid)),
      peersFold(explanation),
      implementations.length > 0 &&
        fold("Implementations", implementationsSummary(byForm), implementationsTable(byForm)),
    ),
  ];
}
