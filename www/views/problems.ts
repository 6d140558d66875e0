import { locator, type Single } from "../../pkg-template/findings/items.js";
import type { Problem } from "../../pkg-template/index.js";
import { button, type Child, eidText, element, unbroken } from "../dom.js";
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
export function inInput(problems: Single["problems"], hex: string | null, text: string): Placed[] {
  // A log is drawn again for each filter, and most have nothing to place.
  if (problems.length === 0) return [];
  const locate = locator(text);
  return problems.slice(0, MOST_SHOWN).map((problem) => {
    const { start, input } = problem;
    const places =
      hex !== null && start !== undefined && start !== input?.start ? [`byte ${start}`] : [];
    if (input) {
      const { line, column } = locate(input.start);
      places.push(`${line > 1 ? `line ${line}, ` : ""}character ${column}`);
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
          unbroken(`${message}. `),
          place && element("span", { class: "place" }, `At ${place}. `),
          element("span", { class: "source" }, element("code", {}, code), " ", cited(reference)),
        ),
        open &&
          suggestion &&
          !isOffered &&
          button({ class: "fix" }, ["Fix: ", eidText(suggestion)], () => open(suggestion)),
      );
    },
  );
}

/** A remark with a button that acts on it. */
export function offer(
  title: string,
  words: (Child | Child[])[],
  label: Child[],
  act: () => void,
): HTMLElement {
  return element(
    "div",
    { class: "problem note" },
    element("strong", {}, title),
    element("p", {}, ...words),
    button({ class: "fix" }, label, act),
  );
}

/** The other meanings of the same bytes. */
export function alternativesView(single: Single, open: Open): Child[] {
  return single.alternatives
    .slice(0, MOST_SHOWN)
    .map(({ description, text }) =>
      offer(
        "Another reading",
        [`It can also be taken as ${description}.`],
        ["Show ", eidText(text)],
        () => open(text),
      ),
    );
}
