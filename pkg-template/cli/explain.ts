// The command with no name. It tells arguments that are files from those that are the input itself.

import { statSync } from "node:fs";
import { bundlesIn } from "../findings/items.js";
import { examine } from "../tools/examine.js";
import { show } from "./findings.js";
import { filesOf, isFile, isLiteral, Source, STDIN, withSource } from "./input.js";
import { complain, print, safe } from "./output.js";
import { record } from "./record.js";
import { noSuchCommand, type Request, UsageError } from "./usage.js";

/** A path from a drive, a share or a known folder; or one word with an extension or a folder. */
const looksLikeFile = (argument: string): boolean =>
  /^([a-z]:[\\/](?!\/)|\\\\\w|(~|\.\.?)[\\/])/i.test(argument) ||
  /^[^\s:]+(\.[a-z]\w*(\.\d+)?|[\\/][^\s:]+)$/i.test(argument);

/** Whether nothing in a text is even meant as an EID, a pattern or bytes. */
function isOnlyWords(text: string): boolean {
  const { items, caveats, details } = examine(text);
  if (details.hex) return false;
  return details.kind === "list"
    ? items.length + caveats.length === 0
    : details.kind === "eid" && !items[0]?.eid;
}

/**
 * The arguments are one text, since hex with spaces in it and a line of a log need not be quoted.
 */
function showArguments(request: Request): void {
  const { inputs } = request;
  const text = inputs.join(" ");
  const [, word] = /^([a-z][\w-]*) +\S/i.exec(text) ?? [];
  if (word && isOnlyWords(text)) throw noSuchCommand(word);
  const isMissingFile = looksLikeFile(text) && !isLiteral(text);
  // A script gets its line of JSON in any case. A person needs no lesson on the syntax of EIDs.
  if (!isMissingFile || request.json || !isOnlyWords(text))
    record("source", show(text, "input", request));
  if (isMissingFile) {
    record("source", "faulty");
    complain(`${text}: no such file`);
  }
}

/** Throws if a plain word that is no file stands before a file, as in `verify good.bin`. */
async function refuseUnknownCommand([word = "", ...rest]: string[]): Promise<void> {
  const file = rest.find(isFile);
  if (!file || !/^[a-z][a-z-]*$/i.test(word) || isFile(word) || isLiteral(word)) return;
  // Whoever would verify or validate a bundle does not mean `check`, which is for EIDs.
  const content = statSync(file, { throwIfNoEntry: false })?.isFile()
    ? await new Source(file).whole().then(
        ({ content }) => content,
        () => "",
      )
    : "";
  throw noSuchCommand(word, bundlesIn(examine(content).items).length > 0 ? ["bundle"] : undefined);
}

/**
 * Whether each argument is an input of its own. A word of a sentence may by chance name a folder.
 */
function areSeparate(inputs: string[]): boolean {
  const files = inputs.filter(isFile);
  if (
    files.length === inputs.length ||
    files.some((file) => file === STDIN || !statSync(file).isDirectory())
  )
    return true;
  return (
    inputs.length > 1 &&
    (files.length > 0 || inputs.every(looksLikeFile) || looksLikeFile(inputs[0] as string)) &&
    isOnlyWords(inputs.join(" "))
  );
}

export async function explainCommand(request: Request): Promise<void> {
  const { inputs, json } = request;
  if (!areSeparate(inputs)) return showArguments(request);
  await refuseUnknownCommand(inputs);
  for (const file of filesOf(inputs, "an input or a command")) {
    await withSource(
      file,
      async (source) => {
        const input = file !== STDIN && isLiteral(file) ? file : (await source.whole()).content;
        if (input === "" && file === STDIN && inputs.length <= 1)
          throw new UsageError("Expected an input or a command");
        if (inputs.length > 1 && !json) print(`${safe(source.name)}:`);
        if (typeof input !== "string") return show(input, source.name, request);
        // Space before one EID is no fault of it, while a longer text must keep its line numbers.
        const isOneLine = !/[\r\n]/.test(input.trim());
        return show(isOneLine ? input.trim() : input.trimEnd(), source.name, request);
      },
      !json,
    );
  }
}
