// `check`: every line of some files must be one EID.

import { faultsOf } from "../faults.js";
import { safeParseEid } from "../index.js";
import { counted } from "../tools/label.js";
import { forEachLine, nameOf, requirePipe, STDIN } from "./input.js";
import { complain, describe, markInvalid, print, printJson, safe, shortened } from "./output.js";
import type { Request } from "./usage.js";

export async function checkCommand({ inputs, json, options }: Request): Promise<void> {
  if (inputs.length === 0) requirePipe("a file");
  const { lenient, crossing } = options;
  let valid = 0;
  let invalid = 0;
  for (const file of inputs.length > 0 ? inputs : [STDIN]) {
    await forEachLine(file, (whole, line) => {
      const input = whole.trim();
      if (input === "" || input.startsWith("#")) return;
      const faults = faultsOf(safeParseEid(input, { lenient }), crossing && { crossing });
      if (faults.length > 0) invalid++;
      else valid++;
      for (const error of faults) {
        const column = 1 + whole.length - whole.trimStart().length + (error.start ?? 0);
        if (json) printJson({ file: nameOf(file), line, column, input: shortened(input), error });
        else
          print(
            `${safe(nameOf(file))}:${line}:${column}: ${safe(shortened(input))}  ${describe(error)}`,
          );
      }
    });
  }
  if (invalid > 0 || valid === 0) markInvalid();
  if (valid + invalid === 0) complain("No EID found");
  if (!json)
    print(`${counted(valid + invalid, "line")} checked: ${valid} valid, ${invalid} invalid.`);
}
