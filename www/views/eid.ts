// One EID: its bytes, its forms, and what it is.

import { fqnn, type IpnEid, type SchemeCodes } from "../../pkg-template/index.js";
import { checksByForm } from "../../pkg-template/tools/findings.js";
import type { Explanation, Span, WrittenForm } from "../../pkg-template/tools.js";
import { copyButtons } from "../copy.js";
import { type Child, counted, element, section } from "../dom.js";
import { faultMarks, type Mark, marked, markedBytes, partsOf, spacedHex } from "../marks.js";
import { implementationsView } from "./implementations.js";
import { cited } from "./problems.js";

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
const PEERS = {
  rfc9171: "RFC 9171",
  bpv6: "BPv6",
  "draft-ietf-04": "draft-ietf-04",
  "draft-taylor-01": "draft-taylor-01",
};
const VERDICTS = { same: "✓ Same", rewrite: "↻ Rewrite", differs: "≠ Differs", unreadable: "✕ Cannot" };

const toMarks = (spans: Span[]): Mark[] => spans.map(({ name, start, end }) => ({ start, end, part: partsOf(name) }));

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

function givenView({ hex, spans, problems, eid, text }: Explanation, input: string): Child {
  if (hex === null && (eid || spans.length === 0)) return null;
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
    element("div", { class: "halves" }, half("allocator", allocator, "63–32"), half("node", node, "31–0")),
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

function factsView({ facts, peers, classification }: Explanation): HTMLElement {
  const row = (part: string | undefined, term: Child[], text: string, reference: string): HTMLElement =>
    element("div", { "data-part": part }, element("dt", {}, term), element("dd", {}, `${text} `, cited(reference)));
  const factRows = facts.map(({ topic, text, reference }) => {
    const kind = topic === "kind" && element("small", {}, classification?.kind);
    return row(
      topic === "kind" || topic === "scope" ? undefined : topic,
      [TOPICS[topic] ?? topic, " ", kind],
      text,
      reference,
    );
  });
  const peerRows = peers.map(({ dialect, verdict, text, reference }) =>
    row(undefined, [PEERS[dialect], " ", element("small", { class: verdict }, VERDICTS[verdict])], text, reference),
  );
  return element(
    "div",
    { class: "columns" },
    section("What it is", element("dl", {}, factRows)),
    section("How older peers read it", element("dl", {}, peerRows)),
  );
}

function readersView(explanation: Explanation, schemeCodes: SchemeCodes): Child {
  if (explanation.implementations.length === 0) return null;
  const columns = checksByForm(explanation, schemeCodes).map(([form, checks]) =>
    implementationsView(`As ${form}`, checks),
  );
  return section("How implementations read it", element("div", { class: "columns" }, columns));
}

export function eidView(explanation: Explanation, input: string, schemeCodes: SchemeCodes): Child[] {
  const { eid, forms } = explanation;
  return [
    givenView(explanation, input),
    eid &&
      section(
        "On the wire",
        element("div", { class: "columns" }, forms.map(formView)),
        eid.scheme === "ipn" && packingView(eid),
      ),
    eid && factsView(explanation),
    eid && readersView(explanation, schemeCodes),
  ];
}
