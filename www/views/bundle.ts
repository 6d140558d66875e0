// A bundle: its bytes with each EID marked, and each EID judged.

import { labelOf } from "../../pkg-template/tools/label.js";
import type { BundleReport } from "../../pkg-template/tools.js";
import { button, type Child, counted, element, section } from "../dom.js";
import { faultMarks, markedBytes } from "../marks.js";
import { type Open, problemsView } from "./problems.js";

const MOST_SHOWN = 200;

export function bundleView(report: BundleReport, hex: string, open: Open): Child[] {
  const eids = report.eids.slice(0, MOST_SHOWN);
  const problems = report.problems.slice(0, MOST_SHOWN);
  const left = report.eids.length + report.problems.length - eids.length - problems.length;
  const marks = eids.map(({ start, end }, index) => ({ start, end, part: `entry-${index}` }));
  const faults = faultMarks([...problems, ...eids.flatMap((entry) => entry.problems)]);
  const rows = eids.map(({ role, block, start, end, eid, problems }, index) =>
    element(
      "li",
      { "data-part": `entry-${index}` },
      element(
        "div",
        { class: "entry" },
        element("span", { class: "role" }, role),
        button({ class: "link" }, labelOf(eid), () => open(hex.slice(2 * start, 2 * end))),
        element("span", { class: "source" }, `block ${block}, bytes ${start}–${end - 1}`),
        problems.length === 0 && element("small", { class: "same" }, "✓ Fine"),
      ),
      problemsView(problems),
    ),
  );
  const placed = problems.map((problem) => ({ ...problem, message: `Byte ${problem.start}: ${problem.message}` }));
  return [
    section(
      counted(hex.length / 2, "byte"),
      element("div", { class: "card" }, markedBytes(hex, [...marks, ...faults])),
      problemsView(placed),
    ),
    rows.length > 0 && section(counted(report.eids.length, "EID"), element("ol", { class: "entries" }, rows)),
    left > 0 && element("p", {}, `${counted(left, "more finding")} not shown; ipn-eid bundle lists them all.`),
  ];
}
