// Reads a bundle's report from the tape, as `src/wasm/tools/bundle.rs` writes it.

import { ABSENT, BLOCK_NAMES, CRC_STATES, ROLES } from "#layout";
import { withJson } from "../boundary/plain.js";
import { nextEid, nextNumber, nextProblems, nextUint64 } from "../boundary/tape.js";
import type { Uint64 } from "../types.js";
import type { BundleBlock, BundleEid, BundleReport } from "./bundle.js";

function nextOptional(): Uint64 | null {
  const isThere = nextNumber() === 1;
  const number = nextUint64();
  return isThere ? number : null;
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
  return typeof block.number === "bigint" || typeof block.type === "bigint" ? withJson(block) : block;
}

function nextEntry(): BundleEid {
  const entry = {
    role: ROLES[nextNumber()] as BundleEid["role"],
    block: nextUint64(),
    start: nextNumber(),
    end: nextNumber(),
    eid: nextNumber() === 1 ? nextEid() : null,
    problems: nextProblems(nextNumber(), 0),
  };
  return typeof entry.block === "bigint" ? withJson(entry) : entry;
}

export function nextReport(): BundleReport {
  const version = nextNumber();
  const conforms = nextNumber();
  const blocks: BundleBlock[] = [];
  for (let left = nextNumber(); left > 0; left--) blocks.push(nextBlock());
  const eids: BundleEid[] = [];
  for (let left = nextNumber(); left > 0; left--) eids.push(nextEntry());
  return {
    version: version === ABSENT ? null : (version as 7 | 6),
    conforms: conforms === ABSENT ? null : conforms === 1,
    blocks,
    eids,
    problems: nextProblems(nextNumber(), 0),
  };
}
