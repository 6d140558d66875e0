// A bundle: the verdict and what decided it, what the bundle says, and then its EIDs, blocks and
// bytes.

import {
  contentOf,
  isSigned,
  labelInBundle,
  NOT_VERIFIED,
  namedProblemsOf,
  verdictOf,
} from "../../pkg-template/findings/bundle-words.js";
import type { BundleItem } from "../../pkg-template/findings/items.js";
import { counted, labelOf, spacedBytes } from "../../pkg-template/findings/label.js";
import { outcomeOfReport } from "../../pkg-template/findings/problems.js";
import { isTrouble } from "../../pkg-template/findings/readers.js";
import { examine } from "../../pkg-template/tools/examine.js";
import type { Findings } from "../../pkg-template/tools/items.js";
import {
  type BundleOptions,
  type BundleReport,
  checkImplementations,
  type Span,
} from "../../pkg-template/tools.js";
import { button, byId, type Child, element, fill, section, unbroken } from "../dom.js";
import { fieldMark } from "../marks.js";
import { implementationsSummary, implementationsTable } from "./implementations.js";
import { outlineView } from "./outline.js";
import { atBytes, type Open, problemsView } from "./problems.js";

const MOST_SHOWN = 200;
const PAYLOAD_SHOWN = 120;

const leftOut = (count: number, noun: string): Child =>
  count > MOST_SHOWN &&
  element(
    "p",
    {},
    `${counted(count - MOST_SHOWN, `more ${noun}`)} not shown; ipn-eid bundle lists them all.`,
  );

function verdictView(report: BundleReport): Child[] {
  const { conforms } = report;
  const [look, sign] = conforms
    ? ["good", "✓"]
    : conforms === false || outcomeOfReport(report) === "faulty"
      ? ["error", "✕"]
      : ["note", "?"];
  const breaches = namedProblemsOf(report).filter(({ breach }) => breach);
  return [
    element(
      "div",
      { class: `verdict ${look}` },
      element("h2", {}, element("span", { "aria-hidden": "true" }, `${sign} `), verdictOf(report)),
      breaches.length > 0 && element("p", {}, "This is what decided it:"),
      problemsView(atBytes(breaches.slice(0, MOST_SHOWN))),
      leftOut(breaches.length, "problem"),
      isSigned(report) && element("p", {}, NOT_VERIFIED),
    ),
  ];
}

/** The start of the payload, if that is text. */
function payloadView(hex: string, spans: Span[]): Child {
  const { start = 0, end = 0 } = spans.find(({ name }) => name === "payload") ?? {};
  const pairs = hex.slice(2 * start, 2 * Math.min(end, start + PAYLOAD_SHOWN)).match(/../g) ?? [];
  const isCut = end - start > PAYLOAD_SHOWN;
  const text = new TextDecoder().decode(
    Uint8Array.from(pairs, (pair) => Number.parseInt(pair, 16)),
    { stream: isCut },
  );
  // Programs in C often send a string with its closing zero.
  const shown = text.replace(/\0$/, "").replace(/\s+/g, " ").trim();
  const isText = shown !== "" && !/[\p{Cc}\p{Cf}\ufffd]/u.test(shown);
  return (
    isText &&
    element(
      "li",
      {},
      `The payload ${isCut ? "begins" : "reads"} `,
      element("q", {}, element("code", {}, shown)),
    )
  );
}

function contentView(report: BundleReport, hex: string, spans: Span[]): Child[] {
  const sentences = [
    ...contentOf({ report, hex }).map((sentence) => element("li", {}, unbroken(sentence))),
    payloadView(hex, spans),
  ];
  const remarks = report.problems.filter(({ breach }) => !breach);
  return [
    sentences.some(Boolean) &&
      section("What it says", element("ul", { class: "items" }, sentences)),
    ...problemsView(atBytes(remarks.slice(0, MOST_SHOWN))),
    leftOut(remarks.length, "problem"),
  ];
}

function eidsView(
  { version, eids }: BundleReport,
  hex: string,
  { schemeCodes }: BundleOptions,
  open: Open,
): Child {
  const rows = eids.slice(0, MOST_SHOWN).map((entry) => {
    const { role, block, start, end, eid, problems } = entry;
    const label = labelInBundle(entry, version === 7 ? hex : "");
    // BPv6 has no CBOR, and its EIDs do not lie in one piece.
    // With spaces between them, no bytes can be taken for a node number.
    const given = version === 7 ? spacedBytes(hex, start, end) : eid && labelOf(eid);
    const checks =
      version === 7 && eid && given ? checkImplementations(given, { role, schemeCodes }) : [];
    return element(
      "li",
      { "data-part": fieldMark({ name: role, start, end }).part, "data-role": role },
      element(
        "div",
        { class: "entry" },
        element("span", { class: "role" }, role),
        given ? button({ class: "link eid" }, label, () => open(given)) : label,
        element("span", { class: "source" }, `block ${block}, bytes ${start}–${end - 1}`),
      ),
      problemsView(atBytes(problems.filter(({ breach }) => !breach))),
      checks.some(isTrouble) &&
        element(
          "details",
          {},
          element("summary", {}, implementationsSummary(checks)),
          implementationsTable([["These bytes", checks.filter(isTrouble)]]),
        ),
    );
  });
  return (
    rows.length > 0 &&
    section(
      counted(eids.length, "EID"),
      element("ol", { class: "entries" }, rows),
      leftOut(eids.length, "EID"),
    )
  );
}

/** Without an `item`, there is no bundle, or the filters have left none. */
export function showBundle(
  { main, details }: Findings,
  item: BundleItem | undefined,
  options: BundleOptions,
  open: Open,
): void {
  const report = item?.bundle.report;
  const hex = item?.bundle.hex ?? details.hex ?? "";
  const { spans } =
    !item || item === main ? details : examine(hex, { ...options, format: "hex" }).details;
  fill(byId("verdict"), report && verdictView(report));
  fill(byId("content"), report && contentView(report, hex, spans));
  fill(byId("bundle-eids"), report && eidsView(report, hex, options, open));
  fill(
    byId("blocks"),
    report?.version &&
      section(
        `${counted(report.blocks.length, "block")} in ${counted(hex.length / 2, "byte")}`,
        outlineView(report, hex, spans),
      ),
  );
}
