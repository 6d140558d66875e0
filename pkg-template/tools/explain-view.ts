// The view of the list of items that `explain` returns.

import { formatEid } from "../codec.js";
import type { Explanation } from "./explanation.js";
import type { Findings, Item, PlacedProblem } from "./items.js";

type Problems = Explanation["problems"];

/** These warn of how the text was read, and so say where by themselves. */
const isOfReading = ({ code }: PlacedProblem): boolean =>
  code === "shortened" || code === "ambiguous";

/** Its positions would count in other bytes than `hex`, so it is placed in the input alone. */
function furtherProblems(
  { problems, start, end, line, column, cell }: Item,
  usualLead: string,
): Problems {
  const lead = cell ? `In line ${line}, column ${column}` : usualLead;
  return problems
    .filter(({ severity, role }) => severity !== "note" && !role)
    .map(({ start: _start, end: _end, suggestion: _suggestion, ...problem }) =>
      isOfReading(problem) && !cell
        ? problem
        : { ...problem, message: `${lead}: ${problem.message}`, input: { start, end } },
    );
}

export function explanationOf({ items, main, caveats, details }: Findings): Explanation {
  const { format, kind, description, hex, spans, text, forms, classification } = details;
  const isList = kind === "list" || main?.bundle !== undefined;
  // The hits of the scanner are left to `scanText`.
  const eids = items.filter((item) => !item.bundle && (item.isMain || item.origin !== "written"));
  const further = eids.filter(({ isMain }) => !isMain);
  const lead = isList ? "In the bytes of an EID" : "In another EID of the text";
  const spelled = further.flatMap(({ eid, notation }) => {
    if (!eid || !notation || eid.scheme === "unknown") return [];
    const description = isList ? `an EID in the text, as ${notation}` : "another EID in the text";
    return [{ description, text: formatEid(eid), eid }];
  });
  return {
    format,
    kind,
    description,
    hex,
    spans,
    problems: [
      ...(main?.problems.filter(({ role }) => !role) ?? []),
      ...caveats,
      ...further.flatMap((item) => furtherProblems(item, lead)),
      ...eids.flatMap(({ problems }) =>
        problems.flatMap(({ role, ...own }) => (role ? [own] : [])),
      ),
    ],
    eid: main?.eid ?? null,
    text,
    alternatives: [...[main, ...further].flatMap((item) => item?.alternatives ?? []), ...spelled],
    forms,
    classification,
    facts: details.facts.map(({ topic, text, reference }) => ({ topic, text, reference })),
    peers: details.peers,
    implementations: details.implementations,
    bundle: main?.bundle?.report ?? null,
    bundles: items.flatMap(({ bundle }) =>
      bundle?.hex === undefined ? [] : [bundle as Explanation["bundles"][number]],
    ),
    pattern: details.pattern,
  };
}
