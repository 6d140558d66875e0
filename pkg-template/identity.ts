import * as wasm from "#wasm";
import type { Fields } from "./boundary/arguments.js";
import { checked } from "./boundary/engine.js";
import { holdEid, putEid, takeEid, takeServiceSlot } from "./boundary/exchange.js";
import type { DtnEid, EidInput, IpnEid } from "./types.js";

function putBoth(a: EidInput, b: EidInput): void {
  // A getter of `b` that compared EIDs itself would replace the held one, so it runs first.
  const second = typeof b === "object" && b ? copyFields(b) : b;
  holdEid(a);
  putEid(second);
}

function copyFields(value: object): Fields {
  const { scheme, allocator, node, group, service, form, nodeName, demux, code, ssp } = value as Fields;
  const copy = { scheme, allocator, node, group, service, form, nodeName, demux, code, ssp };
  // Other fields matter only where one may be a misspelt allocator.
  return allocator === undefined ? { ...value, ...copy } : copy;
}

/**
 * A total order for sorting: Null, then ipn, iac, imc, dtn and unknown schemes, numeric within
 * each. It is 0 exactly when {@link equals} is true.
 *
 * @example ["ipn:10.1", "ipn:9.1"].sort(compare) // ["ipn:9.1", "ipn:10.1"]
 */
export function compare(a: EidInput, b: EidInput): -1 | 0 | 1 {
  putBoth(a, b);
  return (checked(wasm.compare()) - 1) as -1 | 0 | 1;
}

/** Whether two EIDs are one, however written (RFC 9758 §6.4). `ipn:0.0` equals `dtn:none`. */
export function equals(a: EidInput, b: EidInput): boolean {
  return compare(a, b) === 0;
}

/** Whether both name one and the same node. Null and the EID of a group name none. */
export function sameNode(a: EidInput, b: EidInput): boolean {
  putBoth(a, b);
  return checked(wasm.same_node()) === 1;
}

/** The administrative endpoint of the node that `eid` names (RFC 9758 §5.7), or `null` if it names no one node. */
export function nodeId(eid: EidInput): IpnEid | DtnEid | null {
  putEid(eid);
  return checked(wasm.node_id()) ? (takeEid() as IpnEid | DtnEid) : null;
}

/**
 * The Fully Qualified Node Number: allocator and node packed into 64 bits (RFC 9758 §6.1.1).
 *
 * @throws {EidError} `wrong-scheme` unless the EID is ipn or Null.
 */
export function fqnn(eid: EidInput): bigint {
  putEid(eid);
  checked(wasm.fqnn());
  return takeServiceSlot();
}
