// Several bundles: a tally, a list, and buttons that step through them.

import {
  fateOf,
  placeOf,
  routeOf,
  shortVerdictOf,
  tallyOf,
} from "../../pkg-template/findings/bundle-words.js";
import type { Explanation } from "../../pkg-template/tools.js";
import { button, byId, type Child, element, fill, unbroken } from "../dom.js";

/** The list has this many from the start, and as many more of those that do not conform. */
const MOST_LISTED = 200;

/** What the list was drawn for. Stepping must not take the focus from it. */
let drawn: { bundles?: Explanation["bundles"]; kept?: string } = {};

function listView(
  bundles: Explanation["bundles"],
  kept: number[],
  choose: (bundle: string) => void,
): Child[] {
  const wanted = new Set(kept);
  const all = [...bundles.entries()].filter(([index]) => wanted.has(index));
  const faulty = all.slice(MOST_LISTED).filter(([, { report }]) => report.conforms === false);
  const shown = [...all.slice(0, MOST_LISTED), ...faulty.slice(0, MOST_LISTED)];
  const rows = shown.map(([index, found]) => {
    const { report } = found;
    const fate = fateOf(report);
    const look = report.conforms ? "same" : report.conforms === false ? "unreadable" : "source";
    const label = [
      element("span", { class: "source" }, `${index + 1}, ${placeOf(found, bundles)}`),
      element("strong", { class: look }, shortVerdictOf(report)),
      report.eids.length > 0 && element("code", {}, unbroken(routeOf(report))),
      fate && element("span", { class: "source status" }, unbroken(fate)),
    ];
    return element(
      "li",
      {},
      button({ "data-index": String(index) }, label, () => choose(String(index + 1))),
    );
  });
  return [
    element("h2", {}, tallyOf(bundles.map(({ report }) => report))),
    element("ol", { class: "bundles" }, rows),
    shown.length < all.length &&
      element(
        "p",
        { class: "source" },
        `${all.length - shown.length} more are not listed. Step to them below.`,
      ),
  ];
}

/** `kept` are the indexes of those that the filters leave, and `index` is that of the one shown. */
export function showBundleList(
  { bundles }: Explanation,
  kept: number[],
  index: number | undefined,
  choose: (bundle: string) => void,
): void {
  const list = byId("bundle-list");
  if (drawn.bundles !== bundles || drawn.kept !== kept.join())
    fill(list, bundles.length > 1 && listView(bundles, kept, choose));
  drawn = { bundles, kept: kept.join() };
  list.hidden = !list.hasChildNodes();
  for (const each of list.querySelectorAll("button")) {
    const isCurrent = each.dataset.index === String(index);
    each.setAttribute("aria-current", String(isCurrent));
  }

  const found = bundles[index ?? -1];
  byId("stepper").hidden = bundles.length < 2;
  const which = byId<HTMLInputElement>("which");
  which.max = String(bundles.length);
  if (document.activeElement !== which) which.value = String(1 + (index ?? 0));
  for (const [id, step] of Object.entries({ previous: -1, next: 1 })) {
    const neighbour = kept[kept.indexOf(index ?? -1) + step];
    byId(id).setAttribute("aria-disabled", String(neighbour === undefined));
    byId(id).onclick = () => neighbour !== undefined && choose(String(neighbour + 1));
  }
  which.oninput = () => choose(which.value);
  fill(
    byId("stepper-result"),
    found && `of ${bundles.length.toLocaleString("en")}, at ${placeOf(found, bundles)}.`,
  );
}
