import type { Problem } from "../../pkg-template/index.js";
import type { Explanation } from "../../pkg-template/tools.js";
import { button, type Child, element } from "../dom.js";

export type Open = (input: string) => void;

const SEVERITIES = { error: "✕ Error", warning: "! Warning", note: "i Note" };

export function cited(reference: string | undefined): Child {
  return reference && element("cite", {}, reference);
}

/** With `open`, a suggestion becomes a button. */
export function problemsView(problems: Problem[], open?: Open): Child[] {
  return problems.map(({ severity, code, message, reference, suggestion }, index) => {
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
