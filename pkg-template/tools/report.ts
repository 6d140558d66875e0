// Reads a bundle's report from the tape, as `src/wasm/tools/report.rs` writes it.

import { ABSENT, BLOCK_NAMES, CRC_STATES, ROLES, STATUSES } from "#layout";
import { plain, withJson } from "../boundary/plain.js";
import { nextEid, nextNumber, nextProblems, nextUint64, nextWord } from "../boundary/tape.js";
import type { Problem, Uint64 } from "../types.js";
import type { BundleBlock, BundleEid, BundleReport } from "./bundle-report.js";

const isBig = (number: Uint64 | null): boolean => typeof number === "bigint";

function nextOptional(): Uint64 | null {
  const isThere = nextNumber() === 1;
  const number = nextUint64();
  return isThere ? number : null;
}

function nextJudged(): Problem[] {
  const problems = nextProblems(nextNumber(), 0);
  for (const problem of problems) if (nextNumber() === 1) problem.breach = true;
  return problems;
}

function nextPrimary(): BundleReport["primary"] {
  if (nextNumber() === 0) return null;
  const flags = nextUint64();
  const creationTime = nextUint64();
  const sequence = nextUint64();
  const lifetime = nextUint64();
  const fragment =
    nextNumber() === 0 ? null : plain({ offset: nextUint64(), totalLength: nextUint64() });
  const primary = { flags, creationTime, sequence, lifetime, fragment };
  return isBig(flags) || isBig(creationTime) || isBig(sequence) || isBig(lifetime)
    ? withJson(primary)
    : primary;
}

function nextHops(): BundleReport["hops"] {
  if (nextNumber() === 0) return null;
  const hops = { limit: nextUint64(), count: nextUint64() };
  return isBig(hops.limit) || isBig(hops.count) ? withJson(hops) : hops;
}

function nextStatusReport(): BundleReport["statusReport"] {
  if (nextNumber() === 0) return null;
  const [reason, creationTime, sequence, bits] = [
    nextUint64(),
    nextUint64(),
    nextUint64(),
    nextNumber(),
  ];
  const statuses = STATUSES.filter((_, index) => (bits >> index) & 1);
  const report = { statuses, reason, reasonText: nextWord() || null, creationTime, sequence };
  return isBig(reason) || isBig(creationTime) || isBig(sequence) ? withJson(report) : report;
}

function nextBlock(): BundleBlock {
  const block = {
    number: nextOptional(),
    type: nextOptional(),
    name: BLOCK_NAMES[nextNumber()] as string,
    start: nextNumber(),
    end: nextNumber(),
    crc: CRC_STATES[nextNumber()] as BundleBlock["crc"],
  };
  return isBig(block.number) || isBig(block.type) ? withJson(block) : block;
}

function nextEntry(): BundleEid {
  const entry = {
    role: ROLES[nextNumber()] as BundleEid["role"],
    block: nextUint64(),
    start: nextNumber(),
    end: nextNumber(),
    eid: nextNumber() === 1 ? nextEid() : null,
    problems: nextJudged(),
  };
  return isBig(entry.block) ? withJson(entry) : entry;
}

export function nextReport(): BundleReport {
  const version = nextNumber();
  const conforms = nextNumber();
  const primary = nextPrimary();
  const age = nextOptional();
  const hops = nextHops();
  const statusReport = nextStatusReport();
  const blocks: BundleBlock[] = [];
  for (let left = nextNumber(); left > 0; left--) blocks.push(nextBlock());
  const eids: BundleEid[] = [];
  for (let left = nextNumber(); left > 0; left--) eids.push(nextEntry());
  const report = {
    version: version === ABSENT ? null : (version as 7 | 6),
    conforms: conforms === ABSENT ? null : conforms === 1,
    primary,
    age,
    hops,
    statusReport,
    blocks,
    eids,
    problems: nextJudged(),
  };
  return isBig(age) ? withJson(report) : report;
}
