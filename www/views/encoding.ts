// The answer for one EID: the CBOR of a text, or the text of some bytes.

import type { Single } from "../../pkg-template/findings/items.js";
import { counted } from "../../pkg-template/findings/label.js";
import { isTrouble } from "../../pkg-template/findings/readers.js";
import type { SchemeCodes } from "../../pkg-template/index.js";
import {
  checkImplementations,
  type ImplementationCheck,
  type WrittenForm,
} from "../../pkg-template/tools.js";
import { copyButton, copyButtons } from "../copy.js";
import { bar, button, type Child, element, formHead, unfold } from "../dom.js";
import { marked, partsOf } from "../marks.js";
import { implementationsSummary } from "./implementations.js";
import { byteStrip, textStrip } from "./strip.js";

export const FORMS = { "two-element": "Two elements", "three-element": "Three elements" };

/** The forms that are worth the first screen, and the others. The bytes that were given come first. */
export function formsOf({ eid, hex, forms }: Single): {
  shown: WrittenForm[];
  folded: WrittenForm[];
} {
  const hasAllocator = eid !== undefined && "allocator" in eid && eid.allocator !== 0;
  const rank = ({ cbor, recommended }: WrittenForm): number =>
    cbor?.hex === hex ? 0 : recommended ? 1 : 2;
  const sorted = [...forms].sort((a, b) => rank(a) - rank(b));
  const isShown = (form: WrittenForm): boolean => hasAllocator || rank(form) < 2;
  return { shown: sorted.filter(isShown), folded: sorted.filter((form) => !isShown(form)) };
}

/** Whether the input is bytes that we would not write: a bare part, or some that need a repair. */
export const hasOwnBytes = ({ hex, forms }: Single): boolean =>
  hex !== null && !forms.some(({ cbor }) => cbor?.hex === hex);

function readersView(checks: ImplementationCheck[]): HTMLElement {
  const look = checks.some(isTrouble) ? "differs" : "same";
  return button({ class: `readers ${look}` }, implementationsSummary(checks), () =>
    unfold("Implementations"),
  );
}

export function formView(
  { eid, hex }: Single,
  { form, recommended, cbor, reason }: WrittenForm,
  schemeCodes: SchemeCodes,
): HTMLElement {
  const title = form ? FORMS[form] : "CBOR";
  const isPacked = eid?.scheme === "ipn" && eid.allocator !== 0 && form === "two-element";
  const remarks = [
    cbor && counted(cbor.length, "byte"),
    cbor?.hex === hex && "as given",
    isPacked && "for RFC 9171 peers",
  ];
  const badge =
    eid?.scheme === "ipn" &&
    recommended &&
    element("span", { class: "badge" }, "RFC 9758 recommends");
  const head = formHead(title, remarks.filter(Boolean).join(", "), badge);
  if (!cbor) return element("div", { class: "form" }, head, element("p", {}, `${reason}.`));
  return element(
    "div",
    { class: "form" },
    head,
    byteStrip(cbor.hex, cbor.spans, eid?.scheme),
    element(
      "p",
      { class: "form-foot" },
      cbor.diagnostic && element("code", {}, cbor.diagnostic),
      isPacked &&
        element("span", { class: "aside arithmetic" }, `${eid.allocator} × 2³² + ${eid.node}`),
      readersView(checkImplementations(cbor.hex, { schemeCodes })),
    ),
    copyButtons(form ?? "it", cbor),
  );
}

function ownBytesView({ eid, hex, spans, implementations }: Single): Child {
  return (
    hex &&
    element(
      "div",
      { class: "form" },
      formHead("Your bytes", counted(hex.length / 2, "byte")),
      byteStrip(hex, spans, eid?.scheme),
      implementations.length > 0 &&
        element("p", { class: "form-foot" }, readersView(implementations)),
    )
  );
}

function uriView({ text, forms }: Single): Child {
  if (!text) return null;
  const spans = forms.find((form) => form.text === text)?.spans ?? [];
  const marks = spans.map(({ name, start, end }) => ({ start, end, part: partsOf(name) }));
  const uri = element(
    "p",
    { class: "uri", tabindex: text.length > 32 ? "0" : undefined },
    marked(text.length, marks, (start, end) => text.slice(start, end)),
  );
  uri.style.setProperty("--characters", String(text.length));
  return element("div", { class: "decoded" }, uri, copyButton("Copy", "Copy the URI", text));
}

function faultView({ hex, spans, problems, decoded }: Single, input: string): Child[] {
  if (hex === "" || (hex === null && spans.length === 0)) return [];
  // A fault in the spelling of bytes is placed in the text, and lies after all that were read.
  const placed = problems.map((problem) =>
    problem.start === problem.input?.start && problem.end === problem.input?.end
      ? { ...problem, start: undefined, end: undefined }
      : problem,
  );
  const strip =
    hex === null
      ? textStrip(decoded ?? input, spans, problems)
      : byteStrip(hex, spans, undefined, placed);
  return [
    bar("Read before the fault"),
    element("div", { class: "card" }, element("div", { class: "form" }, strip)),
  ];
}

export function encodingView(single: Single, input: string, schemeCodes: SchemeCodes): Child[] {
  const { eid, hex, text } = single;
  if (!eid) return faultView(single, input);
  const { shown } = formsOf(single);
  const remark =
    shown.length > 1 && element("span", { class: "aside" }, "Both forms name the same endpoint");
  return [
    bar(hex === null ? "Encoded as CBOR" : "Decoded", remark),
    element(
      "div",
      { class: "card" },
      text !== input.trim() && uriView(single),
      hasOwnBytes(single) && ownBytesView(single),
      shown.map((form) => formView(single, form, schemeCodes)),
    ),
  ];
}
