// The quick path for ipn values of three JS numbers, which cross as arguments. Each function gives
// `undefined` unless Rust finds the value valid and not Null. The caller then passes it through the
// exchange.
//
// For `{ scheme: "ipn", allocator: 0, node: 7, service: 1 }`, Rust answers that the two-element
// form is due, and `formatPlain` joins the digits to `ipn:7.1`. Rust writes every other text
// itself, and a property test holds this shortcut to it.

import { FORMS } from "#layout";
import * as wasm from "#wasm";
import type { IpnEid } from "../types.js";
import type { Fields } from "./arguments.js";
import { isSound } from "./engine.js";

function mayBePlain(eid: unknown): eid is Fields {
  return (
    typeof eid === "object" &&
    eid !== null &&
    (eid as Fields).scheme === "ipn" &&
    (eid as Fields).form === undefined
  );
}

export function formatPlain(eid: unknown): string | undefined {
  if (!mayBePlain(eid)) return undefined;
  const { allocator, node, service } = eid;
  if (
    typeof allocator !== "number" ||
    typeof node !== "number" ||
    typeof service !== "number" ||
    !isSound
  )
    return undefined;
  const answer = wasm.form_of_ipn(allocator, node, service);
  if (answer < 0) return undefined;
  if (FORMS[answer - 1] === "two-element") return `ipn:${node}.${service}`;
  return `ipn:${allocator}.${node}.${service}`;
}

export function nodeIdOfPlain(eid: unknown): IpnEid | undefined {
  if (!mayBePlain(eid)) return undefined;
  const { allocator, node, service } = eid;
  if (
    typeof allocator !== "number" ||
    typeof node !== "number" ||
    typeof service !== "number" ||
    !isSound
  )
    return undefined;
  const own = wasm.node_service_of_ipn(allocator, node, service);
  // The shifts turn -0 into 0.
  return own < 0
    ? undefined
    : { scheme: "ipn", allocator: allocator >>> 0, node: node >>> 0, service: own };
}

/** As the export `compare`; negative in the place of `undefined`. */
export function comparePlain(first: unknown, second: unknown): number {
  if (!mayBePlain(first) || !mayBePlain(second)) return -1;
  const { allocator: a, node: b, service: c } = first;
  const { allocator: d, node: e, service: f } = second;
  if (typeof a !== "number" || typeof b !== "number" || typeof c !== "number") return -1;
  if (typeof d !== "number" || typeof e !== "number" || typeof f !== "number" || !isSound)
    return -1;
  return wasm.compare_ipn(a, b, c, d, e, f);
}
