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

/** The scheme and the three fields: of the EID, or as they were typed if they make none. */
function partsOf(eid: Eid | null, text: string): string[] | undefined {
  if (eid) {
    return "service" in eid
      ? [eid.scheme, eid.allocator, "node" in eid ? eid.node : eid.group, eid.service].map(String)
      : undefined;
  }
  if (text === "") return [scheme.value, "", "", ""];
  const [, name, rest = ""] = /^(ipn|iac|imc):(\S{0,200})$/i.exec(text) ?? [];
  const typed = rest.split(".");
  if (!name || typed.length > 3) return undefined;
  return [
    name.toLowerCase(),
    ...(typed.length === 3 ? typed : ["", typed[0] ?? "", typed[1] ?? ""]),
  ];
}

/** Fields that cannot show the input are put away, since typing in them would make another EID. */
export function showFields(eid: Eid | null, text: string, isWanted: boolean): void {
  const [name, ...numbers] = (isWanted && partsOf(eid, text.trim())) || [];
  panel.hidden = name === undefined;
  if (name) scheme.value = name;
  for (const [index, field] of fields.entries()) field.value = numbers[index] ?? "";
  nameNumberField();
}

export function startCompose(type: (text: string) => void): void {
  panel.addEventListener("input", () => {
    nameNumberField();
    const numbers = fields.map((field) => field.value.trim() || "0");
    const [allocator, node, service] = numbers;
    const { text } = explain({
      scheme: scheme.value,
      allocator,
      node,
      group: node,
      service,
    } as EidInput);
    // Numbers that make no EID go into the input as typed, where their fault is shown in place.
    type(
      text ??
        `${scheme.value}:${numbers.slice(allocator === "0" && node === "!" ? 1 : 0).join(".")}`,
    );
  });
}
