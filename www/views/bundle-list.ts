// Several bundles: a tally, a list, and buttons that step through them.

import {
  fateOf,
  placeOf,
  routeOf,
  shortVerdictOf,
  tallyOf,
} from "../../pkg-template/findings/bundle-words.js";
import type { BundleItem } from "../../pkg-template/findings/items.js";
import { grouped } from "../../pkg-template/findings/label.js";
import { outcomeOf } from "../../pkg-template/findings/problems.js";
import { byId, type Child, element, fill, unbroken } from "../dom.js";
import type { Selection } from "../selection.js";

/** Shows the bundle with this number, from 1. */
export type Choose = (bundle: string) => void;

/** The list has this many from the start, and as many more of those that do not conform. */
const MOST_LISTED = 200;
const LOOKS = {
  read: "same",
  faulty: "unreadable",
  irregular: "unreadable",
  "not judged": "source",
};

const list = byId("bundle-list");

/** What the list was drawn for. Stepping must not take the focus from it. */
let drawn: { bundles?: BundleItem[]; listed?: string } = {};

/** The one that is shown is always among them. */
function listedOf(all: BundleItem[], { bundles, shown }: Selection): number[] {
  let room = MOST_LISTED;
  return bundles.filter(
    (index, rank) =>
      rank < MOST_LISTED ||
      (all[index]?.bundle.report.conforms === false && room-- > 0) ||
      index === shown,
  );
}

function rowView(bundles: BundleItem[], index: number): HTMLElement {
  const item = bundles[index] as BundleItem;
  const { report } = item.bundle;
  const fate = fateOf(item.bundle);
  const label = [
    element("span", { class: "source" }, `${index + 1}, ${placeOf(item, bundles)}`),
    element("strong", { class: LOOKS[outcomeOf(item)] }, shortVerdictOf(report)),
    report.eids.length > 0 && element("code", {}, unbroken(routeOf(item.bundle))),
    fate && element("span", { class: "source status" }, unbroken(fate)),
  ];
  return element(
    "li",
    {},
    element("button", { type: "button", "data-number": String(index + 1) }, label),
  );
}

function listView(bundles: BundleItem[], listed: number[], kept: number[]): Child[] {
  const unlisted = kept.length - listed.length;
  const tally = tallyOf(kept.map((index) => (bundles[index] as BundleItem).bundle.report));
  const lead = kept.length < bundles.length ? "The filter leaves " : "";
  return [
    element("h2", {}, lead + tally),
    element(
      "ol",
      { class: "bundles" },
      listed.map((index) => rowView(bundles, index)),
    ),
    unlisted > 0 &&
      element("p", { class: "source" }, `${unlisted} more are not listed. Step to them below.`),
  ];
}

/** The list is one Tab stop, which is the row of the bundle that is shown. It is kept in view. */
function markCurrent(number: string): void {
  const hadFocus = list.contains(document.activeElement);
  for (const row of list.querySelectorAll("button")) {
    const isCurrent = row.dataset.number === number;
    row.setAttribute("aria-current", String(isCurrent));
    row.tabIndex = isCurrent ? 0 : -1;
    if (!isCurrent) continue;
    const box = row.closest("ol") as HTMLElement;
    const lowest = row.offsetTop + row.offsetHeight - box.clientHeight;
    box.scrollTop = Math.min(row.offsetTop, Math.max(box.scrollTop, lowest));
    if (hadFocus) row.focus({ preventScroll: true });
  }
}

function showStepper(bundles: BundleItem[], kept: Selection, choose: Choose): void {
  const { shown = -1 } = kept;
  const item = bundles[shown];
  byId("stepper").hidden = bundles.length < 2;
  const which = byId<HTMLInputElement>("which");
  which.max = String(bundles.length);
  if (document.activeElement !== which) which.value = String(shown + 1);
  which.oninput = () => choose(which.value);
  const go = (step: number): void => {
    const neighbour = kept.bundles[kept.bundles.indexOf(shown) + step];
    if (neighbour !== undefined) choose(String(neighbour + 1));
  };
  for (const [id, step] of Object.entries({ previous: -1, next: 1 })) {
    const isLast = kept.bundles[kept.bundles.indexOf(shown) + step] === undefined;
    byId(id).setAttribute("aria-disabled", String(isLast));
    byId(id).onclick = () => go(step);
  }
  list.onkeydown = (event) => {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    go(step);
  };
  const other = Number(which.value) === shown + 1 ? "" : `is not here. This is ${shown + 1} `;
  fill(
    byId("stepper-result"),
    item && `${other}of ${grouped(bundles.length)}, at ${placeOf(item, bundles)}.`,
  );
}

export function showBundleList(bundles: BundleItem[], kept: Selection, choose: Choose): void {
  const listed = listedOf(bundles, kept);
  const key = `${kept.bundles.length} ${listed}`;
  byId("bundle").hidden = kept.shown === undefined;
  if (drawn.bundles !== bundles || drawn.listed !== key)
    fill(list, bundles.length > 1 && listView(bundles, listed, kept.bundles));
  drawn = { bundles, listed: key };
  list.hidden = !list.hasChildNodes();
  list.onclick = ({ target }) => {
    const number = (target as Element).closest("button")?.dataset.number;
    if (number) choose(number);
  };
  markCurrent(String((kept.shown ?? -1) + 1));
  showStepper(bundles, kept, choose);
}
