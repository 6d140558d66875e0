// The answer in a sentence or two. It speaks for all that is below it, the worst first.

import type { BundleReport } from "../tools/bundle-report.js";
import type { Findings, Item, Table } from "../tools/items.js";
import { placeOf } from "./bundle-words.js";
import { type BundleItem, bundlesIn, singleOf } from "./items.js";
import { counted, grouped, listed } from "./label.js";
import { gravestProblem, hasError, hasProblem, outcomeOfReport } from "./problems.js";
import { answersIn, rowNamed } from "./table-words.js";

const LEVELS = ["error", "warning", "good"] as const;

export interface Sentence {
  text: string;
  level: (typeof LEVELS)[number];
  /** The first of the items that it finds fault with. */
  item?: Item;
}

const allOf = (count: number): string => (count === 1 ? "" : count === 2 ? "both " : "all ");

/** A pattern or a bundle that is all of the input has a view of its own to say it. */
function ofSingle(findings: Findings): Sentence[] {
  const { kind, eid, text, meaning, problems: all } = singleOf(findings);
  if (kind !== "eid") return [];
  const problems = all.filter(({ role }) => !role);
  const has = (wanted: string): boolean =>
    problems.some(({ code, severity }) => code === wanted && severity !== "note");
  if (!eid) {
    let text = "Not a valid EID.";
    if (has("bundle-id")) text = "A bundle ID, not an EID.";
    else if (bundlesIn(findings.items).length > 0)
      text = "A bundle whose bytes cannot all be read.";
    else if (has("shortened")) text = "Only a part of the bytes is here.";
    return [{ text, level: "error" }];
  }
  const level = hasError(problems) ? "error" : gravestProblem(problems) ? "warning" : "good";
  if (findings.main?.kind === "node") {
    const lead = level === "good" ? "A node number" : "Ambiguous, and read as a node number";
    return [{ text: `${lead}, not an EID. The node's ID is ${text}.`, level }];
  }
  if (eid.scheme === "unknown") return [{ text: `Not checked: ${meaning}.`, level: "warning" }];
  let lead = level === "good" ? "Valid:" : "Not valid as written, but it means";
  if (has("ambiguous")) lead = "Ambiguous, and read as";
  else if (has("shortened")) lead = "Shortened, and begins with";
  return [{ text: `${lead} ${meaning}.`, level }];
}

/** For each trouble: its level, its test, and its words for one bundle and for several. */
const TROUBLES: [Sentence["level"], (report: BundleReport) => boolean, string, string][] = [
  ["error", ({ conforms }) => conforms === false, "does not conform", "do not conform"],
  [
    "error",
    (report) => report.conforms !== false && outcomeOfReport(report) === "faulty",
    "has an error",
    "have errors",
  ],
  [
    "warning",
    (report) => report.version !== 6 && outcomeOfReport(report) === "not judged",
    "has no verdict",
    "have no verdict",
  ],
];

function ofBundles(bundles: BundleItem[], isLog: boolean): Sentence[] {
  const all = counted(bundles.length, "bundle");
  const troubles = TROUBLES.flatMap(([level, test, ofOne, ofSeveral]): Sentence[] => {
    const troubled = bundles.filter(({ bundle }) => test(bundle.report));
    const [item, second] = troubled;
    if (!item) return [];
    const subject =
      bundles.length === 1 ? `${all}, which` : `${grouped(troubled.length)} of ${all}`;
    const place = `${second ? "the first at " : ""}${placeOf(item, bundles, isLog)}`;
    return [{ text: `${subject} ${second ? ofSeveral : ofOne} (${place}).`, level, item }];
  });
  const older = bundles.filter(({ bundle }) => bundle.report.version === 6).length;
  if (older > 0) {
    const conforming = bundles.filter(({ bundle }) => bundle.report.conforms).length;
    const rest =
      conforming > 0 && troubles.length === 0
        ? `${counted(conforming, "conforming bundle")} and `
        : "";
    const text = `${rest}${counted(older, "bundle")} of BPv6, a version that we read but do not judge.`;
    return [...troubles, { text, level: "good" }];
  }
  const [first, second] = bundles;
  if (troubles.length > 0 || !first) return troubles;
  const rest = second
    ? `${allOf(bundles.length)}conforming`
    : `which conforms (${placeOf(first, bundles, isLog)})`;
  return [{ text: `${all}, ${rest}.`, level: "good" }];
}

function ofEids(items: Item[]): Sentence[] {
  const count = (...kinds: Item["kind"][]): number =>
    items.reduce((sum, { kind }) => sum + Number(kinds.includes(kind)), 0);
  const [eids, nodes, patterns, templates] = [
    count("eid", "invalid"),
    count("node"),
    count("pattern"),
    count("template"),
  ];
  const parts = [
    eids > 0 && counted(eids, "EID"),
    nodes > 0 && counted(nodes, "node number"),
    patterns > 0 && counted(patterns, "pattern"),
    templates > 0 && counted(templates, "template"),
  ].filter((part) => part !== false);
  if (parts.length === 0) return [];
  const troubled = items.filter((item) => !item.bundle && hasProblem(item));
  const item = troubled.find(({ problems }) => hasError(problems)) ?? troubled[0];
  if (!item) {
    const verdict = nodes + patterns + templates > 0 ? "none faulty" : `${allOf(eids)}valid`;
    return [{ text: `${listed(parts)}, ${verdict}.`, level: "good" }];
  }
  const place = `${troubled.length > 1 ? "see " : ""}line ${item.line}`;
  const text = `${counted(troubled.length, "problem")} in ${listed(parts)} (${place}).`;
  return [{ text, level: hasError(item.problems) ? "error" : "warning", item }];
}

function ofTable(table: Table, items: Item[]): Sentence[] {
  const { sound, warned, invalid, nodes, columns, firstError, firstWarning } = table;
  if (answersIn(table) === 0) return [{ text: "The column is empty.", level: "warning" }];
  const word = nodes > 0 ? "with a node number" : "valid";
  const all = counted(answersIn(table), columns.length > 1 ? "cell" : "row");
  const first = firstError ?? firstWarning;
  if (!first) return [{ text: `${all}, ${allOf(sound)}${word}.`, level: "good" }];
  const counts = { [word]: sound, "with a warning": warned, invalid };
  const parts = Object.entries(counts).flatMap(([name, count]) =>
    count > 0 ? [`${grouped(count)} ${name}`] : [],
  );
  const level = firstError ? "error" : "warning";
  const item = items.find(({ problems }) => gravestProblem(problems)?.severity === level);
  const text = `${all}: ${parts.join(", ")}. The first ${level} is on ${rowNamed(first)}.`;
  return [{ text, level, item }];
}

export function headlineOf(findings: Findings): Sentence[] {
  const { shape, items, caveats, table } = findings;
  if (shape === "one") return ofSingle(findings);
  if (shape === "capture" && items.length === 0) {
    const mayHide = caveats.some(({ code }) => code === "split-bundle");
    const but = mayHide ? ", but its streams or tunnels may hide some" : "";
    return [{ text: `No bundle found in this capture${but}.`, level: "warning" }];
  }
  const sentences = table
    ? ofTable(table, items)
    : [...ofBundles(bundlesIn(items), shape === "log"), ...ofEids(items)];
  if (sentences.length === 0) sentences.push({ text: "No EID or bundle found.", level: "warning" });
  if (gravestProblem(caveats)) {
    const level = hasError(caveats) ? "error" : "warning";
    sentences.push({ text: "A part of the input could not be read.", level });
  }
  return sentences.sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
}
