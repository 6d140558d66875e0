// The headline, whose sentences lead to what they find fault with.

import type { Sentence } from "../../pkg-template/findings/headline.js";
import { counted } from "../../pkg-template/findings/label.js";
import type { Column } from "../column.js";
import { button, type Child, element } from "../dom.js";
import type { State } from "../link.js";
import type { Reading } from "../reading.js";

/** Goes to the element with this id, in the state in which that shows the item. */
export type Lead = (target: string, changes: Partial<State>) => void;

function ofColumn({ rows }: Column): Sentence {
  const invalid = rows.filter(({ eid }) => !eid).length;
  const doubtful = rows.filter(({ eid, problem }) => eid && problem).length;
  const counts = { valid: rows.length - invalid - doubtful, "with a warning": doubtful, invalid };
  const parts = Object.entries(counts).flatMap(([word, count]) =>
    count > 0 ? [`${count.toLocaleString("en")} ${word}`] : [],
  );
  const level = invalid > 0 ? "error" : doubtful > 0 ? "warning" : "good";
  return { text: `${counted(rows.length, "line")}: ${parts.join(", ")}.`, level };
}

export function headlineView(reading: Reading, lead: Lead): Child[] {
  const { view, column, headline, bundles, betterGuess } = reading;
  let sentences = view === "column" && column ? [ofColumn(column)] : headline;
  if (betterGuess)
    sentences = [{ text: "Not valid in the notation that you chose.", level: "warning" }];
  const goTo = ({ item }: Sentence): void => {
    const index = bundles.findIndex((bundle) => bundle === item);
    if (index >= 0) lead("verdict", { bundle: String(index + 1) });
    else lead("lines", { problems: "1" });
  };
  return sentences.flatMap((sentence, index) => [
    index > 0 && " ",
    sentence.item
      ? button({ class: `lead ${sentence.level}` }, sentence.text, () => goTo(sentence))
      : element("span", { class: sentence.level }, sentence.text),
  ]);
}
