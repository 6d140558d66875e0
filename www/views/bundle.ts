// A bundle: the verdict, its EIDs, and then its blocks and bytes. Of several, one at a time.

import { isFaulty, isTrouble } from "../../pkg-template/tools/findings.js";
import { labelOf, NOT_VERIFIED, verdictOf } from "../../pkg-template/tools/label.js";
import {
  type BundleOptions,
  type BundleReport,
  checkImplementations,
  type Explanation,
  explain,
} from "../../pkg-template/tools.js";
import { button, byId, type Child, counted, element, fill, section } from "../dom.js";
import { fieldMark } from "../marks.js";
import { troublesView } from "./implementations.js";
import { outlineView } from "./outline.js";
import { atBytes, type Open, problemsView } from "./problems.js";

const MOST_SHOWN = 200;

function verdictView(report: BundleReport): Child[] {
  const { version, conforms, eids, problems } = report;
  const ofEids = eids.flatMap((entry) => entry.problems).filter(({ severity }) => severity !== "note");
  const [look, sign] = conforms
    ? ["good", "✓"]
    : conforms === false || isFaulty(report)
      ? ["error", "✕"]
      : ["note", "?"];
  const remarks = [
    ofEids.length > 0 && `Its EIDs have ${counted(ofEids.length, "problem")}, below.`,
    version !== null && NOT_VERIFIED,
  ];
  return [
    element(
      "div",
      { class: `verdict ${look}` },
      element("h2", {}, element("span", { "aria-hidden": "true" }, `${sign} `), verdictOf(report)),
      element("p", {}, remarks.filter(Boolean).join(" ")),
    ),
    ...problemsView(atBytes(problems.slice(0, MOST_SHOWN))),
    leftOut(problems.length, "problem"),
  ];
}

const leftOut = (count: number, noun: string): Child =>
  count > MOST_SHOWN &&
  element("p", {}, `${counted(count - MOST_SHOWN, `more ${noun}`)} not shown; ipn-eid bundle lists them all.`);

function eidsView({ version, eids }: BundleReport, hex: string, { schemeCodes }: BundleOptions, open: Open): Child {
  const rows = eids.slice(0, MOST_SHOWN).map(({ role, block, start, end, eid, problems }) => {
    // BPv6 has no CBOR, and its EIDs do not lie in one piece.
    const given = version === 7 ? hex.slice(2 * start, 2 * end) : eid && labelOf(eid);
    const checks = version === 7 && eid && given ? checkImplementations(given, { role, schemeCodes }) : [];
    return element(
      "li",
      { "data-part": fieldMark({ name: role, start, end }).part, "data-role": role },
      element(
        "div",
        { class: "entry" },
        element("span", { class: "role" }, role),
        given
          ? button({ class: "link" }, labelOf(eid), () => open(given, "", version === 7 ? "hex" : ""))
          : labelOf(eid),
        element("span", { class: "source" }, `block ${block}, bytes ${start}–${end - 1}`),
      ),
      problemsView(atBytes(problems)),
      troublesView(checks.filter(isTrouble)),
    );
  });
  return (
    rows.length > 0 &&
    section(counted(eids.length, "EID"), element("ol", { class: "entries" }, rows), leftOut(eids.length, "EID"))
  );
}

/** The bundle that `wanted` names, counted from 0. */
export function bundleIndex({ bundles }: Explanation, wanted: string): number {
  return Math.max(0, Math.min(bundles.length - 1, (Number.parseInt(wanted, 10) || 1) - 1));
}

function showStepper({ bundles }: Explanation, index: number): void {
  byId("stepper").hidden = bundles.length < 2;
  byId<HTMLInputElement>("which").max = String(bundles.length);
  byId("previous").setAttribute("aria-disabled", String(index === 0));
  byId("next").setAttribute("aria-disabled", String(index === bundles.length - 1));
  const faulty = bundles.flatMap(({ report }, each) => (report.conforms === false ? [each + 1] : []));
  const numbers = `${faulty.slice(0, 10).join(", ")}${faulty.length > 10 ? ` and ${faulty.length - 10} more` : ""}`;
  fill(
    byId("stepper-result"),
    `of ${bundles.length.toLocaleString("en")}, at byte ${bundles[index]?.start}. `,
    faulty.length > 0 && element("span", { class: "unreadable" }, `Not conforming: ${numbers}.`),
  );
}

export function showBundle(explanation: Explanation, wanted: string, options: BundleOptions, open: Open): void {
  const index = bundleIndex(explanation, wanted);
  const found = explanation.bundles[index];
  const report = found?.report ?? explanation.bundle;
  byId("bundle").hidden = !report;
  const hex = found?.hex ?? explanation.hex ?? "";
  const { spans } =
    !found || (index === 0 && explanation.bundle) ? explanation : explain(hex, { ...options, format: "hex" });
  showStepper(explanation, index);
  fill(byId("verdict"), report && verdictView(report));
  fill(byId("bundle-eids"), report && eidsView(report, hex, options, open));
  fill(
    byId("blocks"),
    report &&
      section(
        `${counted(report.blocks.length, "block")} in ${counted(hex.length / 2, "byte")}`,
        outlineView(report, hex, spans),
      ),
  );
}
