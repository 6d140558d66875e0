import { MOST_PAIRS } from "#layout";
import * as wasm from "#wasm";
import {
  checkAllocator,
  checkFields,
  checkFlag,
  checkList,
  checkOptions,
  checkUint,
  checkWord,
} from "./boundary/arguments.js";
import { checked, present, readProblems } from "./boundary/outcome.js";
import { checkCrossing, ROLES } from "./boundary/words.js";
import { writeEid } from "./boundary/write.js";
import type { EidInput, Options, Problem, UintInput } from "./types.js";

/** Where an EID stands. `advertised` is a directory, peer discovery or a session's negotiation. */
export type Role =
  | "destination"
  | "source"
  | "report-to"
  | "previous-node"
  | "security-source"
  | "status-subject"
  | "advertised"
  | "custodian";

/**
 * The widest boundary that a bundle crosses. Leaving the administrative domain means leaving the
 * node too.
 */
export type Crossing = "node" | "domain";

export interface UseOptions {
  /** Defaults to `"destination"`. */
  role?: Role;
  /** Without it, the bundle stays on its node. */
  crossing?: Crossing;
}

/**
 * The problems with using an EID in a role, such as a source (RFC 9758 §5.4 and §5.5,
 * RFC 9171 §4.2.5.2). What a MUST forbids is an error; what is merely unwise is a warning.
 *
 * @example checkUse("ipn:!.7", { role: "source", crossing: "node" })[0]?.code // "local-node-leak"
 * @throws {EidError} if `eid` is no EID.
 */
export function checkUse(eid: EidInput, options?: Options<UseOptions>): Problem[] {
  const { role = "destination", crossing } = checkOptions(options);
  const use = [checkWord(role, "role", ROLES), checkCrossing(crossing)] as const;
  writeEid(eid);
  return readProblems(checked(wasm.check_use(...use)));
}

export type AnycastAction = "deliver" | "forward" | "discard";

export interface AnycastOptions {
  /** The groups that the node has joined. `allocator` defaults to 0. */
  groups?: readonly { allocator?: UintInput; group: UintInput }[];
  /** Whether the bundle starts at this node. Defaults to `false`. */
  origin?: boolean;
  /** Defaults to `true`. */
  supportsIac?: boolean;
}

/**
 * What a node does with a bundle for an iac destination (draft-cavallini-dtn-iac-00 §2.4).
 *
 * @example anycastAction("iac:2.14.1", { groups: [{ allocator: 2, group: 14 }] }) // "deliver"
 * @throws {EidError} `wrong-scheme` unless the EID is iac.
 */
export function anycastAction(eid: EidInput, options?: Options<AnycastOptions>): AnycastAction {
  const { groups = [], origin, supportsIac } = checkOptions(options);
  const pairs = checkList(groups, "groups", MOST_PAIRS).flatMap((joined) => {
    const fields = checkFields(joined, "a group");
    return [checkAllocator(fields), checkUint(fields.group, "group")];
  });
  const node = [checkFlag(origin, "origin"), checkFlag(supportsIac, "supportsIac", true)] as const;
  writeEid(eid);
  return present(wasm.anycast_action(BigUint64Array.from(pairs, BigInt), ...node));
}
