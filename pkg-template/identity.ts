import * as wasm from "#wasm";
import { checkUint } from "./boundary/arguments.js";
import { beginCall, endCall } from "./boundary/engine.js";
import { checked, present } from "./boundary/outcome.js";
import { comparePlain, formatPlain, nodeIdOfPlain } from "./boundary/plain-ipn.js";
import { readEid, readText } from "./boundary/read.js";
import { writeEid, writeText, writeTwoEids } from "./boundary/write.js";
import { checkedRow, plainRow } from "./plain-row.js";
import type { DtnEid, EidInput, IpnEid, UintInput } from "./types.js";

/**
 * A total order for sorting: Null, then ipn, iac, imc, dtn and unknown schemes, numeric within
 * each. It is 0 exactly when {@link equals} is true.
 *
 * @example ["ipn:10.1", "ipn:9.1"].sort(compare) // ["ipn:9.1", "ipn:10.1"]
 */
export function compare(a: EidInput, b: EidInput): -1 | 0 | 1 {
  const order = comparePlain(a, b);
  return ((order < 0 ? compareAny(a, b) : order) - 1) as -1 | 0 | 1;
}

function compareAny(a: EidInput, b: EidInput): number {
  writeTwoEids(a, b);
  return checked(wasm.compare());
}

const LENIENT = { lenient: true };

/**
 * As {@link compare}, for rows in any shape that `safeReadEid` takes. It reads leniently and never
 * throws. All that is no EID comes last, and keeps its order.
 *
 * @example ["?", "ipn:10.1", [2, [9, 1]]].sort(safeCompare) // [[2, [9, 1]], "ipn:10.1", "?"]
 */
export function safeCompare(a: unknown, b: unknown): -1 | 0 | 1 {
  // The second try is for a faulty value. If that fails too, there is no WebAssembly to read any row.
  return ((compareRows(a, b, plainRow) ?? compareRows(a, b, checkedRow) ?? 1) - 1) as -1 | 0 | 1;
}

function compareRows(a: unknown, b: unknown, read: typeof plainRow): number | undefined {
  try {
    const first = read(a, LENIENT);
    const second = read(b, LENIENT);
    const order = comparePlain(first, second);
    if (order >= 0) return order;
    writeTwoEids(first, second);
    return endCall(wasm.compare_rows());
  } catch {
    return undefined;
  }
}

/** Whether two EIDs are one, however written (RFC 9758 §6.4). `ipn:0.0` equals `dtn:none`. */
export function equals(a: EidInput, b: EidInput): boolean {
  return compare(a, b) === 0;
}

/**
 * A string that is the same for two EIDs exactly when {@link equals} holds, for a `Map` or a React
 * key. It is the recommended text, but `dtn:none` for either Null and `unknown:CODE:HEX` for an
 * unknown scheme.
 *
 * @example ["ipn:0.1.2", "ipn:0.0"].map(eidKey) // ["ipn:1.2", "dtn:none"]
 */
export function eidKey(eid: EidInput): string {
  const text = formatPlain(eid);
  if (text !== undefined) return text;
  writeEid(eid);
  return readText(checked(wasm.key()));
}

/** Whether both name one and the same node. Null and the EID of a group name none. */
export function sameNode(a: EidInput, b: EidInput): boolean {
  writeTwoEids(a, b);
  return checked(wasm.same_node()) === 1;
}

/**
 * The administrative endpoint of the node that `eid` names (RFC 9758 §5.7), or `null` if it names
 * no one node.
 */
export function nodeId(eid: EidInput): IpnEid | DtnEid | null {
  return nodeIdOfPlain(eid) ?? nodeIdOfAny(eid);
}

function nodeIdOfAny(eid: EidInput): IpnEid | DtnEid | null {
  const names = writeEid(eid);
  return checked(wasm.node_id()) ? (readEid(names) as IpnEid | DtnEid) : null;
}

/**
 * The Fully Qualified Node Number: allocator and node packed into 64 bits (RFC 9758 §6.1.1).
 *
 * @throws {EidError} `wrong-scheme` unless the EID is ipn or Null.
 */
export function fqnn(eid: EidInput): bigint {
  writeEid(eid);
  return present(wasm.fqnn());
}

/**
 * The ipn value for a packed 64-bit node number: the inverse of {@link fqnn}. Passed straight to
 * `map`, it does not take the index for the service.
 *
 * @example fromFqnn("4294967301", 2) // { scheme: "ipn", allocator: 1, node: 5, service: 2 }
 * @throws {EidError} `out-of-range` for a number above 2^53 - 1, which is not exact.
 */
export function fromFqnn(packed: UintInput, service?: UintInput): IpnEid;
export function fromFqnn(packed: UintInput, service: UintInput = 0, mapped?: unknown): IpnEid {
  const node = BigInt(checkUint(packed, "node"));
  const ownService = BigInt(checkUint(mapped === undefined ? service : 0, "service"));
  beginCall();
  checked(wasm.from_fqnn(node, ownService));
  return readEid(0) as IpnEid;
}

/**
 * The node ID that an operator means: `7`, a packed number, `1.5` for allocator 1 and node 5,
 * `ipn:7`, or any EID of one node. A number or a bigint must be whole and exact.
 *
 * @example ["1.5", "ipn:1.5"].map(parseNode).map(formatEid) // ["ipn:1.5.0", "ipn:1.0"]
 * @throws {EidError} `not-a-node-id` for Null and for groups.
 */
export function parseNode(node: string | number | bigint): IpnEid | DtnEid {
  const text = typeof node === "string" ? node : String(checkUint(node, "node"));
  writeText(text);
  checked(wasm.parse_node());
  return readEid(text) as IpnEid | DtnEid;
}
