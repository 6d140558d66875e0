// The headline, whose sentences lead to what they find fault with.

import type { Sentence } from "../../pkg-template/findings/headline.js";
import type { BundleItem } from "../../pkg-template/findings/items.js";
import { button, type Child, element } from "../dom.js";
import type { State } from "../link.js";
import type { Reading } from "../reading.js";

/** Goes to the element with this id, in the state in which that shows the item. */
export type Lead = (target: string, changes: Partial<State>) => void;

export function headlineView(reading: Reading, lead: Lead): Child[] {
  const { headline, bundles, betterGuess } = reading;
  let sentences = headline;
  if (betterGuess)
    sentences = [{ text: "Not valid in the notation that you chose.", level: "warning" }];
  const goTo = ({ item }: Sentence): void => {
    const index = bundles.indexOf(item as BundleItem);
    if (index >= 0) lead("verdict", { bundle: String(index + 1) });
    else if (item?.cell) lead(`cell-${item.cell.row}-${item.column}`, {});
    else lead("lines", { problems: "1", view: "log" });
  };
  return sentences.flatMap((sentence, index) => [
    index > 0 && " ",
    sentence.item
      ? button({ class: `lead ${sentence.level}` }, sentence.text, () => goTo(sentence))
      : element("span", { class: sentence.level }, sentence.text),
  ]);
}
