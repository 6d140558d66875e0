// The command with no name: explains an input or a file.

import { checkUse, type Eid, type Problem } from "../index.js";
import { furtherEidsOf, headlineOf } from "../tools/eid-words.js";
import { examine, withoutView } from "../tools/examine.js";
import { hasError } from "../tools/findings.js";
import { counted } from "../tools/label.js";
import { scanText } from "../tools.js";
import { printExplanation } from "./explanation.js";
import { isFile, nameOf, readWhole, requirePipe, STDIN, withFile } from "./input.js";
import { complain, describe, markInvalid, print, printJson, safe } from "./output.js";
import { bundlesOf, fails, printBundles } from "./reports.js";
import { printHit } from "./scan.js";
import { noSuchCommand, type Request, UsageError } from "./usage.js";

/** What speaks against an EID, as a destination, if `--crossing` was given. */
function crossingProblems(
  eid: Eid | null | undefined,
  { crossing }: Request["options"],
): Problem[] {
  return eid && crossing ? checkUse(eid, { crossing }) : [];
}

/** `file` is where the input came from, unless that was the arguments. */
function show(input: string | Uint8Array, file: string | undefined, request: Request): void {
  const { json, options } = request;
  const explanation = examine(input, options);
  const { kind, eid, hex, description } = explanation;
  const name = file === undefined ? "input" : nameOf(file);
  const hits = kind === "list" ? scanText(String(input)) : [];
  const bundles = bundlesOf(explanation, name);

  const [, word] = file === undefined ? (/^([a-z][\w-]*) +\S/i.exec(String(input)) ?? []) : [];
  const isOnlyWords =
    kind === "list" ? hits.length + bundles.length === 0 : kind === "eid" && !eid && !hex;
  if (word && isOnlyWords) throw noSuchCommand(word);
  if (kind === "pattern" && options.crossing)
    throw new UsageError("--crossing does not go with a pattern");

  const headline = headlineOf(explanation);
  const ofCrossing = [eid, ...furtherEidsOf(explanation).map((other) => other.eid)].flatMap(
    (each) => crossingProblems(each, options),
  );
  explanation.problems.push(...ofCrossing);
  if (headline && hasError(ofCrossing))
    Object.assign(headline, {
      level: "error",
      text: `Must not leave its ${options.crossing}. ${headline.text}`,
    });
  for (const hit of hits) hit.problems.push(...crossingProblems(hit.eid, options));
  const problems = [explanation, ...hits].flatMap(({ problems }) => problems);
  if (hasError(problems) || bundles.some(({ report }) => fails(report, false))) markInvalid();

  if (json) printJson(withoutView(explanation));
  else if (kind === "list")
    print(
      hits.length > 0
        ? `A text with ${counted(hits.length, "EID")} in it.`
        : `Read as ${description}.`,
    );
  else if (bundles.length === 0) printExplanation(input, explanation, headline, request);
  if (file === undefined && !eid && kind === "eid" && /^[^\s:]+\.[a-z]\w*$/i.test(String(input)))
    complain(`${input}: no such file`);
  if (json) return;
  for (const hit of hits) printHit(safe(name), hit, false);
  if (bundles.length > 0)
    printBundles(
      bundles,
      explanation.view.caveats.map((caveat) => describe(caveat)),
      request,
    );
}

export async function explainCommand(request: Request): Promise<void> {
  const { inputs } = request;
  // Hex with spaces in it need not be quoted.
  if (!inputs.every(isFile)) return show(inputs.join(" "), undefined, request);
  if (inputs.length === 0) requirePipe("an input or a command");
  for (const file of inputs.length > 0 ? inputs : [STDIN]) {
    await withFile(file, async () => {
      const input = await readWhole(file);
      if (input === "" && file === STDIN) throw new UsageError("Expected an input or a command");
      if (inputs.length > 1 && !request.json) print(`${safe(nameOf(file))}:`);
      // Space before one EID is no fault of it, while a longer text must keep its line numbers.
      const isOneLine = typeof input === "string" && !/[\r\n]/.test(input.trim());
      show(
        typeof input !== "string" ? input : isOneLine ? input.trim() : input.trimEnd(),
        file,
        request,
      );
    });
  }
}
