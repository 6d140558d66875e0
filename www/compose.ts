// The fields that show an EID's parts beside their meanings, and make an EID of what is typed.

import type { Single } from "../pkg-template/findings/items.js";
import { type Fields, fieldsOf } from "../pkg-template/tools/for-views.js";
import { byId, element, fill, isKeystroke } from "./dom.js";
import { cited } from "./views/citation.js";

/** For each field, the topics of its facts and the components of its problems. */
const TOPICS = {
  scheme: ["kind", "scope"],
  allocator: ["allocator"],
  number: ["node", "group"],
  service: ["service"],
  "node-name": ["nodeName"],
  demux: ["demux"],
};

const panel = byId("compose");
const scheme = byId<HTMLSelectElement>("scheme");
const inputsOf = (ids: string[]): HTMLInputElement[] => ids.map((id) => byId<HTMLInputElement>(id));
const NUMBERS = inputsOf(["allocator", "number", "service"]);
const NAMES = inputsOf(["node-name", "demux"]);

/** Shows the fields that the chosen scheme has, and gives them. */
function arrange(): HTMLInputElement[] {
  const isDtn = scheme.value === "dtn";
  const isNode = scheme.value === "ipn";
  byId("numbers").hidden = isDtn;
  byId("names").hidden = !isDtn;
  byId("number-name").textContent = isNode ? "Node" : "Group";
  byId("number-name").parentElement?.setAttribute("data-part", isNode ? "node" : "group");
  return isDtn ? NAMES : NUMBERS;
}

const factView = ({ besideNumber, reference }: Single["facts"][number]): HTMLElement =>
  element("span", { class: "fact" }, `${besideNumber} `, cited(reference));

/** What the fields show for an input. An empty one keeps the scheme. */
export function fieldsFor({ text }: Single, input: string): Fields | undefined {
  return input.trim() === "" ? [scheme.value] : fieldsOf(text ?? input);
}

/** Without values, the fields are put away, since typing in them would make another EID. */
export function showFields([name, ...values]: Fields = []): void {
  panel.hidden = name === undefined;
  byId("compose-hint").hidden = panel.hidden;
  if (name) scheme.value = name;
  for (const input of [...NUMBERS, ...NAMES]) input.value = "";
  for (const [index, input] of arrange().entries()) input.value = values[index] ?? "";
}

/** Puts each fact and each error beside its field. Without fields, the facts go under the heading. */
export function showMeanings({ facts, problems }: Pick<Single, "facts" | "problems">): void {
  for (const [id, topics] of Object.entries(TOPICS)) {
    const error = problems.find(
      ({ severity, component = "" }) => severity === "error" && topics.includes(component),
    );
    byId(id).setAttribute("aria-invalid", String(error !== undefined));
    fill(
      byId(`${id}-meaning`),
      error && element("span", { class: "remark error" }, `${error.message}.`),
      facts.filter(({ topic }) => topics.includes(topic)).map(factView),
    );
  }
  fill(byId("facts"), panel.hidden && facts.map(factView));
  byId("about").hidden = panel.hidden && facts.length === 0;
}

export function startCompose(type: (fields: Fields, isKey: boolean) => void): void {
  panel.addEventListener("input", (event) =>
    type([scheme.value, ...arrange().map(({ value }) => value)], isKeystroke(event)),
  );
}
