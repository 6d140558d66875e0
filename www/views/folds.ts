// What is folded under the answer for one EID.

import type { Single } from "../../pkg-template/findings/items.js";
import { listed } from "../../pkg-template/findings/label.js";
import { PEER_NAMES, publishedPeers } from "../../pkg-template/findings/readers.js";
import type { IpnEid, SchemeCodes } from "../../pkg-template/index.js";
import { checkImplementations } from "../../pkg-template/tools.js";
import { type Child, element, fold, unbroken } from "../dom.js";
import { cited } from "./citation.js";
import { FORMS, formsOf, formView, hasOwnBytes } from "./encoding.js";
import { type ByForm, implementationsTable } from "./implementations.js";

const SIGNS = { same: "✓", rewrite: "↻", differs: "≠", unreadable: "✕" };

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
      "In two elements, these 64 bits are one number. ",
      cited("RFC 9758 §6.1.1"),
    ),
  );
}

function peersFold(single: Single): Child {
  const { eid, peers } = single;
  const name = "Older specifications";
  if (!eid || peers.length === 0) return null;
  if (eid.scheme !== "ipn" && eid.scheme !== "dtn") {
    const sentence = "RFC 9171, BPv6 and the early ipn drafts do not define this scheme.";
    return element(
      "p",
      { class: "folded plain" },
      element("strong", { class: "fold-name" }, name),
      " ",
      sentence,
    );
  }
  const rows = peers.map(({ dialect, verdict, text, reference }) =>
    element(
      "div",
      {},
      element(
        "dt",
        {},
        element("span", { class: verdict, "aria-hidden": "true" }, `${SIGNS[verdict]} `),
        PEER_NAMES[dialect],
      ),
      element("dd", {}, unbroken(`${text} `), cited(reference)),
    ),
  );
  const published = publishedPeers(single);
  const others = published.filter(({ verdict }) => verdict !== "same");
  const names = listed(
    (others.length > 0 ? others : published).map(({ dialect }) => PEER_NAMES[dialect]),
  );
  const summary = `${names} peers read it ${others.length > 0 ? "differently" : "the same way"}`;
  return fold(name, summary, element("dl", {}, rows));
}

function implementationsFold(single: Single, schemeCodes: SchemeCodes): Child {
  const { hex, format, implementations } = single;
  const byForm: ByForm = [];
  if (hex === null && format !== "value") byForm.push(["As text", implementations]);
  if (hasOwnBytes(single)) byForm.push(["Your bytes", implementations]);
  const { shown, folded } = formsOf(single);
  for (const { form, cbor } of [...shown, ...folded])
    if (cbor)
      byForm.push([
        form ? FORMS[form] : "As CBOR",
        checkImplementations(cbor.hex, { schemeCodes }),
      ]);
  const count = implementations.length;
  return (
    count > 0 && fold("Implementations", `All ${count}, one by one`, implementationsTable(byForm))
  );
}

export function foldsView(single: Single, schemeCodes: SchemeCodes): Child {
  const { eid } = single;
  const others = formsOf(single).folded.map((other) =>
    fold(
      "The other form",
      other.form ? FORMS[other.form] : "",
      element("div", { class: "card" }, formView(single, other, schemeCodes)),
    ),
  );
  return (
    eid &&
    element(
      "div",
      { class: "folds" },
      others,
      implementationsFold(single, schemeCodes),
      peersFold(single),
      eid.scheme === "ipn" &&
        fold("Bits", "How allocator and node share one number", packingView(eid)),
    )
  );
}
