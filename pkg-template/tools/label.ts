import { formatEid } from "../codec.js";
import type { Eid, Uint64 } from "../types.js";
import type { BundleReport } from "./bundle-report.js";

/** Words for any EID that the readers can give, for the command line and the playground. */
export function labelOf(eid: Eid | null): string {
  if (eid === null) return "(unreadable)";
  return eid.scheme === "unknown" ? `(scheme ${eid.code}: ${eid.ssp})` : formatEid(eid);
}

/** The bytes from `start` to `end` of `hex`, with a space between each two. */
export function spacedBytes(hex: string, start: number, end: number): string {
  return hex.slice(2 * start, 2 * end).replace(/..(?!$)/g, "$& ");
}

/** The verdict on a bundle, in one sentence. */
export function verdictOf({ version, conforms, problems }: BundleReport): string {
  if (version === null) return "This is no bundle of version 7 or 6.";
  if (version === 6) return "A BPv6 bundle: only its framing and its EIDs are read.";
  if (conforms === null && problems.some(({ code }) => code === "split-bundle"))
    return "No verdict: the bundle is split.";
  if (conforms === null && problems.some(({ code }) => code === "shortened"))
    return "No verdict: the print leaves bytes out.";
  if (conforms === null) return "No verdict: a part of the bundle is past a limit, and was not checked.";
  return `The bundle ${conforms ? "conforms" : "does not conform"} to RFC 9171.`;
}

export const NOT_VERIFIED = "Signatures are not verified.";

const DTN_EPOCH = Date.UTC(2000, 0);

/** A DTN time, which counts milliseconds from 2000, in UTC. */
export function timeOf(milliseconds: Uint64): string {
  const date = new Date(DTN_EPOCH + Number(milliseconds));
  if (!(date.getUTCFullYear() < 10_000)) return `DTN time ${milliseconds}`;
  return date
    .toISOString()
    .replace("T", " ")
    .replace(/(\.000)?Z/, " UTC");
}

/** What a status report says became of its subject, and why. */
export function statusOf({ statusReport, eids }: BundleReport): string | undefined {
  if (!statusReport) return undefined;
  const { statuses, reason, reasonText, creationTime, sequence } = statusReport;
  const source = labelOf(eids.find(({ role }) => role === "status-subject")?.eid ?? null);
  const made = `${creationTime === 0 ? "no clock" : timeOf(creationTime)}, number ${sequence}`;
  const outcome = statuses.length > 0 ? `was ${statuses.join(" and ")}` : "has no status asserted";
  const why = reason === 0 && !statuses.includes("deleted") ? "" : `: ${reasonText ?? `reason ${reason}`}`;
  return `Status report: the bundle from ${source} (${made}) ${outcome}${why}.`;
}
