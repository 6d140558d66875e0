import type { Problem } from "../../pkg-template/index.js";
import { furtherEidsOf, otherMeaningsOf } from "../../pkg-template/tools/eid-words.js";
import type { Examination } from "../../pkg-template/tools/examine.js";
import type { Explanation } from "../../pkg-template/tools.js";
import { button, type Child, element } from "../dom.js";
import { cited } from "./citation.js";

export type Open = (input: string, file?: string, as?: string) => void;

const MOST_SHOWN = 200;
const HEADINGS = {
  breach: ["✕", "Breach"],
  error: ["✕", "Error"],
  warning: ["!", "Warning"],
  note: ["i", "Note"],
};

type Placed = Problem & { place?: string };

/** For problems that are placed in bytes. */
export function atBytes(problems: Problem[]): Placed[] {
  return problems.map((problem) => ({
    ...problem,
    place: problem.start === undefined ? "" : `byte ${problem.start}`,
  }));
}

/**
 * The problems of an input, each at its byte, counted from 0, and its character, counted from 1.
 */
export function inInput({ problems, hex }: Explanation, text: string): Placed[] {
  return problems.slice(0, MOST_SHOWN).map((problem) => {
    const { start, input } = problem;
    const places =
      hex !== null && start !== undefined && start !== input?.start ? [`byte ${start}`] : [];
    if (input) {
      const lines = text.slice(0, input.start).split("\n");
      places.push(
        `${lines.length > 1 ? `line ${lines.length}, ` : ""}character ${(lines.at(-1)?.length ?? 0) + 1}`,
      );
    }
    return { ...problem, place: places.join(", ") };
  });
}

/** With `open`, a suggestion becomes a button. */
export function problemsView(problems: Placed[], open?: Open): Child[] {
  return problems.map(
    ({ severity, code, message, reference, suggestion, place, breach }, index) => {
      const isOffered = problems
        .slice(0, index)
        .some((earlier) => earlier.suggestion === suggestion);
      const [sign, word] = HEADINGS[breach ? "breach" : severity];
      return element(
        "div",
        { class: `problem ${breach ? "error" : severity}` },
        element(
          "strong",
          {},
          element("span", { class: "sign", "aria-hidden": "true" }, sign),
          word,
        ),
        element(
          "p",
          {},
          `${message}. `,
          place && element("span", { class: "place" }, `At ${place}. `),
          element("span", { class: "source" }, element("code", {}, code), " ", cited(reference)),
        ),
        open &&
          suggestion &&
          !isOffered &&
          button({ class: "fix" }, ["Fix: ", element("code", {}, suggestion)], () =>
            open(suggestion),
          ),
      );
    },
  );
}

/** The other meanings of the same bytes, and the other EIDs of the same text. */
export function alternativesView(explanation: Examination, open: Open): Child[] {
  const { text } = explanation;
  const show = (eid: string, label: Child[]): HTMLElement =>
    button({ class: "fix" }, label, () => open(eid));
  const note = (title: string, ...rest: (Child | Child[])[]): HTMLElement =>
    element("div", { class: "problem note" }, element("strong", {}, title), ...rest);
  const further = furtherEidsOf(explanation);
  const meanings = otherMeaningsOf(explanation).slice(0, MOST_SHOWN);
  return [
    ...meanings.map((other) =>
      note(
        "Another reading",
        element(
          "p",
          {},
          text && ["Shown as ", element("code", {}, text), ". "],
          `It can also be taken as ${other.description}.`,
        ),
        show(other.text, ["Show ", element("code", {}, other.text)]),
      ),
    ),
    further.length > 0 &&
      note(
        "Then come",
        further
          .slice(0, MOST_SHOWN)
          .map((other) => show(other.text, [element("code", {}, other.text)])),
        further.length > MOST_SHOWN && element("p", {}, `and ${further.length - MOST_SHOWN} more.`),
      ),
  ];
}
