// The answer in a sentence or two. It speaks for all that is below it, the worst first.

import { placeOf } from "../../pkg-template/findings/bundle-words.js";
import { headlineOf } from "../../pkg-template/findings/eid-words.js";
import { counted } from "../../pkg-template/findings/label.js";
import { isFaulty, ownProblemsOf, reportsOf } from "../../pkg-template/findings/problems.js";
import type { BundleReport, Explanation } from "../../pkg-template/tools.js";
import type { Column } from "../column.js";
import { button, type Child, element } from "../dom.js";
import type { State } from "../link.js";
import type { Reading } from "../reading.js";
import { gravestProblem, type Tally } from "../tally.js";

const LEVELS = ["error", "warning", "good"] as const;

interface Sentence {
  text: string;
  level: (typeof LEVELS)[number];
  /** The id of the element that it leads to, and the state in which that shows it. */
  target?: string;
  changes?: Partial<State>;
}

export type Lead = (target: string, changes: Partial<State>) => void;

const number = (count: number): string => count.toLocaleString("en");
const allOf = (count: number): string => (count === 1 ? "" : count === 2 ? "both " : "all ");

function ofColumn({ rows }: Column): Sentence {
  const invalid = rows.filter(({ eid }) => !eid).length;
  const doubtful = rows.filter(({ eid, problem }) => eid && problem).length;
  const counts = { valid: rows.length - invalid - doubtful, "with a warning": doubtful, invalid };
  const parts = Object.entries(counts).flatMap(([word, count]) =>
    count > 0 ? [`${number(count)} ${word}`] : [],
  );
  const lines = counted(rows.length, "line");
  if (invalid + doubtful === 0)
    return { text: `${lines}, ${allOf(rows.length)}valid.`, level: "good" };
  return { text: `${lines}: ${parts.join(", ")}.`, level: invalid > 0 ? "error" : "warning" };
}

/** For each outcome: its level, its test, and its words for one bundle and for several. */
const OUTCOMES: [Sentence["level"], (report: BundleReport) => boolean, string, string][] = [
  ["error", ({ conforms }) => conforms === false, "does not conform", "do not conform"],
  [
    "error",
    (report) => report.conforms !== false && isFaulty(report),
    "has an error",
    "have errors",
  ],
  [
    "warning",
    (report) => report.conforms === null && !isFaulty(report),
    "has no verdict",
    "have no verdict",
  ],
];

function ofBundles(explanation: Explanation): Sentence[] {
  const { bundles } = explanation;
  const reports = reportsOf(explanation);
  const all = counted(reports.length, "bundle");
  const troubles = OUTCOMES.flatMap(([level, test, ofOne, ofSeveral]): Sentence[] => {
    const count = reports.filter(test).length;
    if (count === 0) return [];
    const first = reports.findIndex(test);
    const found = bundles[first];
    const place = found ? ` (${count > 1 ? "the first at " : ""}${placeOf(found, bundles)})` : "";
    const subject = reports.length === 1 ? `${all}, which` : `${number(count)} of ${all}`;
    const text = `${subject} ${count === 1 ? ofOne : ofSeveral}${place}.`;
    return [{ text, level, target: "verdict", changes: { bundle: String(first + 1) } }];
  });
  if (troubles.length > 0 || reports.length === 0) return troubles;
  const text =
    reports.length === 1
      ? `${all}, which conforms.`
      : `${all}, ${allOf(reports.length)}conforming.`;
  return [{ text, level: "good" }];
}

function ofHits({ hits, problems }: Tally): Sentence[] {
  const eids = hits.filter(({ kind }) => kind !== "pattern" && kind !== "template").length;
  const others = hits.length - eids;
  const all = [
    eids > 0 && `${counted(eids, "EID")} written out`,
    others > 0 && `${number(others)} with a wildcard or a placeholder`,
  ];
  const subject = all.filter(Boolean).join(" and ");
  const first = hits.find(({ kind }) => kind === "invalid") ?? hits.find(gravestProblem);
  if (!first) {
    const text = others > 0 ? `${subject}, with no problem.` : `${subject}, ${allOf(eids)}valid.`;
    return hits.length > 0 ? [{ text, level: "good" }] : [];
  }
  const text = `${counted(problems, "problem")} in ${subject} (${problems > 1 ? "see " : ""}line ${first.line}).`;
  const level = first.kind === "invalid" ? "error" : "warning";
  return [{ text, level, target: "lines", changes: { problems: "1" } }];
}

function ofBytes({ explanation, spelled }: Reading): Sentence[] {
  const faults = ownProblemsOf(explanation).filter(({ severity }) => severity !== "note");
  const level = faults.some(({ severity }) => severity === "error") ? "error" : "warning";
  const sentences: Sentence[] = [];
  if (faults.length > 0)
    sentences.push({
      text: `${counted(faults.length, "problem")} in the bytes.`,
      level,
      target: "problems",
    });
  if (spelled.length > 0)
    sentences.push({ text: `${counted(spelled.length, "EID")} given as bytes.`, level: "good" });
  return sentences;
}

function sentencesOf(reading: Reading): Sentence[] {
  const { view, column, explanation, tally, betterGuess } = reading;
  if (view === "empty") return [];
  if (betterGuess) return [{ text: "Not valid in the notation that you chose.", level: "warning" }];
  if (view === "column" && column) return [ofColumn(column)];
  if (view === "single") return [headlineOf(explanation) ?? []].flat();
  const found = [...ofBundles(explanation), ...ofHits(tally), ...ofBytes(reading)];
  found.sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
  return found.length > 0 ? found : [{ text: "No EID or bundle found.", level: "warning" }];
}

export function headlineView(reading: Reading, lead: Lead): Child[] {
  return sentencesOf(reading).flatMap(({ text, level, target, changes = {} }, index) => [
    index > 0 && " ",
    target
      ? button({ class: `lead ${level}` }, text, () => lead(target, changes))
      : element("span", { class: level }, text),
  ]);
}
