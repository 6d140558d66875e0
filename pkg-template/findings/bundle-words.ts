// A bundle's report in sentences, for the command line and the playground.

import type { BundleEid, BundleReport } from "../tools/bundle-report.js";
import { durationOf, faultyEidText } from "../tools/for-views.js";
import type { Problem, Uint64 } from "../types.js";
import type { BundleItem } from "./items.js";
import { counted, grouped, labelOf, listed } from "./label.js";
import { outcomeOfReport, problemsOf } from "./problems.js";

const DTN_EPOCH = Date.UTC(2000, 0);

/** Why a BPv7 bundle has no verdict. */
function whyNotJudged({ version, problems }: BundleReport): string {
  if (problems.some(({ code }) => code === "split-bundle")) return "the bundle is split";
  if (version === null) return "the hex stands among bundles, and does not begin as one";
  if (problems.some(({ code }) => code === "shortened"))
    return "the text shows only a part of its bytes";
  return "a part of the bundle is past a limit, and was not checked";
}

export function verdictOf(report: BundleReport): string {
  if (report.version === null && report.conforms === false)
    return "This is no bundle of version 7 or 6.";
  if (report.version === 6) return "A BPv6 bundle: only its framing and its EIDs are read.";
  if (report.conforms === null) return `No verdict: ${whyNotJudged(report)}.`;
  return `The bundle ${report.conforms ? "conforms" : "does not conform"} to RFC 9171.`;
}

/** The verdict in a few words, for a list. */
export function shortVerdictOf(report: BundleReport): string {
  if (report.conforms === false) return "does not conform";
  if (report.conforms)
    return outcomeOfReport(report) === "faulty" ? "conforms, but has an error" : "conforms";
  return `not judged (${report.version === 6 ? "BPv6" : whyNotJudged(report)})`;
}

export function tallyOf(reports: Pick<BundleReport, "conforms">[]): string {
  const count = (wanted: boolean | null): string =>
    grouped(reports.filter(({ conforms }) => conforms === wanted).length);
  return `${counted(reports.length, "bundle")}: ${count(true)} conforming, ${count(false)} not conforming, ${count(null)} not judged.`;
}

/**
 * A line number tells nothing where `all` the bundles are on line 1, as those of a binary file in
 * hex are, unless it is the only one of a log.
 */
export function placeOf({ bundle }: BundleItem, all: BundleItem[], isLog = false): string {
  const { start, line, frame } = bundle;
  if (frame) return `frame ${frame}`;
  const isTelling = (isLog && all.length === 1) || all.at(-1)?.bundle.line !== 1;
  return line && isTelling ? `line ${line}` : `byte ${start}`;
}

export const NOT_VERIFIED = "Signatures are not verified.";

export const isSigned = ({ blocks }: BundleReport): boolean =>
  blocks.some(({ name }) => name === "integrity" || name === "confidentiality");

/** The problems of the bundle, and then those of its EIDs, each of which is named. */
export function namedProblemsOf({ eids, problems }: BundleReport): Problem[] {
  const named = ({ role, problems }: BundleEid): Problem[] =>
    problems.map((problem) => ({ ...problem, message: `The ${role} EID: ${problem.message}` }));
  return [...problems, ...eids.flatMap(named)];
}

/** The EID, or else what was sent in its place. `hex` is that of its bundle. */
export function labelInBundle({ eid, start, end }: BundleEid, hex: string): string {
  const sent = eid
    ? undefined
    : faultyEidText(hex.slice(2 * start, 2 * Math.min(end, start + 200)));
  return sent ? `${sent} (invalid)` : labelOf(eid);
}

/** A bundle's report with its bytes. */
type Sent = { report: BundleReport; hex?: string };

function eidIn({ report, hex = "" }: Sent, wanted: BundleEid["role"]): string {
  const entry = report.eids.find(({ role }) => role === wanted);
  // The EIDs of BPv6 are no CBOR.
  return entry ? labelInBundle(entry, report.version === 7 ? hex : "") : labelOf(null);
}

export const routeOf = (bundle: Sent): string =>
  `${eidIn(bundle, "source")} to ${eidIn(bundle, "destination")}`;

/** A DTN time, which counts milliseconds from 2000, in UTC. */
function timeOf(milliseconds: Uint64): string {
  const date = new Date(DTN_EPOCH + Number(milliseconds));
  if (!(date.getUTCFullYear() < 10_000)) return `DTN time ${milliseconds}`;
  return date
    .toISOString()
    .replace("T", " ")
    .replace(/(\.000)?Z/, " UTC");
}

function lifeOf({ primary }: BundleReport): string | undefined {
  if (!primary) return undefined;
  const { creationTime, sequence, lifetime } = primary;
  if (creationTime === 0)
    return `Created by a node with no clock (number ${sequence}). It expires at the age of ${durationOf(lifetime)}.`;
  const expiry = timeOf(BigInt(creationTime) + BigInt(lifetime));
  return `Created ${timeOf(creationTime)} (number ${sequence}). It expires ${expiry}, after ${durationOf(lifetime)}.`;
}

/** What a status report says became of its subject, and why. */
function statusOf(bundle: Sent): string | undefined {
  const { report } = bundle;
  if (!report.statusReport) return undefined;
  const { statuses, reason, reasonText, creationTime, sequence, fragment, times } =
    report.statusReport;
  const made = `${creationTime === 0 ? "no clock" : timeOf(creationTime)}, number ${sequence}`;
  const events = statuses.map((status) => {
    const time = times[status];
    return time ? `${status} at ${timeOf(time)}` : status;
  });
  const subject = fragment
    ? `the fragment of ${fragment.length} bytes from byte ${fragment.offset} of the bundle`
    : "the bundle";
  const outcome = statuses.length > 0 ? `was ${listed(events)}` : "has no status asserted";
  const why =
    reason === 0 && !statuses.includes("deleted") ? "" : `: ${reasonText ?? `reason ${reason}`}`;
  return `Status report: ${subject} from ${eidIn(bundle, "status-subject")} (${made}) ${outcome}${why}.`;
}

const OBSTACLES: Record<string, string> = {
  expired: "It has expired.",
  "hop-limit-exceeded": "It is over its hop limit.",
  "null-destination": "Its destination is Null, so it cannot be delivered.",
};

export const isObstacle = ({ code }: Problem): boolean => code in OBSTACLES;

/** What stops its delivery, and what it reports of another bundle's: for its line in a list. */
export function fateOf(bundle: Sent): string {
  const { report } = bundle;
  const obstacles = problemsOf(report).map(({ code }) => OBSTACLES[code]);
  return [...new Set(obstacles), statusOf(bundle)].filter(Boolean).join(" ");
}

/** What the bundle says, a sentence or two for each topic. */
export function contentOf(bundle: Sent): string[] {
  const { report } = bundle;
  const { eids, primary, age, hops } = report;
  const journey = [
    age !== null && `Its age is ${durationOf(age)}.`,
    hops && `It has made ${hops.count} of at most ${hops.limit} hops.`,
    primary?.fragment &&
      `It is a fragment, from byte ${primary.fragment.offset} of ${primary.fragment.totalLength}.`,
  ];
  const sentences = [
    eids.length > 0 && `From ${routeOf(bundle)}.`,
    lifeOf(report),
    journey.filter(Boolean).join(" "),
    statusOf(bundle),
  ];
  return sentences.filter((sentence): sentence is string => Boolean(sentence));
}
