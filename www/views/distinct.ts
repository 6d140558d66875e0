// What a log holds: its distinct EIDs with their counts, by node.

import { counted, grouped } from "../../pkg-template/findings/label.js";
import { classify, type Eid } from "../../pkg-template/index.js";
import { copyButton } from "../copy.js";
import { bar, button, type Child, eidText, element } from "../dom.js";
import { nodeFilterOf } from "../filter.js";
import type { Distinct, Group, Nodes } from "../nodes.js";

const AT_FIRST = 8;
const AT_A_TIME = 200;

function holderOf(eid: Eid): string {
  const { node, allocator } = classify(eid);
  return (
    node?.holder ??
    ((allocator?.use === "assigned" && allocator.first !== 0 && allocator.holder) || "")
  );
}

/** For each list, by its name, how many of its entries the user has unfolded. */
export type Unfolded = Map<string, number>;

/** The entries from `from` on that are unfolded, and a button that gives way to more. */
function inParts<T>(
  items: T[],
  view: (item: T) => HTMLElement,
  [unfolded, name]: [Unfolded, string],
  from = 0,
): HTMLElement[] {
  const end = unfolded.get(name) ?? AT_FIRST;
  const shown = items.slice(from, end).map(view);
  if (items.length <= end) return shown;
  const more = button({ class: "more" }, `${grouped(items.length - end)} more`, () => {
    unfolded.set(name, end + AT_A_TIME);
    const next = inParts(items, view, [unfolded, name], end);
    more.replaceWith(...next);
    (next[0]?.querySelector("button") ?? next[0])?.focus();
  });
  return [...shown, more];
}

export function distinctView(
  { groups }: Nodes,
  unfolded: Unfolded,
  choose: (key: string) => void,
  filterBy: (filter: string) => void,
): Child[] {
  const chip = ({ key, items, problems }: Distinct): HTMLElement =>
    button(
      { class: "chip", "data-key": key, "aria-pressed": "false" },
      [
        eidText(key),
        " ",
        element("span", { class: "source" }, `×${grouped(items.length)}`),
        problems > 0 &&
          element("span", { class: "chip-problems" }, ` ${counted(problems, "problem")}`),
      ],
      () => choose(key),
    );
  const groupView = ({ title, holds, members }: Group): HTMLElement => {
    const eid = holds === "node" && members[0]?.eid;
    const filter = eid && nodeFilterOf(eid);
    return element(
      "div",
      { class: "group" },
      element(
        "h3",
        {},
        filter
          ? [
              "Node ",
              button({ class: "link eid", title: "Filter by this node" }, title, () =>
                filterBy(filter),
              ),
            ]
          : title,
        eid && element("small", { class: "source holder" }, holderOf(eid)),
      ),
      element("div", { class: "chips" }, inParts(members, chip, [unfolded, title])),
    );
  };

  const eids = groups.flatMap(({ holds, members }) =>
    holds === "node" || holds === "eids" ? members.map(({ key }) => key) : [],
  );
  const nodes = groups.filter(({ holds }) => holds === "node").length;
  const copyAll = copyButton("Copy the EIDs", "Copy the EIDs", eids.join("\n"), "push");
  const title = `${counted(eids.length, "distinct EID")} of ${counted(nodes, "node")}`;
  return [bar(title, eids.length > 0 && copyAll), ...inParts(groups, groupView, [unfolded, ""])];
}
