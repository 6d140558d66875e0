// Several bundles: a tally, a list, and buttons that step through them.

import {
  fateOf,
  placeOf,
  routeOf,
  shortVerdictOf,
  tallyOf,
} from "../../pkg-template/tools/bundle-words.js";
import type { Examination } from "../../pkg-template/tools/examine.js";
import type { Explanation } from "../../pkg-template/tools.js";
import { button, byId, type Child, element, fill } from "../dom.js";
import { problemsView } from "./problems.js";

/** The list has this many from the start, and as many more of those that do not conform. */
const MOST_LISTED = 200;

/** The bundles that the list was drawn for. Stepping must not take the focus from it. */
let drawn: Explanation["bundles"] | undefined;

/** The bundle that `wanted` names, counted from 0. */
export function bundleIndex({ bundles }: Explanation, wanted: string): number {
  return Math.max(0, Math.min(bundles.length - 1, (Number.parseInt(wanted, 10) || 1) - 1));
}

function listView(bundles: Explanation["bundles"], choose: (bundle: string) => void): Child[] {
  const all = [...bundles.entries()];
  const faulty = all.slice(MOST_LISTED).filter(([, { report }]) => report.conforms === false);
  const shown = [...all.slice(0, MOST_LISTED), ...faulty.slice(0, MOST_LISTED)];
  const rows = shown.map(([index, found]) => {
    const { report } = found;
    const fate = fateOf(report);
    const look = report.conforms ? "same" : report.conforms === false ? "unreadable" : "source";
    const label = [
      element("span", { class: "source" }, `${index + 1}, ${placeOf(found, bundles)}`),
      element("strong", { class: look }, shortVerdictOf(report)),
      report.eids.length > 0 && element("code", {}, routeOf(report)),
      fate && element("span", { class: "source status" }, fate),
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

export function showBundleList(
  explanation: Examination,
  index: number,
  choose: (bundle: string) => void,
): void {
  const { bundles, view } = explanation;
  const list = byId("bundle-list");
  const caveats = problemsView(explanation.bundle ? view.caveats : []);
  if (drawn !== bundles) fill(list, bundles.length > 1 && listView(bundles, choose), caveats);
  drawn = bundles;
  list.hidden = !list.hasChildNodes();
  for (const each of list.querySelectorAll("button")) {
    const isCurrent = each.dataset.index === String(index);
    each.setAttribute("aria-current", String(isCurrent));
  }

  const found = bundles[index];
  byId("stepper").hidden = bundles.length < 2;
  byId<HTMLInputElement>("which").max = String(bundles.length);
  byId("previous").setAttribute("aria-disabled", String(index === 0));
  byId("next").setAttribute("aria-disabled", String(index === bundles.length - 1));
  fill(
    byId("stepper-result"),
    found && `of ${bundles.length.toLocaleString("en")}, at ${placeOf(found, bundles)}.`,
  );
}
