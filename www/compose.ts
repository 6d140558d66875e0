// The fields that show an EID's numbers, and make an EID of what is typed into them.

import type { Eid, EidInput } from "../pkg-template/index.js";
import { explain } from "../pkg-template/tools.js";
import { byId } from "./dom.js";

const panel = byId("compose");
const scheme = byId<HTMLSelectElement>("scheme");
const fields = ["allocator", "number", "service"].map((id) => byId<HTMLInputElement>(id));

function nameNumberField(): void {
  const isNode = scheme.value === "ipn";
  byId("number-name").textContent = isNode ? "Node" : "Group";
  byId("number-name").parentElement?.setAttribute("data-part", isNode ? "node" : "group");
}

export function showFields(eid: Eid | null, isWanted: boolean): void {
  panel.hidden = !isWanted || (eid !== null && !("service" in eid));
  const isNumeric = eid !== null && "service" in eid;
  if (isNumeric) scheme.value = eid.scheme;
  const numbers = isNumeric ? [eid.allocator, "node" in eid ? eid.node : eid.group, eid.service] : [];
  for (const [index, field] of fields.entries()) field.value = String(numbers[index] ?? "");
  nameNumberField();
}

export function startCompose(type: (text: string) => void): void {
  panel.addEventListener("input", () => {
    nameNumberField();
    const numbers = fields.map((field) => field.value.trim() || "0");
    const [allocator, node, service] = numbers;
    const { text } = explain({ scheme: scheme.value, allocator, node, group: node, service } as EidInput);
    // Numbers that make no EID go into the input as typed, where their fault is shown in place.
    type(text ?? `${scheme.value}:${numbers.join(".")}`);
  });
}
