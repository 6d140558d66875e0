import type { Problem } from "../../pkg-template/index.js";
import type { Explanation } from "../../pkg-template/tools.js";
import { button, type Child, element } from "../dom.js";

export type Open = (input: string, file?: string, as?: string) => void;

const SEVERITIES = { error: "✕ Error", warning: "! Warning", note: "i Note" };

export function cited(reference: string | undefined): Child {
  return reference && element("cite", {}, reference);
}

type Placed = Problem & { place?: string };

/** For problems that are placed in bytes. */
export function atBytes(problems: Problem[]): Placed[] {
  return problems.map((problem) => ({ ...problem, place: problem.start === undefined ? "" : `byte ${problem.start}` }));
}

/** The problems of an input, each at its byte, counted from 0, and its character, counted from 1. */
export function inInput({ problems, hex }: Explanation, text: string): Placed[] {
  return problems.map((problem) => {
    const { start, input } = problem;
    const places = hex !== null && start !== undefined && start !== input?.start ? [`byte ${start}`] : [];
    if (input) {
      const lines = text.slice(0, input.start).split("\n");
      places.push(`${lines.length > 1 ? `line ${lines.length}, ` : ""}character ${(lines.at(-1)?.length ?? 0) + 1}`);
    }
    return { ...problem, place: places.join(", ") };
  });
}

/** With `open`, a suggestion becomes a button. */
export function problemsView(problems: Placed[], open?: Open): Child[] {
  return problems.map(({ severity, code, message, reference, suggestion, place }, index) => {
    const isOffered = problems.slice(0, index).some((earlier) => earlier.suggestion === suggestion);
    const [sign, word] = SEVERITIES[severity].split(" ");
    return element(
      "div",
      { class: `problem ${severity}` },
      element("strong", {}, element("span", { class: "sign", "aria-hidden": "true" }, sign), word),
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
        button({ class: "fix" }, ["Fix: ", element("code", {}, suggestion)], () => open(suggestion)),
    );
  });
}

export function alternativesView({ text, alternatives }: Explanation, open: Open): Child[] {
  return alternatives.map((other) =>
    element(
      "div",
      { class: "problem note" },
      element("strong", {}, element("span", { class: "sign", "aria-hidden": "true" }, "?"), "Two readings"),
      element("p", {}, "Shown as ", element("code", {}, text), `. The same bytes are also ${other.description}.`),
      button({ class: "fix" }, ["Show ", element("code", {}, other.text)], () => open(other.text)),
    ),
  );
}
