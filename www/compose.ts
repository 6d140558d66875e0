// The fields that show an EID's numbers beside their meanings, and make an EID of what is typed.

import type { Eid, EidInput } from "../pkg-template/index.js";
import { type Explanation, explain } from "../pkg-template/tools.js";
import { byId, element, fill, isKeystroke } from "./dom.js";
import { cited } from "./views/citation.js";

/** The topics of the facts that stand beside each field. */
const TOPICS = {
  scheme: ["kind", "scope"],
  allocator: ["allocator"],
  number: ["node", "group"],
  service: ["service"],
};

const panel = byId("compose");
const scheme = byId<HTMLSelectElement>("scheme");
const fields = ["allocator", "number", "service"].map((id) => byId<HTMLInputElement>(id));

function nameNumberField(): void {
  const isNode = scheme.value === "ipn";
  byId("number-name").textContent = isNode ? "Node" : "Group";
  byId("number-name").parentElement?.setAttribute("data-part", isNode ? "node" : "group");
}

/** The scheme and the three fields: of the EID, or as they were typed if they make none. */
function fieldValuesOf(eid: Eid | null, text: string): string[] | undefined {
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

/** The field shows the number with which a fact begins. */
function factView({ text, reference }: Explanation["facts"][number]): HTMLElement {
  const rest = text.replace(/^\d+ is (.)/, (_, first: string) => first.toUpperCase());
  return element("span", { class: "fact" }, `${rest} `, cited(reference));
}

/** Fields that cannot show the input are put away, since typing in them would make another EID. */
export function showFields(eid: Eid | null, text: string, isWanted: boolean): void {
  const [name, ...numbers] = (isWanted && fieldValuesOf(eid, text.trim())) || [];
  panel.hidden = name === undefined;
  byId("compose-hint").hidden = panel.hidden;
  if (name) scheme.value = name;
  for (const [index, field] of fields.entries()) field.value = numbers[index] ?? "";
  nameNumberField();
}

/** Puts each fact beside its field, or where there are no fields, under the heading. */
export function showFacts(facts: Explanation["facts"]): void {
  for (const [id, topics] of Object.entries(TOPICS))
    fill(byId(`${id}-meaning`), facts.filter(({ topic }) => topics.includes(topic)).map(factView));
  fill(byId("facts"), panel.hidden && facts.map(factView));
  byId("about").hidden = panel.hidden && facts.length === 0;
}

/** Numbers that make no EID go into the input as typed, where their fault is shown in place. */
function composed(): string {
  const [allocator = "", node = "", service = ""] = fields.map((field) => field.value.trim());
  const value = { scheme: scheme.value, allocator: allocator || "0", node, group: node, service };
  // Only the allocator may be left out. An empty node is not node 0.
  const text = node && service && explain(value as EidInput).text;
  // Without its allocator, a node number that is too large would be read as a packed one.
  const hasAllocator = value.allocator !== "0" || (node !== "!" && node !== "");
  return text || `${scheme.value}:${hasAllocator ? `${value.allocator}.` : ""}${node}.${service}`;
}

export function startCompose(type: (text: string, isKey: boolean) => void): void {
  panel.addEventListener("input", (event) => {
    nameNumberField();
    type(composed(), isKeystroke(event));
  });
}
